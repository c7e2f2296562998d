import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOf, scratchFolder } from './files.fixture.ts';
import { detectFormat } from './index.ts';
import { segyBytes, suBytes, textRecord } from './traces/trace-bytes.fixture.ts';

const { save } = scratchFolder();

describe('detectFormat', () => {
  it('goes by content, whatever the name', () => {
    expect(detectFormat(save('a.su', segyBytes()))).toBe('segy');
    expect(detectFormat(save('a.SGY', suBytes({ traces: 30 })))).toBe('su');
    expect(detectFormat(save('a.npy', 'n1=4 in=a.bin'))).toBe('rsf');
    expect(detectFormat(save('a.rsf', segyBytes({ text: textRecord('n1=5 in=a.rsf@') })))).toBe(
      'segy',
    );
    expect(detectFormat(save('a.sgy', 'Just some notes'))).toBeUndefined();
  });

  it('lets the name settle a cut-off SEG-Y file with no text', () => {
    const cut = segyBytes({ text: Buffer.alloc(3200) }).subarray(0, -3);
    expect(detectFormat(save('blank.SeGy', cut))).toBe('segy');
    expect(detectFormat(save('blank.bin', cut))).toBeUndefined();
  });

  it('does not take a constant velocity for SU, even at the very length of SU traces', () => {
    for (const speed of [1500, 2000, 2048, 4500, 1.5, 2048.0625]) {
      for (const swapped of [false, true]) {
        const word = bytesOf(Float32Array.of(speed));
        if (swapped) word.reverse();
        for (const samples of [word.readUInt16LE(2), word.readUInt16BE(2), 1000]) {
          const bytes = Buffer.alloc(2 * (240 + 4 * samples), word);
          expect(detectFormat(save('velocity.su', bytes))).toBeUndefined();
        }
      }
    }
  });

  it('finds no format in raw models', () => {
    const model = fc.record({
      top: fc.integer({ min: 300, max: 5000 }),
      gradient: fc.constantFrom(0, 0.0625, 0.37, 5),
      width: fc.integer({ min: 1, max: 400 }),
      zeros: fc.constantFrom(0, 10, 40, 900),
      type: fc.constantFrom(Float32Array, Float64Array),
    });
    const property = fc.property(model, ({ top, gradient, width, zeros, type }) => {
      const values = new type(20_000).map((_, index) =>
        index < zeros ? 0 : top + gradient * Math.floor(index / width),
      );
      expect(detectFormat(save('model.bin', bytesOf(values)))).toBeUndefined();
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
