import { readFileSync } from 'node:fs';
import { describeTable, gridTable } from '@paraxial/core';
import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allSamples, axis, scratchFolder } from '../files.fixture.ts';
import { inspectFile, locateTraces, openTraces, readArray } from '../index.ts';

const { write } = scratchFolder();
const columns = [{ name: 'amplitude', unit: '' }];

/** Each value is its own place in the table. */
function cubeOf(axes, mapFrame) {
  const values = new Float32Array(axes[0].count * axes[1].count * axes[2].count).map((_, at) => at);
  return gridTable({ title: 'Image', axes, columns, mapFrame }, [values]);
}

const [y, x] = [axis('y', 5, 25), axis('x', 7, 12.5)];
const lines = {
  inline: { axis: 'x', atZero: 300, perMetre: -2 / 12.5 },
  crossline: { axis: 'y', atZero: 40, perMetre: 1 / 25 },
};

describe.each(['sgy', 'su'])('a cube written as .%s', (extension) => {
  const name = `cube.${extension}`;

  it('reads back to the same grid, numbers and values, in depth or in time', async () => {
    const verticals = fc.constantFrom(axis('z', 3, 12.5, 100), axis('t', 4, 0.002, 0.1));
    const bearings = fc.integer({ min: 45, max: 134 }).filter((bearing) => bearing !== 90);
    const numberings = fc.constantFrom(lines, { inline: lines.crossline, crossline: lines.inline });
    const property = fc.asyncProperty(
      verticals,
      bearings,
      numberings,
      async (down, bearing, numbering) => {
        const mapFrame = { east: 612_345.5, north: 6_070_000, bearing, lines: numbering };
        const file = openTraces(await write(name, cubeOf([down, y, x], mapFrame)));
        const headers = file.headers();
        const { axes, frame, nodes } = locateTraces(headers, { file: name, stage: 'starter' });
        expect([axes, frame.bearing, frame.lines]).toEqual([[y, x], bearing, numbering]);
        expect(Math.hypot(frame.east - mapFrame.east, frame.north - mapFrame.north)).toBeLessThan(
          0.02,
        );
        const traceAt = (node) =>
          Array.from({ length: down.count }, (_, level) => 35 * level + node);
        expect(allSamples(file)).toEqual([...nodes].flatMap(traceAt));
        expect([file.depthStep ?? file.sampleInterval, headers.delays[34]]).toEqual([
          down.step,
          0.1,
        ]);
        const keys = Array.from(
          nodes,
          (_, at) => 1000 * headers.lineNumbers.inlines[at] + headers.lineNumbers.crosslines[at],
        );
        expect(keys).toEqual(keys.toSorted((a, b) => a - b));
      },
    );
    await fc.assert(property, { seed: 9, numRuns: 30 });
  });

  it('is numbered from 1 where its nodes lie between the lines', async () => {
    const mapFrame = { east: 0, north: 0, bearing: 90, lines };
    const axes = [axis('z', 2, 5), axis('y', 5, 10, 700), axis('x', 7, 12.5, 500)];
    expect(inspectFile(await write(name, cubeOf(axes, mapFrame)))).toMatchObject({
      geometry: 'cube',
      inlines: { first: 1, last: 5, increment: 1, changeAlong: 'y' },
      crosslines: { first: 1, last: 7, increment: 1, changeAlong: 'x' },
      bearing: 90,
      spacing: { x: 12.5, y: 10 },
      corner: { east: 500, north: 700 },
      missingTraces: 0,
      warnings: [],
    });
  });
});

describe('a cube in other formats', () => {
  const t = axis('t', 2, 0.004);
  const mapFrame = { east: 612_345.5, north: 6_070_000, bearing: 61.5, lines };
  const table = cubeOf([t, y, x], mapFrame);

  it('keeps its axes and its frame in RSF and Arrow', async () => {
    expect(readArray(await write('a.rsf', table))).toMatchObject({ axes: [y, x, t], mapFrame });
    const stored = tableFromIPC(readFileSync(await write('a.arrow', table)));
    expect(describeTable(stored)).toEqual(describeTable(table));
  });

  it('has x fastest in NPY and CSV', async () => {
    const array = readArray(await write('a.npy', table));
    expect([array.axes.map(({ count }) => count), array.values[52]]).toEqual([[2, 5, 7], 52]);
    const rows = readFileSync(await write('a.csv', table), 'utf8').split('\n');
    expect([rows[0], rows[53]]).toEqual(['t_s,y_m,x_m,amplitude', '0.004,50,37.5,52']);
  });
});
