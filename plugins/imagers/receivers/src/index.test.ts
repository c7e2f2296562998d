import { createAtSea, flatWaveguide, layerOf, listenTo, sourceAt } from '@paraxial/testing';
import { columnValues, describeTable } from 'paraxial/plugin';
import { expect, test } from 'vitest';
import plugin from './index.ts';

const waveguide = { ...flatWaveguide([layerOf([0, 1500], [100, 1500])]), range: 5000 };
const source = sourceAt(20, [50, 400, 100]);
const create = (options, sea = {}) => createAtSea(plugin, options, { waveguide, source, ...sea });

test('keeps each pressure in double precision, at its frequency, range and depth', async () => {
  const listener = create({ range: [100, 300], depth: [60, 10] });
  const [table] = await listenTo(listener, source, (f, r, z) => [f + r / 3, z]);
  expect(describeTable(table)).toEqual(listener.results[0]);
  expect(describeTable(table).axes).toMatchObject([
    { name: 'frequency', nodes: [50, 400, 100] },
    { name: 'range', origin: 100, step: 200, count: 2 },
    { name: 'depth', nodes: [60, 10] },
  ]);
  expect([...columnValues(table, 're')]).toEqual(
    [50, 400, 100].flatMap((f) => [100, 100, 300, 300].map((r) => f + r / 3)),
  );
  expect([...columnValues(table, 'im')].slice(-4)).toEqual([60, 10, 60, 10]);
});

test("listens at the waveguide's end by default, and says if that is unknown", () => {
  expect(create({ depth: 5 }).arrays).toEqual([{ ranges: [5000], depths: [5] }]);
  const endless = { waveguide: { ...waveguide, range: undefined } };
  expect(() => create({ depth: 5 }, endless)).toThrow(/environment\.range or imager\.range/);
});

test('warns of a receiver beneath a wall', () => {
  expect(create({ depth: 100 }).warnings).toEqual([]);
  expect(create({ depth: 101 }).warnings).toEqual([expect.stringMatching(/beneath the floor/)]);
});

test('warns if every receiver is on a pressure-release surface', () => {
  expect(create({ depth: 0 }).warnings).toEqual([expect.stringMatching(/is silent/)]);
  expect(create({ depth: [0, 10] }).warnings).toEqual([]);
  const sides = { surface: { form: 'wall', coefficient: 1 } };
  expect(create({ depth: 0 }, { sides }).warnings).toEqual([]);
});

test.each([
  [{ depth: 5, range: { from: 0, to: 100, step: 10 } }, /Write { from: 10, to: 100, step: 10 }/],
  [{ depth: 5, range: { from: 0, to: 100, count: 5 } }, /Write { from: 25, to: 100, count: 4 }/],
  [{ depth: [5, -1] }, /-1 m is above the sea surface/],
  [{ depth: 5, range: { from: 0, to: 100, step: 10 } }, /0 m is not beyond the source/],
  [{ depth: 5, range: [200, 100] }, /100 m comes after 200 m/],
  [{ depth: { from: 0, to: 99, count: 1e4 }, range: { from: 1, to: 1e4, step: 1 } }, /would hold/],
])('refuses %j', (options, message) => {
  expect(() => create(options)).toThrow(message);
});
