import fc from 'fast-check';
import { columnValues, describeTable } from 'paraxial/plugin';
import { describe, expect, test } from 'vitest';
import { modelsOn } from './model.fixture.ts';

const [rows, columns, step] = [41, 61, 10];
const axes = [
  { name: 'z', count: rows, step },
  { name: 'x', count: columns, step },
];

const { build, refusal } = modelsOn(axes);

const pairs = (...numbers) =>
  numbers.flatMap((x, index) => (index % 2 === 0 ? [[x, numbers[index + 1]]] : []));
const trapezoid = (count, value) =>
  Array.from({ length: count }, (_, node) => value(node) * (node % (count - 1) ? 1 : 0.5)).reduce(
    (sum, part) => sum + step * part,
    0,
  );

describe('speeds', () => {
  test('a gradient holds at every node, from the origin or from `at`', () => {
    const shifted = [
      { name: 'X', count: 5, step: 20, origin: 1000 },
      { name: 'Z', count: 4, step: 10, origin: 100 },
    ];
    const speed = { value: 1500, gradient: { x: 0.1, z: 0.5 } };
    const { at, medium } = build({ axes: shifted, speed });
    expect(medium.grid.march).toEqual({ name: 'z', count: 4, step: 10, origin: 100, unit: 'm' });
    expect([at(0, 0), at(3, 0), at(2, 4)]).toEqual([1650, 1665, 1668]);
    expect(build({ axes: shifted, speed: { ...speed, at: [1000, 100] } }).at(2, 4)).toBe(1518);
  });

  test.each([0, 3, 100, 102.5, 105, 399])('a top at %d m gives the true travel time', (top) => {
    const { at, medium } = build({ layers: [{ top, speed: 4000 }] });
    expect(trapezoid(rows, (row) => 1 / at(row, 7))).toBeCloseTo(
      top / 2000 + (400 - top) / 4000,
      7,
    );
    expect(medium.physics).toEqual([]);
  });

  test('a dipping interface has no staircase', () => {
    const { at } = build({ layers: [{ top: pairs(0, 101, 600, 143), speed: 4000 }] });
    for (let column = 1; column < columns - 1; column++) {
      const depth = (trapezoid(rows, (row) => 1 / at(row, column)) - 400 / 4000) * 4000;
      expect(depth).toBeCloseTo(101 + 0.07 * column * step, 3);
    }
  });

  test('a top may step vertically, and runs on level beyond its ends', () => {
    const { at } = build({ layers: [{ top: pairs(302.5, 105, 302.5, 205), speed: 4000 }] });
    expect([at(10, 0), at(11, 0), at(20, 60), at(21, 60)]).toEqual([2000, 4000, 2000, 4000]);
    expect(at(15, 30)).toBeCloseTo(1 / (0.75 / 4000 + 0.25 / 2000), 3);
  });

  test('a triangle keeps its area, however it lies', () => {
    const corner = fc.tuple(fc.integer({ min: 0, max: 6000 }), fc.integer({ min: 0, max: 4000 }));
    const corners = fc.uniqueArray(corner, { minLength: 3, maxLength: 3, selector: String });
    const property = fc.property(corners, (decimetres) => {
      const points = decimetres.map(([x, z]) => [x / 10, z / 10]);
      const [[ax, az], [bx, bz], [cx, cz]] = points;
      const { speeds } = build({ polygons: [{ points, speed: 4000 }] });
      const share = (row, column) => 2 - 4000 / speeds[row * columns + column];
      const area = trapezoid(rows, (row) => trapezoid(columns, (column) => share(row, column)));
      expect(area).toBeCloseTo(Math.abs((bx - ax) * (cz - az) - (cx - ax) * (bz - az)) / 2, 2);
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test('later shapes cover earlier ones, and an overhang is kept', () => {
    const { at } = build({
      layers: [
        { top: 200, speed: 2500 },
        { top: pairs(0, 100, 600, 390), speed: 3000 },
      ],
      polygons: [{ points: pairs(300, 50, 500, 50, 350, 150, 500, 350, 300, 350), speed: 4500 }],
    });
    expect([at(25, 5), at(25, 58), at(7, 42), at(15, 42), at(30, 42)]).toEqual([
      3000, 2500, 4500, 2000, 4500,
    ]);
  });

  test('the background does not show through where two bodies meet', () => {
    const { speeds } = build({
      polygons: [
        { points: pairs(0, 0, 600, 0, 600, 400), speed: 4000 },
        { points: pairs(0, 0, 600, 400, 0, 400), speed: 4000 },
      ],
    });
    expect(new Set(speeds)).toEqual(new Set([4000]));
  });

  test('z alone gives a profile, which can be smoothed', () => {
    const layers = [{ top: 200, speed: 4000 }];
    const { medium, at } = build({ axes: [axes[0]], layers, smoothing: 40 });
    expect(medium.grid.lateral[0].count).toBe(1);
    // One deviation below the step, the normal distribution function is 0.841.
    expect(2 - 4000 / at(24, 0)).toBeCloseTo(0.841, 1);
  });
});

describe('reflectors', () => {
  const total = ({ table }) =>
    columnValues(table, 'reflectivity').reduce((sum, value) => sum + value);

  test('a flat one gives its strength to the nodes, out to the sides, and leaves the speed', () => {
    const { at, speeds } = build({
      reflectors: [
        { points: pairs(0, 100, 600, 100) },
        { points: pairs(-900, 202.5, 900, 202.5), strength: -0.4 },
      ],
    });
    for (const column of [0, 1, 30, 60]) {
      [0, 0.1, 0, -0.3, -0.1].forEach((expected, index) =>
        expect(at([9, 10, 11, 20, 21][index], column, 'reflectivity')).toBeCloseTo(expected, 6),
      );
    }
    expect(new Set(speeds)).toEqual(new Set([2000]));
  });

  test.each([0, 17, 45, 80, 90, 135])('the strength per metre is the same at %d°', (dip) => {
    const angle = (dip * Math.PI) / 180;
    const points = pairs(303, 52, 303 + 250 * Math.cos(angle), 52 + 250 * Math.sin(angle));
    expect(total(build({ reflectors: [{ points }] }))).toBeCloseTo((0.1 * 250) / step, 5);
  });

  test('one point is a diffractor', () => {
    const model = build({ reflectors: [{ points: [[300, 200]], strength: 1 }] });
    expect([model.at(20, 30, 'reflectivity'), total(model)]).toEqual([1, 1]);
  });

  test('without any, there is no column for them', () => {
    expect(describeTable(build({}).table).columns).toEqual([{ name: 'speed', unit: 'm/s' }]);
  });
});

describe('bad models', () => {
  const layer = (top, speed = 3000) => ({ layers: [{ top, speed }] });
  const sinking = { value: 1500, gradient: { z: -5 } };

  test.each([
    [layer(pairs(0, 9, 300, 9, 200, 9)), 'layers.0.top.2', /turns back, from x = 300 m to x = 200/],
    [layer([]), 'layers.0.top', /no points/],
    [layer(100, 2.5), 'layers.0.speed', /layer 1 is 2.5 m\/s, which looks like km\/s/],
    [layer(100, sinking), 'layers.0.speed', /is -500 to 1000 m\/s.*`at`/],
    [{ speed: 0 }, 'speed', /background is 0 m\/s/],
    [{ polygons: [{ points: pairs(0, 0, 9, 9, 0, 0), speed: 3000 }] }, 'polygons.0.points', /2 of/],
    [{ axes: [{ name: 'z', step }, axes[1]] }, 'axes.0', /z axis has no count/],
    [{ axes: [axes[0], axes[0]] }, 'axes.1.name', /both axes are named z/],
    [{ axes: [axes[1]] }, 'axes', /no depth axis/],
    [{ axes: [{ ...axes[0], name: 't' }] }, 'axes.0.name', /named "t"/],
    [{ axes: axes.map((axis) => ({ ...axis, count: 1e6 })) }, 'axes', /too large/],
    [{ axes: [axes[0]], ...layer(pairs(0, 9, 99, 50)) }, 'axes', /no x axis/],
  ])('refusal %#, at %s', (options, option, message) => {
    const found = refusal(options);
    expect(found.option.join('.')).toBe(option);
    expect(found.message).toMatch(message);
  });

  test('a speed is judged only where it is used', () => {
    const { medium, warnings } = build({ speed: sinking, ...layer(50) });
    expect([medium.fastest, warnings]).toEqual([3000, []]);
  });

  test.each([
    [layer(5000), /Nothing of layer 1.*x from 0 to 600 m, z from 0 to 400 m/],
    [{ polygons: [{ points: pairs(700, 0, 800, 0, 800, 90), speed: 3000 }] }, /of polygon 1/],
    [{ reflectors: [{ points: pairs(0, 500, 600, 500) }] }, /Reflector 1 lies outside/],
    [{ speed: 750 }, /halved/],
    [{ axes: [{ ...axes[0], step: 0.01 }] }, /0.01 m along z.*kilometres/],
  ])('warning %#', (options, message) => {
    expect(build(options).warnings).toEqual([expect.stringMatching(message)]);
  });
});
