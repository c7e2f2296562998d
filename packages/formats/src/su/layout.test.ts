import { describe, expect, it } from 'vitest';
import { allSamples, refusal, scratchFolder } from '../files.fixture.ts';
import { detectFormat, openTraces } from '../index.ts';
import { defaultSamples, suBytes } from '../traces/trace-bytes.fixture.ts';

const { save } = scratchFolder();
const open = (options: Parameters<typeof suBytes>[0]) => openTraces(save('line', suBytes(options)));

describe('SU', () => {
  // 257 and 1028 read the same in both orders; 31 traces of 8 samples are as long as one of 2048.
  it.each([
    [1, 5],
    [3, 257],
    [1, 1028],
    [31, 8],
    [1, 2048],
    [2, 40000],
  ])('finds the byte order of %i traces of %i samples', (traces, samples) => {
    for (const little of [false, true]) {
      const file = open({ traces, samples, little });
      expect(file).toMatchObject({ format: 'su', traces, samples, sampleInterval: 0.004 });
      expect(allSamples(file)).toEqual(defaultSamples(traces, samples));
      expect(file.headers().delays).toHaveLength(traces);
    }
  });

  it('takes d1 and f1 where they refine dt and delrt, or stand in for them', () => {
    const timing = (dt: number, d1: number, delrt: number, f1: number) => {
      const file = open({
        words: () => [
          [117, 'i16', dt],
          [181, 'f32', d1],
          [109, 'i16', delrt],
          [185, 'f32', f1],
        ],
      });
      return [file.sampleInterval, file.headers().delays[0]];
    };
    expect(timing(62, 62.5e-6, 12, 0.0125)).toEqual([62.5e-6, 0.0125]);
    expect(timing(0, 0.1, 0, 40)).toEqual([0.1, 40]);
    expect(timing(2000, 0.004, 100, 0.5)).toEqual([0.002, 0.1]);
    expect(timing(4000, 0.004, 100, 0.5)).toEqual([0.004, 0.1]);
    expect(timing(0, 0, 0, 0)).toEqual([undefined, 0]);
    expect(timing(0, 12.5, 0, 0)).toEqual([undefined, 0]);
  });

  it('ignores the SEG-Y words that a conversion leaves after byte 180', () => {
    const file = open({
      words: (trace) => [
        [117, 'i16', 0],
        [181, 'i32', 6201972 + trace],
        [185, 'i32', 655770167],
        [189, 'i32', 111],
        [109, 'i16', 100],
        [215, 'i16', -10],
      ],
    });
    expect(file.sampleInterval).toBeUndefined();
    expect(file.headers().delays[0]).toBe(0.1);
    expect(file.headers().coordinates).toBeUndefined();
  });

  it.each([false, true])('is recognised and refused wherever it is cut (little: %s)', (little) => {
    const whole = suBytes({ samples: 100, little });
    for (let size = 240; size < whole.length; size += 23) {
      if (size % 640 === 0) continue;
      const path = save('cut.dat', whole.subarray(0, size));
      const needed = 640 * Math.ceil(size / 640);
      expect(detectFormat(path)).toBe('su');
      expect(refusal(() => openTraces(path))).toContain(`has ${size} bytes, but needs ${needed}`);
    }
    expect(refusal(() => openTraces(save('cut.SU', whole.subarray(0, 99))))).toMatch(/99 bytes/);
  });

  it('names the first trace of another length', () => {
    const joined = save('joined.su', suBytes({ traces: 7 }), suBytes({ traces: 9, samples: 6 }));
    expect(refusal(() => openTraces(joined))).toMatch(/trace 8: the header states 6 samples/);
    const path = save(
      'fits.su',
      suBytes({ words: (trace) => [[115, 'i16', trace === 2 ? 9 : 5]] }),
    );
    expect(refusal(() => openTraces(path).headers())).toMatch(/trace 3: the header states 9/);
  });

  it('says when the stated byte order is the wrong one', () => {
    const path = save('big.su', suBytes());
    expect(refusal(() => openTraces(path, { byteOrder: 'little' }))).toMatch(/looks big-endian/);
  });
});
