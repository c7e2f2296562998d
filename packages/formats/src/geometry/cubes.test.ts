import { coordinate, lineNumbersOn } from '@paraxial/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusal } from '../files.fixture.ts';
import { locateTraces, refuseRepeats } from '../index.ts';

const placing = { file: 'cube.sgy', stage: 'starter' };
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const radians = (degrees) => (degrees * Math.PI) / 180;

/** Numbers from 0 to 1 that a seed repeats. */
const randomFrom = (seed) => () => (seed = (48_271 * seed + 11) % 2_147_483_647) / 2_147_483_647;

/** Crosslines rise on `bearing`, and inlines to its left, or to its right if `hand` is −1. */
function survey({ counts = [12, 9], bins = [12.5, 25], bearing = 60, hand = 1, by = [1, 1] } = {}) {
  const [sine, cosine] = [Math.sin(radians(bearing)), Math.cos(radians(bearing))];
  return upTo(counts[1]).flatMap((row) =>
    upTo(counts[0]).map((column) => {
      const [along, left] = [column * bins[0], hand * row * bins[1]];
      const centre = [
        612_000 + along * sine - left * cosine,
        6_070_000 + along * cosine + left * sine,
      ];
      const [inline, crossline] = [100 + row * by[1], 875 + column * by[0]];
      return { row, column, inline, crossline, centre, east: centre[0], north: centre[1] };
    }),
  );
}

function headersOf(traces, { numbers = true, coordinates = true } = {}) {
  const list = (Type, key) => Type.from(traces, (trace) => trace[key] ?? 0);
  const [east, north] = [list(Float64Array, 'east'), list(Float64Array, 'north')];
  const [inlines, crosslines] = [list(Int32Array, 'inline'), list(Int32Array, 'crossline')];
  return {
    dead: list(Uint8Array, 'dead'),
    coordinates: coordinates ? { east, north, source: 'CDP words' } : undefined,
    lineNumbers: numbers ? { inlines, crosslines, named: false } : undefined,
  };
}

const locate = (traces, words, more) =>
  locateTraces(headersOf(traces, words), { ...placing, ...more });

/** The map position and the line numbers that a geometry gives each live trace's node. */
function nodesOf({ axes, frame, nodes }) {
  const [sine, cosine] = [Math.sin(radians(frame.bearing)), Math.cos(radians(frame.bearing))];
  const numbers = Object.entries(frame.lines ?? {}).map(([kind, scale]) => ({
    kind,
    axis: scale.axis,
    values: lineNumbersOn(scale, axes),
  }));
  return Array.from(nodes, (node) => {
    const index = { y: Math.floor(node / axes[1].count), x: node % axes[1].count };
    const [y, x] = axes.map((axis) => coordinate(axis, index[axis.name]));
    return {
      x,
      y,
      east: frame.east + x * sine - y * cosine,
      north: frame.north + x * cosine + y * sine,
      ...Object.fromEntries(numbers.map(({ kind, axis, values }) => [kind, values[index[axis]]])),
    };
  });
}

function worstError(geometry, traces) {
  const errors = nodesOf(geometry).map(({ east, north }, rank) => {
    const { centre } = traces[geometry.live[rank]];
    return Math.hypot(east - centre[0], north - centre[1]);
  });
  return Math.max(...errors);
}

const lineNumbers = (traces) => traces.map(({ inline, crossline }) => [inline, crossline]);

const designs = fc.record({
  counts: fc.tuple(fc.integer({ min: 10, max: 36 }), fc.integer({ min: 10, max: 36 })),
  bins: fc.constantFrom([25, 25], [12.5, 25], [25, 12.5], [6.25, 37.5], [33.528, 16.764]),
  bearing: fc.oneof(
    fc.constantFrom(0, 45, 90, 135, 180, 270),
    fc.integer({ min: 0, max: 3599 }).map((tenths) => tenths / 10),
  ),
  hand: fc.constantFrom(1, -1),
  by: fc.constantFrom([1, 1], [2, 1], [4, 10], [-1, 2]),
  missing: fc.constantFrom(0, 0.1, 0.35),
  ragged: fc.boolean(),
  noise: fc.constantFrom('none', 'whole metres', 'jitter'),
  seed: fc.integer({ min: 1000, max: 1e9 }),
});

/** Shuffled, with traces missing, dead and displaced. */
function spoilt(design) {
  const { counts, bins, missing, ragged, noise } = design;
  const random = randomFrom(design.seed);
  const disturb = {
    none: (value) => value,
    'whole metres': Math.round,
    jitter: (value) => value + 0.25 * Math.min(...bins) * (random() - 0.5),
  }[noise];
  const isInside = ({ row, column }) =>
    !ragged || Math.hypot((column + 0.5) / counts[0] - 0.5, (row + 0.5) / counts[1] - 0.5) < 0.5;
  const live = survey(design)
    .filter((trace) => isInside(trace) && random() >= missing)
    .map((trace) => ({ ...trace, east: disturb(trace.east), north: disturb(trace.north) }));
  return [...live, { dead: 1 }, { dead: 1 }]
    .map((trace) => ({ ...trace, place: random() }))
    .sort((a, b) => a.place - b.place);
}

describe.each([
  ['by line numbers', true],
  ['by coordinates alone', false],
])('a cube %s', (_, numbers) => {
  it('has every trace in its bin, whatever its bearing, hand, order, gaps and noise', () => {
    const property = fc.property(designs, (design) => {
      const traces = spoilt(design);
      const geometry = locate(traces, { numbers });
      const { axes, frame, nodes, live, warnings } = geometry;
      expect([axes.map(({ name }) => name), warnings]).toEqual([['y', 'x'], []]);
      expect(new Set(nodes).size).toBe(traces.length - 2);
      const tolerance = design.noise === 'none' ? 1e-3 : 0.15 * Math.max(...design.bins);
      expect(worstError(geometry, traces)).toBeLessThan(tolerance);
      expect(Math.abs(frame.bearing - 90)).toBeLessThan(46);
      const expected = Array.from(live, (trace) => (numbers ? traces[trace] : {}));
      expect(lineNumbers(nodesOf(geometry))).toEqual(lineNumbers(expected));
      const reversed = locate(traces.toReversed(), { numbers });
      expect([reversed.axes, reversed.frame]).toEqual([axes, frame]);
    });
    fc.assert(property, { seed: 11, numRuns: 60 });
  });

  it('recovers round bins and a round bearing from whole metres', () => {
    const traces = spoilt({
      counts: [30, 20],
      bins: [12.5, 25],
      bearing: 60,
      missing: 0.1,
      noise: 'whole metres',
      seed: 4321,
    });
    const { axes, frame } = locate(traces, { numbers });
    expect(axes).toEqual([
      { name: 'y', count: 20, step: 25, origin: 0, unit: 'm' },
      { name: 'x', count: 30, step: 12.5, origin: 0, unit: 'm' },
    ]);
    expect(frame.bearing).toBe(60);
  });

  it('has eastings and northings for axes where it is square with the map', () => {
    const { axes, frame } = locate(survey({ bearing: 180 }), { numbers });
    expect(axes).toMatchObject([
      { count: 12, step: 12.5, origin: 6_070_000 - 11 * 12.5 },
      { count: 9, step: 25, origin: 612_000 },
    ]);
    expect(frame).toMatchObject({ east: 0, north: 0, bearing: 90 });
  });

  it.each([
    [2, 2],
    [40, 2],
    [3, 50],
  ])('may be as small as %i by %i', (...counts) => {
    const traces = survey({ counts });
    expect(worstError(locate(traces, { numbers }), traces)).toBeLessThan(1e-3);
  });

  it('bridges a wide gap between two patches', () => {
    const traces = survey({ counts: [120, 14] })
      .filter(({ column }) => column < 20 || column >= 100)
      .map((trace) => ({ ...trace, east: Math.round(trace.east), north: Math.round(trace.north) }));
    expect(worstError(locate(traces, { numbers }), traces)).toBeLessThan(1);
  });

  it('takes a frame that is parallel at any quarter turn, and no other', () => {
    const traces = survey();
    for (const bearing of [60, 150, 240, 330, 65]) {
      const geometry = locate(traces, { numbers }, { frame: { east: 6e5, north: 6e6, bearing } });
      expect(geometry.frame.bearing).toBe(bearing === 65 ? 60 : bearing);
      expect(worstError(geometry, traces)).toBeLessThan(1e-3);
    }
  });

  it('keeps its place on the map when its corner is given an origin', () => {
    const traces = survey({ hand: -1 });
    const geometry = locate(traces, { numbers }, { origin: { x: 100, y: -50 } });
    expect(geometry.axes.map(({ origin }) => origin)).toEqual([-50, 100]);
    expect(worstError(geometry, traces)).toBeLessThan(1e-3);
    expect(nodesOf(geometry)[0].inline).toBe(numbers ? 100 : undefined);
  });

  it('takes a spacing in place of coordinates in the wrong unit', () => {
    const traces = survey({ bins: [125, 250] });
    expect(locate(traces, { numbers }, { spacing: { x: 12.5, y: 25 } }).axes).toMatchObject([
      { count: 9, step: 25, origin: 0 },
      { count: 12, step: 12.5, origin: 0 },
    ]);
  });

  it('is refused if it holds gathers', () => {
    const geometry = locate(
      survey().flatMap((trace) => [trace, trace, trace]),
      { numbers },
    );
    expect(refusal(() => refuseRepeats(geometry, placing, 'node'))).toMatch(
      /traces 1 and 2: both lie at y = 0 m, x = 0 m.*324 traces have 108 positions.*Stack/,
    );
  });

  it('is refused if one trace has blank coordinates, which is named', () => {
    const traces = survey().with(40, { ...survey()[40], east: 0, north: 0 });
    expect(refusal(() => locate(traces, { numbers }))).toMatch(/^cube\.sgy, trace 41\b/);
  });

  it('is refused if its bins are not rectangles', () => {
    const traces = survey({ bearing: 90, counts: [30, 30], bins: [25, 25] }).map((trace) => ({
      ...trace,
      east: trace.east + 3 * trace.row,
    }));
    expect(refusal(() => locate(traces, { numbers }))).toMatch(/meet at 83\.16°/);
  });
});

describe('line numbers', () => {
  const bare = { coordinates: false };

  it('with no coordinates ask for the spacing', () => {
    expect(refusal(() => locate(survey(), bare))).toMatch(
      /no coordinates.*starter\.spacing to \{ x, y \}/,
    );
  });

  it('with a spacing put crosslines along x and inlines along y', () => {
    const traces = survey({ by: [2, 4] }).toReversed();
    const stated = { spacing: { x: 10, y: -30 }, origin: { x: 500, y: 70 } };
    const nodes = nodesOf(locate(traces, bare, stated));
    expect(nodes.map(({ x, y }) => [x, y])).toEqual(
      traces.map(({ row, column }) => [500 + 10 * column, 70 - 30 * row]),
    );
    expect(lineNumbers(nodes)).toEqual(lineNumbers(traces));
  });

  it("with a spacing find their places in a model's numbering", () => {
    const whole = survey({ bearing: 200, hand: -1 });
    const part = whole.filter(({ row, column }) => row > 2 && column > 1 && column % 2 === 0);
    const stated = { spacing: 25, frame: locate(whole).frame };
    expect(worstError(locate(part, bare, stated), part)).toBeLessThan(1e-3);
    expect(locate(part, bare, { ...stated, spacing: 20 }).placedBy).toBe('spacing');
  });

  it('that the coordinates contradict are refused', () => {
    const traces = survey().with(30, { ...survey()[30], crossline: 883 });
    expect(refusal(() => locate(traces))).toMatch(
      /trace 31 \(inline 102, crossline 883\).*25 m from its bin; 1 of the 108.*starter\.lineNumbers to none/,
    );
  });

  it('that are wild on one trace are refused', () => {
    const traces = survey().with(7, { ...survey()[7], inline: 2e9 });
    expect(refusal(() => locate(traces))).toMatch(/trace 8 \(inline 2000000000/);
  });

  it('hold midpoints that lie anywhere in their bins, with a warning', () => {
    const random = randomFrom(77_777);
    const traces = survey({ bearing: 90, counts: [30, 30] }).map((trace) => ({
      ...trace,
      east: trace.east + 12 * (random() - 0.5),
    }));
    const geometry = locate(traces);
    expect(worstError(geometry, traces)).toBeLessThan(1);
    expect(geometry.warnings).toEqual([expect.stringMatching(/of a bin from the centres/)]);
  });
});

describe('a line', () => {
  it('stays a line however it winds, and even with the numbers of the bins that it crosses', () => {
    const shapes = fc.record({
      count: fc.integer({ min: 5, max: 400 }),
      bearing: fc.integer({ min: 0, max: 359 }),
      swing: fc.constantFrom(0, 10, 45, 80),
      wavelength: fc.constantFrom(15, 40, 200),
      scatter: fc.constantFrom(0, 2, 10),
      numbers: fc.boolean(),
      seed: fc.integer({ min: 1000, max: 1e9 }),
    });
    const property = fc.property(shapes, (shape) => {
      const random = randomFrom(shape.seed);
      let [east, north] = [612_000, 6_070_000];
      const traces = upTo(shape.count).map((index) => {
        const turn = shape.swing * Math.sin((2 * Math.PI * index) / shape.wavelength);
        east += 25 * Math.sin(radians(shape.bearing + turn));
        north += 25 * Math.cos(radians(shape.bearing + turn));
        const [inline, crossline] = [north, east].map((metres) => Math.round(metres / 25));
        const off = (metres) => Math.round(metres + shape.scatter * (random() - 0.5));
        return { east: off(east), north: off(north), inline, crossline };
      });
      expect(locate(traces, shape).axes).toHaveLength(1);
    });
    fc.assert(property, { seed: 3, numRuns: 160 });
  });

  it('outweighs other counts in the bytes of the line numbers', () => {
    const traces = upTo(60).map((at) => ({ east: 25 * at, inline: at >> 2, crossline: at % 4 }));
    const { axes, warnings } = locate(traces);
    expect(axes).toMatchObject([{ count: 60, step: 25 }]);
    expect(warnings).toEqual([expect.stringMatching(/it is a line, and is read as one/)]);
  });

  it('has no use for a spacing along y', () => {
    const traces = survey({ counts: [20, 1] });
    expect(refusal(() => locate(traces, {}, { spacing: { x: 5, y: 5 } }))).toMatch(/one number/);
  });
});

it('refuses traces that are scattered over an area', () => {
  const random = randomFrom(123_456);
  const traces = upTo(900).map(() => ({ east: 900 * random(), north: 700 * random() }));
  expect(refusal(() => locate(traces, { numbers: false }))).toMatch(/scattered over an area/);
});
