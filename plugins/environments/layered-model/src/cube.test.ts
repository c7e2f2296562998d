import fc from 'fast-check';
import { columnValues } from 'paraxial/plugin';
import { expect, test } from 'vitest';
import { modelsOn } from './model.fixture.ts';

const axes = [
  { name: 'z', count: 41, step: 10 },
  { name: 'y', count: 21, step: 25 },
  { name: 'x', count: 31, step: 20 },
];
const { build, refusal } = modelsOn(axes);
const node = (x, y) => (y / 25) * 31 + x / 20;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const strengths = ({ table }) => columnValues(table, 'reflectivity');

/** The depth at which 2000 m/s must give way to 4000 m/s for this column's travel time. */
function depthOfTop({ at }, x, y) {
  const times = Array.from({ length: 41 }, (_, row) => (row % 40 ? 10 : 5) / at(row, node(x, y)));
  return (sum(times) - 400 / 4000) * 4000;
}

test('a gradient holds along all three axes, in whatever order they are given', () => {
  const speed = { value: 2000, gradient: { x: 0.1, y: -0.2, z: 0.5 }, at: [100, 50, 20] };
  const { at, medium } = build({ speed, axes: axes.toReversed() });
  expect(medium.grid.lateral.map(({ name }) => name)).toEqual(['y', 'x']);
  expect([at(2, node(100, 50)), at(30, node(600, 500))]).toEqual([2000, 2100]);
});

test.each([
  [{ through: [300, 0, 101], slope: { x: 0.07, y: 0.31 } }, (x, y) => 80 + 0.07 * x + 0.31 * y],
  [
    {
      x: [0, 600],
      y: [0, 500],
      z: [
        [100, 160],
        [50, 350],
      ],
    },
    (x, y) => 100 + 0.1 * x - 0.1 * y + 0.0008 * x * y,
  ],
  [
    {
      x: [-90, 0],
      y: [700, 800],
      z: [
        [10, 123],
        [20, 30],
      ],
    },
    () => 123,
  ],
])('the top %j has no staircase', (top, depth) => {
  const model = build({ layers: [{ top, speed: 4000 }] });
  for (let x = 20; x < 600; x += 40) {
    for (let y = 25; y < 500; y += 25) expect(depthOfTop(model, x, y)).toBeCloseTo(depth(x, y), 3);
  }
});

test('a body keeps the volume of its frustums, however it is turned and sheared', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const property = fc.property(
    whole(60, 150),
    whole(60, 150),
    whole(0, 180),
    whole(-50, 50),
    (a, b, rotation, shift) => {
      const outline = (depth, size, lean) => ({
        depth,
        rotation,
        centre: [300 + lean, 250 - lean],
        radius: [size * a, size * b],
      });
      const outlines = [outline(33, 0, 0), outline(123, 1, shift), outline(363, 0.5, -shift)];
      const { speeds } = build({ bodies: [{ outlines, speed: 4000 }] });
      const volume = 10 * 25 * 20 * sum(Array.from(speeds, (speed) => 2 - 4000 / speed));
      expect(Math.abs(volume / ((Math.PI * a * b * (90 + 240 * 1.75)) / 3) - 1)).toBeLessThan(
        0.003,
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 15 });
});

test('a body overhangs, and its ellipse turns from x towards y', () => {
  const centre = [300, 250];
  const cap = [50, 150].map((depth) => ({ depth, centre, radius: [250, 80], rotation: 45 }));
  const stem = [150, 350].map((depth) => ({ depth, centre, radius: 50 }));
  const { at } = build({ bodies: [{ outlines: [...cap, ...stem], speed: 4500 }] });
  const places = [
    [10, 400, 350],
    [10, 400, 150],
    [25, 400, 350],
    [25, 300, 250],
    [38, 300, 250],
  ];
  expect(places.map(([row, x, y]) => at(row, node(x, y)))).toEqual([4500, 2000, 2000, 4500, 2000]);
});

test('shapes in x and z give the 2-D model at every y', () => {
  const shapes = {
    layers: [
      {
        top: [
          [0, 101],
          [600, 243],
        ],
        speed: 3000,
      },
    ],
    polygons: [
      {
        points: [
          [100, 20],
          [400, 50],
          [250, 330],
        ],
        speed: 4000,
      },
    ],
    reflectors: [
      {
        points: [
          [0, 55],
          [600, 333],
        ],
      },
      { points: [[215, 77]] },
    ],
    smoothing: 15,
  };
  const [cube, section] = [build(shapes), build({ ...shapes, axes: [axes[0], axes[2]] })];
  for (const name of ['speed', 'reflectivity']) {
    const flat = columnValues(section.table, name);
    const errors = columnValues(cube.table, name).map(
      (value, at) => Math.abs(value / flat[Math.floor(at / 651) * 31 + (at % 31)] - 1) || 0,
    );
    expect(Math.max(...errors)).toBeLessThan(1e-6);
  }
});

test('one node along y gives the section there', () => {
  const layers = [{ top: { through: [0, 0, 100], slope: { y: 0.5 } }, speed: 4000 }];
  const model = build({
    layers,
    axes: [axes[0], { name: 'y', count: 1, step: 1, origin: 300 }, axes[2]],
  });
  expect([model.medium.grid.lateral.length, depthOfTop(model, 100, 0)]).toEqual([
    1,
    expect.closeTo(250, 3),
  ]);
});

test('smoothing along y leaves x alone', () => {
  const wall = (slope) => ({
    layers: [{ top: { through: [300, 250, 200], slope }, speed: 4000 }],
    smoothing: { y: 50 },
  });
  expect(build(wall({ x: -1000 })).at(20, node(340, 250))).toBe(4000);
  // One deviation beyond the wall, the normal distribution function is 0.841.
  expect(2 - 4000 / build(wall({ y: -1000 })).at(20, node(300, 300))).toBeCloseTo(0.841, 1);
});

test('a point diffractor is shared among the eight nodes around it', () => {
  const model = build({ reflectors: [{ points: [[305, 260, 202.5]], strength: 1 }] });
  expect(sum(strengths(model))).toBeCloseTo(1, 6);
  expect(model.at(20, node(300, 275), 'reflectivity')).toBeCloseTo(0.75 * 0.4 * 0.75, 6);
});

test('a surface has the same strength for its area at any dip, out to the sides', () => {
  const flat = build({ reflectors: [{ surface: { through: [0, 0, 100], slope: {} } }] });
  for (const at of [node(0, 0), node(600, 250), node(300, 250)]) {
    expect(flat.at(10, at, 'reflectivity')).toBeCloseTo(0.1, 6);
  }
  const patch = {
    x: [105, 205],
    y: [110, 190],
    z: [
      [30, 130],
      [270, 370],
    ],
  };
  const area = 100 * 80 * Math.hypot(1, 1, 3);
  expect(sum(strengths(build({ reflectors: [{ surface: patch }] })))).toBeCloseTo(
    (0.1 * area) / 500,
    4,
  );
});

const top = (given) => ({ layers: [{ top: given, speed: 3000 }] });
const ring = (depth) => ({ depth, centre: [0, 0], radius: 99 });

test.each([
  [
    top({
      x: [0, 9],
      y: [5, 5],
      z: [
        [1, 2],
        [3, 4],
      ],
    }),
    'layers.0.top.y.1',
    /y = 5 m follows 5 m/,
  ],
  [
    top({
      x: [0, 9, 20],
      y: [0, 5],
      z: [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    }),
    'layers.0.top.z',
    /3 rows of depths for 2/,
  ],
  [top({ x: [0, 9], y: [0, 5], z: [[1, 2], [3]] }), 'layers.0.top.z.1', /1 depths for 2/],
  [
    { bodies: [{ outlines: [ring(90), ring(50)], speed: 3000 }] },
    'bodies.0.outlines.1.depth',
    /50 m follows one at 90/,
  ],
  [{ reflectors: [{}] }, 'reflectors.0', /neither/],
  [
    {
      reflectors: [
        {
          points: [
            [1, 2],
            [1, 2, 3],
          ],
        },
      ],
    },
    'reflectors.0.points.1',
    /all as \[x, y, z\]/,
  ],
  [{ axes: [axes[0], axes[2]], reflectors: [{ points: [[1, 2, 3]] }] }, 'axes', /no y axis/],
  [{ axes: [axes[0], axes[2]], speed: { value: 2000, gradient: { y: 1 } } }, 'axes', /no y axis/],
])('refusal %#, at $1', (options, option, message) => {
  const found = refusal(options);
  expect([found.option.join('.'), found.message]).toEqual([option, expect.stringMatching(message)]);
});
