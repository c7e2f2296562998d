import { readFileSync } from 'node:fs';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { describe, expect, it } from 'vitest';
import { axis, bytesOf, numberedTable, refusal, scratchFolder } from './files.fixture.ts';
import { inspectFile } from './index.ts';
import { floats, segyBytes, textRecord } from './traces/trace-bytes.fixture.ts';

const { save, write } = scratchFolder();

describe('inspectFile', () => {
  it('sums up traces in values that JSON carries', () => {
    const bytes = segyBytes({
      traces: 4,
      samples: 2,
      text: textRecord('C 1 LINE\x1b[2J'.padEnd(80) + 'C 2 AREA'),
      data: (trace) => floats([trace - 1, trace === 2 ? NaN : 0.5]),
      words: (trace) =>
        trace === 3
          ? [[29, 'i16', 2]]
          : [
              [73, 'i32', 500 + 25 * trace],
              [109, 'i16', 8],
            ],
    });
    const summary = inspectFile(save('line.sgy', bytes));
    expect(JSON.parse(JSON.stringify(summary))).toStrictEqual(summary);
    expect(summary).toMatchObject({
      format: 'segy',
      byteOrder: 'big',
      sampleFormat: 'float32',
      traces: 4,
      samples: 2,
      sampleInterval: 0.004,
      min: -1,
      max: 2,
      sum: 3.5,
      nonFinite: 1,
      delay: 0.008,
      deadTraces: 1,
      eastRange: [500, 550],
      spacing: 25,
      revision: '1.0',
      textEncoding: 'ASCII',
      textHeader: 'C 1 LINE [2J\nC 2 AREA',
      warnings: [],
    });
  });

  it('gives nulls for a file with no traces and no interval', () => {
    const path = save('none.sgy', segyBytes({ traces: 0, binary: [[3217, 'i16', 0]] }));
    expect(inspectFile(path)).toMatchObject({
      traces: 0,
      min: null,
      max: null,
      sum: 0,
      sampleInterval: null,
    });
  });

  it.each([
    ['npy', [3, 2]],
    ['rsf', [2, 3]],
    ['arrow', [3, 2]],
  ])('sums up %s', async (format, shape) => {
    const path = await write(`a.${format}`, numberedTable(axis('z', 3, 5), axis('x', 2, 10)));
    expect(inspectFile(path)).toMatchObject({
      format,
      shape,
      min: 0,
      max: 2 + 1 / 1024,
      sum: 6 + 3 / 1024,
    });
    const cut = save(`cut.${format}`, readFileSync(path).subarray(0, -7));
    expect(refusal(() => inspectFile(cut))).toMatch(/cut off/);
  });

  it('refuses an Arrow file whose rows are wiped out, and does not hang', async () => {
    const table = numberedTable(axis('z', 3, 5), axis('x', 2, 10));
    const bytes = readFileSync(await write('a.arrow', table));
    const footer = bytes.length - 10 - bytes.readInt32LE(bytes.length - 10);
    const wiped = save('wiped.arrow', bytes.fill(0, 8, footer));
    expect(refusal(() => inspectFile(wiped))).toMatch(/batch at byte 457 is missing/);
  });

  it('refuses files that it cannot describe', () => {
    const raw = save('v.f32', bytesOf(new Float32Array(100).fill(1500)));
    expect(refusal(() => inspectFile(raw))).toMatch(
      /not SEG-Y, SU, RSF, NPY, Arrow, NetCDF or a grid in text.*no header to inspect/,
    );
    const foreign = save('b.arrow', tableToIPC(tableFromArrays({ a: Int8Array.of(1) }), 'file'));
    expect(refusal(() => inspectFile(foreign))).toMatch(/not written by paraxial/);
  });
});
