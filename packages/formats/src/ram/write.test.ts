import { readFileSync } from 'node:fs';
import { gridTable } from '@paraxial/core';
import { describe, expect, it } from 'vitest';
import { allSamples, axis, refusal, scratchFolder } from '../files.fixture.ts';
import { findWriter, openTraces, readArray } from '../index.ts';

const { write } = scratchFolder();
const columns = [{ name: 'tl', unit: 'dB' }];
const loss = (axes, values) =>
  gridTable({ title: 'Loss', axes, columns }, [Float32Array.from(values)]);
const check = (name, ...axes) =>
  refusal(() => findWriter(name).check({ title: 'Loss', axes, columns }, name));

const [range, depth] = [axis('range', 2, 100, 100), axis('depth', 3, 5, 5)];
const eitherOrder = [
  ['range', loss([range, depth], [11, 12, 13, 21, 22, 23])],
  ['depth', loss([depth, range], [11, 21, 12, 22, 13, 23])],
];

describe('.line output', () => {
  it('is laid out as gfortran lists two reals, with silence as in RAM', async () => {
    const table = loss(
      [axis('range', 4, 2500, 2500), axis('depth', 1, 1)],
      [21.445713, 0.0625, -3.5, 400],
    );
    expect(readFileSync(await write('tl.line', table), 'utf8').split('\n')).toEqual([
      '   2500.00000       21.4457130    ',
      '   5000.00000       6.25000000E-02',
      '   7500.00000      -3.50000000    ',
      '   10000.0000       440.000000    ',
      '',
    ]);
  });

  it('refuses what is not loss at one depth and one frequency', () => {
    expect(check('tl.line', range, depth)).toMatch(/one depth, but the result has 3.*\.csv/);
    expect(check('tl.line', axis('frequency', 2, 1), range, depth)).toMatch(/one frequency at a/);
    expect(check('tl.line', axis('z', 2, 1), axis('x', 2, 1))).toMatch(/transmission-loss/);
  });
});

describe('.grid output', () => {
  it.each(eitherOrder)('has a Fortran record for each range, with %s first', async (_, table) => {
    const { buffer } = new Uint8Array(readFileSync(await write('tl.grid', table)));
    const [whole, real] = [new Int32Array(buffer), new Float32Array(buffer)];
    expect([...whole].map((word, at) => (word < 100 ? word : real[at]))).toEqual([
      4, 3, 4, 12, 11, 12, 13, 12, 12, 21, 22, 23, 12,
    ]);
  });

  it('may have no depths', async () => {
    const bytes = readFileSync(await write('tl.grid', loss([range, axis('depth', 0, 1)], [])));
    expect([...new Int32Array(new Uint8Array(bytes).buffer)]).toEqual([4, 0, 4, 0, 0, 0, 0]);
  });
});

describe('loss in the seismic formats', () => {
  it.each(eitherOrder)('runs down the traces, with %s first', async (_, table) => {
    for (const name of ['tl.sgy', 'tl.su']) {
      const file = openTraces(await write(name, table));
      expect(allSamples(file)).toEqual([11, 12, 13, 21, 22, 23]);
      expect([file.depthStep, ...file.headers().coordinates.east]).toEqual([5, 100, 200]);
    }
    const { axes, values } = readArray(await write('tl.rsf', table));
    expect(axes.map(({ name }) => name)).toEqual(['range', 'depth']);
    expect([...values]).toEqual([11, 12, 13, 21, 22, 23]);
  });

  it.each(['tl.sgy', 'tl.su', 'tl.rsf'])('%s refuses an uneven or empty axis', (name) => {
    expect(check(name, range, { ...depth, nodes: [5, 6, 15] })).toMatch(/uneven .* depth.*\.csv/);
    expect(check(name, range, { ...depth, count: 0 })).toMatch(/none along depth/);
  });
});
