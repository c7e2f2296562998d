import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lineFrame, positionsAlong } from './line.ts';
import { regularNodes } from './regular-nodes.ts';

const settings = { seed: 7, numRuns: 300 };
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const gridOf = (positions: number[]) => regularNodes(Float64Array.from(positions));
const located = (points: number[][]) => ({
  east: Float64Array.from(points, ([east]) => east),
  north: Float64Array.from(points, ([, north]) => north),
  source: 'a test',
});

/** Nodes of a line with both ends, half or more of the others, and some repeats, in any order. */
const survey = fc.integer({ min: 40, max: 300 }).chain((count) =>
  fc
    .tuple(
      fc.subarray(upTo(count), { minLength: Math.ceil(count / 2) }),
      fc.subarray(upTo(count), { maxLength: 5 }),
    )
    .map(([kept, repeats]) => [0, count - 1, ...kept, ...repeats])
    .chain((nodes) => fc.shuffledSubarray(nodes, { minLength: nodes.length }))
    .map((nodes) => ({ count, nodes })),
);

describe('regularNodes', () => {
  it('is exact on exact positions with gaps and repeats', () => {
    const steps = fc.constantFrom(0.05, 1, 3.125, 7.62, 12.5, 33.528, 1000);
    const origins = fc.constantFrom(0, -437.5, 5000, 612345.67);
    const property = fc.property(survey, steps, origins, ({ count, nodes }, step, origin) => {
      const found = gridOf(nodes.map((node) => origin + node * step));
      expect(found.axis).toEqual({ name: 'x', unit: 'm', count, step, origin });
      expect([...found.nodes]).toEqual(nodes);
      expect(found.regular).toBe(true);
    });
    fc.assert(property, settings);
  });

  it('recovers a step that the headers round or cut to whole metres', () => {
    const steps = fc.constantFrom(6.25, 12.5, 18.75, 37.5);
    const roundings = fc.constantFrom(Math.round, Math.floor);
    const property = fc.property(survey, steps, roundings, ({ count, nodes }, step, round) => {
      const found = gridOf(nodes.map((node) => round(5000 + node * step)));
      expect(found.axis).toMatchObject({ count, step });
      expect(Math.abs(found.axis.origin - 5000)).toBeLessThanOrEqual(0.5);
      expect([...found.nodes]).toEqual(nodes);
      expect(found.regular).toBe(true);
    });
    fc.assert(property, settings);
    expect(gridOf(upTo(720).map((node) => Math.round(5000 + 12.5 * node))).axis.origin).toBe(5000);
  });

  it('keeps a step that is no round number', () => {
    const { axis } = gridOf(upTo(100).map((node) => Math.PI + (node * 25) / 3));
    expect(axis.step).toBeCloseTo(25 / 3, 12);
    expect(axis.origin).toBeCloseTo(Math.PI, 12);
  });

  it('gives the same bits in any order, and spans any positions', () => {
    const positions = fc.array(fc.double({ min: -1e4, max: 1e4, noNaN: true }), { minLength: 1 });
    const property = fc.property(positions, (values) => {
      const { axis, nodes } = gridOf(values);
      expect(gridOf(values.toReversed()).axis).toEqual(axis);
      expect(Math.min(...nodes)).toBe(0);
      expect(Math.max(...nodes)).toBe(axis.count - 1);
      values.forEach((value, index) => {
        const distance = Math.abs(axis.origin + nodes[index] * axis.step - value);
        expect(distance).toBeLessThanOrEqual(0.500001 * axis.step);
      });
    });
    fc.assert(property, settings);
  });

  it('bridges a long gap between two short runs', () => {
    expect(gridOf([0, 10, 20, 1000, 1010, 1020]).axis).toMatchObject({ step: 10, count: 103 });
    const nodes = [...upTo(30), ...upTo(30).map((node) => node + 400)];
    expect([...gridOf(nodes.map((node) => Math.round(12.5 * node))).nodes]).toEqual(nodes);
  });

  it('gathers repeats that differ a little', () => {
    const found = gridOf(
      upTo(90).map((trace) => 25 * Math.floor(trace / 3) + (trace % 3) / 2 - 0.5),
    );
    expect(found).toMatchObject({ regular: true, axis: { step: 25, origin: 0, count: 30 } });
  });

  it.each([
    [0.5, true],
    [1.5, false],
    [3, false],
    [5, false],
  ])('with one trace %f m off a 10 m grid, is regular: %s', (shift, regular) => {
    const found = gridOf(upTo(21).map((node) => 10 * node + (node === 8 ? shift : 0)));
    expect(found).toMatchObject({ regular, axis: { step: 10, origin: 0, count: 21 } });
  });

  it('does not call scattered whole metres a grid of one metre', () => {
    const found = gridOf(upTo(200).map((node) => Math.round(20 * node + 6 * Math.sin(node ** 2))));
    expect(found.regular).toBe(false);
    expect(Math.abs(found.axis.step - 20)).toBeLessThan(1);
  });

  it('handles one and two positions', () => {
    expect(gridOf([7, 7]).axis).toMatchObject({ count: 1, origin: 7 });
    expect(gridOf([32, 7]).axis).toMatchObject({ count: 2, origin: 7, step: 25 });
  });
});

describe('lineFrame', () => {
  it('leaves x as the easting on a line that runs east', () => {
    const line = located(upTo(100).map((node) => [9000 - 25 * node, 6e6 + (node % 2)]));
    expect(lineFrame(line)).toBeUndefined();
    const { along, across } = positionsAlong(line, undefined);
    expect(along).toEqual(line.east);
    expect([...across.subarray(0, 2)]).toEqual([-0.5, 0.5]);
  });

  it('measures along a slanted line, and across it to the left', () => {
    const frame = lineFrame(
      located([
        [130, 240],
        [100, 200],
        [160, 280],
      ]),
    )!;
    expect(frame.east).toBeCloseTo(100, 9);
    expect(frame.north).toBeCloseTo(200, 9);
    expect(frame.bearing).toBeCloseTo(36.869897646, 8);
    const { along, across } = positionsAlong(located([[126, 243]]), frame);
    expect(along[0]).toBeCloseTo(50, 9);
    expect(across[0]).toBeCloseTo(5, 9);
  });

  it('starts a line that runs north at its southern end', () => {
    expect(
      lineFrame(
        located([
          [5, 90],
          [5, 10],
          [5, 50],
        ]),
      ),
    ).toEqual({ east: 5, north: 10, bearing: 0 });
  });

  it('recovers a rotated survey stored in decimetres, to the bit in any order', () => {
    const bearings = fc.integer({ min: -44, max: 134 }).filter((bearing) => bearing !== 90);
    const property = fc.property(survey, bearings, ({ count, nodes }, bearing) => {
      const angle = (bearing * Math.PI) / 180;
      const points = nodes.map((node) => [
        Math.round(10 * (612_000 + 12.5 * node * Math.sin(angle))) / 10,
        Math.round(10 * (6_070_000 + 12.5 * node * Math.cos(angle))) / 10,
      ]);
      const frame = lineFrame(located(points))!;
      expect(lineFrame(located(points.toReversed()))).toEqual(frame);
      expect(Math.abs(((frame.bearing - bearing + 180) % 360) - 180)).toBeLessThan(0.02);
      const found = regularNodes(positionsAlong(located(points), frame).along);
      expect(found.axis).toMatchObject({ count, step: 12.5, origin: 0 });
      expect([...found.nodes]).toEqual(nodes);
    });
    fc.assert(property, settings);
  });
});
