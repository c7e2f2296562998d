import { createAtSea, flatWaveguide, layerOf, listenTo, sourceAt } from '@paraxial/testing';
import { columnValues, coordinate, describeTable } from 'paraxial/plugin';
import { describe, expect, test } from 'vitest';
import plugin from './index.ts';

const sand = { speed: 1700, density: 1.5, attenuation: 0.5 };
const flat = { ...flatWaveguide([layerOf([0, 1500], [100, 1500])], sand), range: 10000 };
const create = (options, { waveguide = flat, source = sourceAt(36, [100]) } = {}) =>
  createAtSea(plugin, options, { waveguide, source });
const nodesOf = (axis) => Array.from({ length: axis.count }, (_, node) => coordinate(axis, node));
const ramGrid = { rangeStep: 500, rangeCount: 3, firstDepth: 2, depthStep: 4, depthCount: 2 };

/** A pressure whose loss tells where it was heard. */
const lossAt = (frequency, range, depth) => frequency / 10 + range / 200 + depth;
const known = (...place) => [0.6, -0.8].map((part) => part * 10 ** (-lossAt(...place) / 20));

async function hear(options, frequencies, pressure = known) {
  const source = sourceAt(36, frequencies);
  const listener = create(options, { source });
  const tables = await listenTo(listener, source, pressure);
  expect(tables.map(describeTable)).toEqual(listener.results);
  return tables;
}

test.each([[[100]], [[300, 100, 150]]])(
  'puts each loss in its place at %j Hz',
  async (frequencies) => {
    const field = { maxDepth: 90, depthStep: 30, rangeStep: 2500 };
    const tables = await hear({ depth: [46, 5], rangeStep: 2000, field, ramGrid }, frequencies);
    const first = frequencies.length > 1 ? 'frequency ' : '';
    expect(
      tables
        .map(describeTable)
        .map(({ name, axes }) => `${name}: ${axes.map((axis) => axis.name).join(' ')}`),
    ).toEqual([
      `line: ${first}range depth`,
      `field: ${first}depth range`,
      `ram-grid: ${first}range depth`,
    ]);
    for (const table of tables) {
      const places = describeTable(table).axes.reduce(
        (outer, axis) =>
          outer.flatMap((place) => nodesOf(axis).map((node) => ({ ...place, [axis.name]: node }))),
        [{ frequency: 100 }],
      );
      expect([...columnValues(table, 'tl')]).toEqual(
        places.map(({ frequency, range, depth }) =>
          expect.closeTo(lossAt(frequency, range, depth), 4),
        ),
      );
    }
  },
);

test('gives silence as 400 dB', async () => {
  const [line] = await hear({ depth: 0, range: 100 }, [100], () => [0, 0]);
  expect([...columnValues(line)]).toEqual([400]);
});

test.each([
  [10000, 10, 1000],
  [10001, 10, 1001],
  [2.1, 0.3, 7],
  [0.3, 0.1, 3],
  [10000, undefined, 1000],
  [4000, undefined, 800],
])('reaches %s m by steps of %s in %s', (range, rangeStep, count) => {
  const [axis] = create({ depth: 5, rangeStep }, { waveguide: { ...flat, range } }).results[0].axes;
  expect([axis.count, axis.origin]).toEqual([count, axis.step]);
});

test('begins beyond a source that is not at range zero', () => {
  const source = { ...sourceAt(36, [100]), range: 300 };
  expect(create({ depth: 5, rangeStep: 100 }, { source }).arrays[0].ranges[0]).toBe(400);
});

test('gives the field alone by default, to below the deepest seabed, with its scene', () => {
  const seabedAt = (range) => (range >= 6000 ? 80 : Math.min(200, 100 + range / 40));
  const waveguide = {
    ...flat,
    reaches: [0, 4000, 6000].map((start) => ({ start, abrupt: start === 6000 })),
    column: (range) => ({ ...flat.column(), seabed: seabedAt(range) }),
  };
  const { results } = create({}, { waveguide });
  expect(results).toMatchObject([
    {
      name: 'field',
      axes: [
        { step: 1, count: 216 },
        { step: 20, count: 500 },
      ],
      scene: {
        source: [0, 36],
        seabed: [
          [0, 100],
          [4000, 200],
          [expect.closeTo(6000, 3), 200],
          [6000, 80],
          [10000, 80],
        ],
      },
    },
  ]);
  expect(create({ rangeStep: 50 }).results[0].axes[1].step).toBe(50);
  expect(create({ rangeStep: 50, depth: 5, field: true }).results[1].axes[1].step).toBe(20);
});

test.each(['rangeCount', 'depthCount'])('keeps an empty RAM grid, with a %s of 0', async (key) => {
  const options = { depth: 5, ramGrid: { ...ramGrid, [key]: 0 } };
  expect(create(options).arrays).toHaveLength(1);
  expect(columnValues((await hear(options, [100]))[1])).toHaveLength(0);
});

describe('an average', () => {
  const options = { depth: 5, range: 100 };
  const ofIntensity = (frequency) => [0, Math.sqrt(frequency)];
  const mean = (...values) =>
    expect.closeTo(-10 * Math.log10(values.reduce((a, b) => a + b) / values.length), 4);

  test('is of intensity, and is summed so that memory does not grow', async () => {
    const [line] = await hear({ ...options, average: 'all' }, [10, 1000, 40], ofIntensity);
    expect([...columnValues(line)]).toEqual([mean(10, 1000, 40)]);
    expect(describeTable(line).title).toMatch(/from 10 to 1000 Hz/);
    expect(create({ average: 'all' }, { source: sourceAt(5, [1, 2]) }).merge).toBe('sum');
  });

  // The standard's edges are 89.1, 112.2, 141.3 and 177.8 Hz.
  test.each([
    ['third-octave', [80, 100, 125, 160, 200], [[89], [90, 112], [113], [177], [178]]],
    ['octave', [63, 125, 250], [[89], [90, 112, 113, 177], [178]]],
  ])('in %s bands follows the standard', async (average, centres, members) => {
    const [line] = await hear({ ...options, average }, [178, 89, 90, 112, 113, 177], ofIntensity);
    expect(nodesOf(describeTable(line).axes[0])).toEqual(centres);
    expect([...columnValues(line)]).toEqual(members.map((band) => mean(...band)));
  });
});

test.each([
  [{ depth: 5, range: 100, rangeStep: 10 }, /both `range` and `rangeStep`/],
  [{ field: false }, /nowhere to listen/],
  [{ field: { rangeStep: 0.01, depthStep: 0.01 } }, /would hold/],
  [{ depth: 5, rangeStep: 1e-9 }, /would hold/],
])('refuses %j', (options, message) => {
  expect(() => create(options)).toThrow(message);
});

test('needs a range from the environment only where it has none itself', () => {
  const waveguide = { ...flat, range: undefined };
  expect(() => create({ depth: 5 }, { waveguide })).toThrow(/environment\.range/);
  const { arrays } = create({ depth: 5, range: [700, 1000], field: true }, { waveguide });
  expect(arrays.map(({ ranges }) => ranges.at(-1))).toEqual([1000, 1000]);
});
