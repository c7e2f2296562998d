import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { refusal, scratchFolder } from '../files.fixture.ts';
import { decodeText, readText } from '../index.ts';
import { shortestDecimal } from './decimal.ts';
import { fromEbcdic, toEbcdic } from './ebcdic.ts';

const { folder, save } = scratchFolder();

describe('decodeText', () => {
  const text = 'title: “Côte” – 5 €\nangle: 80\n';

  it.each([
    ['utf8', false],
    ['utf8', true],
    ['utf16le', false],
    ['utf16le', true],
    ['utf16be', false],
    ['utf16be', true],
    ['utf32le', true],
    ['utf32be', true],
    ['windows-1252', false],
  ])('reads %s (mark: %s) with any line ends', (encoding, addBOM) => {
    for (const end of ['\n', '\r\n', '\r']) {
      const bytes = iconv.encode(text.replaceAll('\n', end), encoding, { addBOM });
      const before = Buffer.from(bytes);
      expect(decodeText(bytes, 'a.yaml')).toBe(text);
      expect(bytes).toEqual(before);
    }
  });

  it('knows every letter of windows-1252', () => {
    const undefinedBytes = [0x81, 0x8d, 0x8f, 0x90, 0x9d];
    const high = Array.from({ length: 128 }, (_, index) => 128 + index);
    const bytes = Buffer.from(high.filter((byte) => !undefinedBytes.includes(byte)));
    expect(decodeText(bytes, 'a.yaml')).toBe(iconv.decode(bytes, 'windows-1252'));
  });

  it('keeps the UTF-8 letters of a file with a stray byte', () => {
    const bytes = Buffer.concat([Buffer.from(text), Buffer.from('# Søren', 'latin1')]);
    expect(decodeText(bytes, 'a.yaml')).toBe(`${text}# Søren`);
  });

  it('refuses what is not text', () => {
    expect(refusal(() => decodeText(Buffer.from('one\ntwo three\0'), 'a'))).toMatch(/^a, line 2: /);
    expect(refusal(() => decodeText(Buffer.from('fffe410042', 'hex'), 'a'))).toMatch(/UTF-16LE/);
    expect(refusal(() => decodeText(Buffer.from('efbbbf41e9', 'hex'), 'a'))).toMatch(/UTF-8/);
  });

  it('reads files, empty ones too', () => {
    expect(readText(save('a.yaml', '\ufeffa: 1\r\n\x1a'))).toBe('a: 1\n');
    expect(readText(save('empty.yaml'))).toBe('');
    expect(refusal(() => readText(folder))).toMatch(/a folder/);
    expect(refusal(() => readText(`${folder}/absent.yaml`))).toMatch(/absent.yaml: there is no/);
  });
});

describe('EBCDIC', () => {
  it('follows code page 037', () => {
    const bytes = Buffer.from('c340f1 81a9 e9 4b 7e 7f 6f'.replaceAll(' ', ''), 'hex');
    expect(fromEbcdic(bytes)).toBe('C 1azZ.="?');
    expect(Buffer.from(toEbcdic('C 1azZ.="🌊'))).toEqual(bytes);
  });
});

describe('shortestDecimal', () => {
  it('gives the fewest digits that are the same float32', () => {
    const property = fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (single) => {
      const decimal = shortestDecimal(single);
      expect(Math.fround(decimal)).toBe(single);
      const digits = decimal.toExponential().replace(/e.*|\D/g, '').length;
      expect(digits).toBeLessThanOrEqual(9);
      const shorter = digits > 1 ? Math.fround(Number(single.toPrecision(digits - 1))) : undefined;
      expect(shorter).not.toBe(single);
    });
    fc.assert(property, { seed: 3, numRuns: 5000 });
  });
});
