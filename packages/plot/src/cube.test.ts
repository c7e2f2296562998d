import { gridTable } from '@paraxial/core';
import { expect, test } from 'vitest';
import { cutColour } from './cube.ts';
import { renderPng } from './index.ts';
import { layOutCube } from './layout.ts';
import { decode, font } from './picture.fixture.ts';
import { chooseCuts } from './slices.ts';

const axis = (name, count, step = 10) => ({
  name,
  count,
  step,
  origin: 0,
  unit: name === 't' ? 's' : 'm',
});
const cube = [axis('z', 41), axis('y', 61), axis('x', 81)];
const filled = (value, [z, y, x] = cube) =>
  new Float32Array(z.count * y.count * x.count).map((_, at) =>
    value(Math.floor(at / x.count / y.count), Math.floor(at / x.count) % y.count, at % x.count),
  );

function draw(value, axes = cube) {
  const columns = [{ name: 'amplitude', unit: '' }];
  const table = gridTable({ title: 'A cube', axes, columns }, [filled(value, axes)]);
  const { pixel } = decode(renderPng([table], font));
  return layOutCube(axes).slices.map(
    ({ left, top, width, height }) =>
      (down, across) =>
        pixel(left + Math.floor(across * width), top + Math.floor(down * height)),
  );
}

test('the plan is a map, the sections have depth down, and all share one scale', () => {
  const [plan, alongX, alongY] = draw((z, y, x) =>
    z > 30 ? -1 : x > 60 ? 0.5 : y > 45 ? 1 : -0.5,
  );
  const greys = (slice) =>
    [slice(0.1, 0.1), slice(0.1, 0.9), slice(0.9, 0.1)].map(([red]) => Math.round(red / 63.75));
  // From black, 0, for 1 to white, 4, for −1.
  expect([plan, alongX, alongY].map(greys)).toEqual([
    [0, 1, 3],
    [3, 1, 4],
    [3, 0, 4],
  ]);
});

test('each slice is marked where the others cut it', () => {
  const [plan, alongX, alongY] = draw((z, y, x) => (z === 10 && y === 20 && x === 70 ? 1 : 0));
  const [z, y, x] = [10.5 / 41, 20.5 / 61, 70.5 / 81];
  const marks = [
    plan(1 - y, 0),
    plan(0, x),
    alongX(z, 0.999),
    alongX(0.999, x),
    alongY(z, 0),
    alongY(0, y),
  ];
  expect(marks).toEqual(marks.map(() => cutColour));
  for (const [red] of [plan(1 - y, x), alongX(z, x), alongY(z, y)]) expect(red).toBeLessThan(30);
});

test('a bowl in a corner is cut through its axis, and half-way down', () => {
  const bowl = filled((z, y, x) => Math.exp(-((Math.hypot(z, y - 40, x - 20) - 15) ** 2)));
  expect(chooseCuts(bowl, cube, 1)).toEqual([8, 40, 20]);
});

test('a full or an empty cube is cut in the middle, whatever wild values it holds', () => {
  const wild = filled(() => 1)
    .fill(1e30, 5, 6)
    .fill(NaN, 9, 10);
  for (const values of [wild, filled(() => 0)])
    expect(chooseCuts(values, cube, 1)).toEqual([20, 30, 40]);
});

test('of two spots with nothing between them, the stronger is cut', () => {
  const spots = filled((...node) => ({ '5,9,70': 0.6, '33,50,8': 1 })[String(node)] ?? 0);
  expect(chooseCuts(spots, cube, 1)).toEqual([33, 50, 8]);
});

test('slices are to scale, unless the vertical axis is time or they would be too thin to read', () => {
  const { slices, exaggeration } = layOutCube([
    axis('z', 100, 5),
    axis('y', 50, 20),
    axis('x', 200),
  ]);
  expect([slices.map(({ width, height }) => width / height), exaggeration]).toEqual([
    [2, 4, 2],
    undefined,
  ]);
  expect(layOutCube([axis('z', 10), axis('y', 400), axis('x', 400)]).exaggeration).toBeGreaterThan(
    5,
  );
  const [, , alongY] = draw(
    (t) => (t < 50 ? 1 : -1),
    [axis('t', 100, 0.004), axis('y', 2), axis('x', 900)],
  );
  expect([alongY(0.2, 0.2)[0], alongY(0.8, 0.2)[0]]).toEqual([0, 255]);
});
