import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { columnValues, coordinates, describeTable, gridTable, nodeCount } from '@paraxial/core';
import { afterAll, describe, expect, it } from 'vitest';
import { findWriter } from '../writers.ts';
import { readTables } from './index.ts';

const folder = mkdtempSync(join(tmpdir(), 'paraxial-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function read(path, options = {}) {
  const { tables, warnings = [] } = await readTables(path, { mostValues: 1e7, ...options });
  return { ...describeTable(tables[0]), values: Array.from(columnValues(tables[0])), warnings };
}

const onNodes = ([down, across], valueAt) =>
  coordinates(down).flatMap((one) => coordinates(across).map((other) => valueAt(one, other)));

const axes = [
  { name: 'z', count: 60, step: 5, origin: 0, unit: 'm' },
  { name: 'x', count: 90, step: 10, origin: 100, unit: 'm' },
];
const valueAt = (z, x) => 1000 * z - x;

async function written(name) {
  const description = { title: 'Image', axes, columns: [{ name: 'amplitude', unit: '' }] };
  const table = gridTable(description, [Float32Array.from(onNodes(axes, valueAt))]);
  const [pieces] = await findWriter(name).encode(table, name);
  return file(name, Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece))));
}

describe.each(['sgy', 'su', 'rsf', 'arrow', 'csv', 'nc', 'npy'])(
  'an image in a .%s file',
  (extension) => {
    const stated = extension === 'npy' ? { axes } : {};

    it('comes back on its own nodes', async () => {
      const found = await read(await written(`whole.${extension}`), stated);
      expect([found.axes, found.warnings]).toEqual([axes, []]);
      expect(found.values).toEqual(onNodes(axes, valueAt));
    });

    it('is thinned as it is read, with each value at its place', async () => {
      const mostValues = extension === 'csv' ? 64 * 600 : 600;
      const found = await read(await written(`thin.${extension}`), { ...stated, mostValues });
      expect(nodeCount(found.axes)).toSatisfy((count) => count > 300 && count <= 600);
      expect(found.values).toEqual(onNodes(found.axes, valueAt));
      expect(found.warnings).toEqual([expect.stringMatching(/only one node in \d along z and/)]);
    });
  },
);

it('an axis with no stated step is an index', async () => {
  const found = await read(await written('bare.npy'));
  expect(found.axes.map(({ unit, step }) => [unit, step])).toEqual([
    ['index', 1],
    ['index', 1],
  ]);
  const header = 'n1=2 label1=Depth d1=5 unit1=m n2=2 data_format=ascii_float in=stdin\n\f\f\x04';
  const {
    axes: [down, across],
  } = await read(file('half.rsf', `${header}1 2 3 4`));
  expect([down, across]).toMatchObject([{ name: 'z', step: 5, unit: 'm' }, { unit: 'index' }]);
});

it('an RSF axis that falls is turned to rise, and thinned from its least', async () => {
  const header =
    'n1=4 d1=-10 o1=30 label1=z n2=2 d2=1 label2=x data_format=ascii_float in=stdin\n\f\f\x04';
  const found = await read(file('falls.rsf', `${header}30 20 10 0 31 21 11 1`));
  expect(found.values).toEqual([0, 1, 10, 11, 20, 21, 30, 31]);
  const thin = await read(join(folder, 'falls.rsf'), { mostValues: 4 });
  expect(thin.values).toEqual(onNodes(thin.axes, (z, x) => z + x));
});

it('raw floats need their counts, and depth comes first however they are stored', async () => {
  const path = file('raw.bin', Buffer.from(Float64Array.of(0, 1, 2, 10, 11, 12).buffer).swap64());
  await expect(read(path)).rejects.toThrow(/48 bytes have no known shape.*--axes/);
  const stated = [
    { name: 'x', count: 2, step: 10 },
    { name: 'z', count: 3, step: 1 },
  ];
  await expect(read(path, { axes: stated })).rejects.toThrow(/size of float64/);
  const found = await read(path, { axes: stated, type: 'float64', byteOrder: 'big' });
  expect(found.values).toEqual([0, 10, 1, 11, 2, 12]);
});

it('stated axes are refused where the file has its own, or another shape', async () => {
  await expect(read(await written('own.sgy'), { axes })).rejects.toThrow(/states its own layout/);
  await expect(read(await written('own.npy'), { axes: axes.toReversed() })).rejects.toThrow(
    /is 60 × 90, but.* 90 × 60/,
  );
});

it.each([
  ['commas', 'range_m,tl_db\n1000,60.5\n2000,66\n'],
  ['semicolons and decimal commas', 'Range (km);TL [dB]\r\n1;60,5\r\n2;66\r\n'],
  ['UTF-16 and tabs', Buffer.from('\ufeffRANGE_M\tTL_DB\n2000\t66\n1000\t60.5\n', 'utf16le')],
  ['blanks and a remark', '# range_m tl_db\n 1000  60.5\n 2000  66\n'],
])('a table with %s gives the same curve', async (_, text) => {
  expect(await read(file('curve.txt', text))).toMatchObject({
    axes: [{ name: 'range', unit: 'm', origin: 1000, step: 1000, count: 2 }],
    columns: [{ name: 'tl', unit: 'dB' }],
    values: [60.5, 66],
  });
});

it("a search's history keeps the names of its columns", async () => {
  const {
    axes: [only],
    columns,
  } = await read(file('history.csv', 'iteration,frequencies,cost\n0,2,0.5\n1,3,0.1\n'));
  expect([only, ...columns].map(({ name }) => name)).toEqual(['iteration', 'frequencies', 'cost']);
});

it('a bad cell is named by its line, in a long table too', async () => {
  const rows = Array.from({ length: 1000 }, (_, at) => `${at},${at === 900 ? '6o' : 60}`);
  const path = file('bad.csv', ['range_m,tl_db', ...rows].join('\n'));
  await expect(read(path)).rejects.toThrow(/bad.csv, line 902/);
  await expect(read(path, { mostValues: 64 * 100 })).rejects.toThrow(/bad.csv, line 902/);
});

it('a grid of the seabed has its rows from the south', async () => {
  const header = 'ncols 2\nnrows 2\nxllcenter 1000\nyllcenter 2000\ncellsize 500\n';
  const found = await read(file('seabed.asc', `${header}-10 -20\n-30 -40\n`));
  expect([found.axes[0].origin, ...found.values]).toEqual([2000, -30, -40, -10, -20]);
});
