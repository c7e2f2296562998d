import { describe, expect, test } from 'vitest';
import { npy, raw, rsf, segy, su, workbench } from './files.fixture.ts';

const { write, load, refusal } = workbench();
const axes = {
  z: { name: 'z', count: 13, step: 5, origin: 0, unit: 'm' },
  y: { name: 'y', count: 9, step: 25, origin: 3000, unit: 'm' },
  x: { name: 'x', count: 16, step: 12.5, origin: 500, unit: 'm' },
};

// Interpolation and smoothing leave a linear slowness as it is.
const speedAt = ({ z, y, x }) => 1 / (6e-4 - 2e-6 * z - 4e-8 * (y - 3000) - 6e-8 * (x - 500));

/** The nodes of the axes, slowest first, as `{ z, y, x }`. */
const nodesOf = (list) =>
  list.reduce(
    (nodes, { name, count, step, origin }) =>
      nodes.flatMap((node) =>
        Array.from({ length: count }, (_, at) => ({ ...node, [name]: origin + at * step })),
      ),
    [{}],
  );
const axesIn = (order) => [...order].map((name) => axes[name]);
const stored = (order) => nodesOf(axesIn(order)).map(speedAt);
const stated = (order) => axesIn(order).map(({ unit, ...axis }) => axis);
const uncounted = (order) => stated(order).map(({ count, ...axis }) => axis);
const shapeOf = (order) => axesIn(order).map(({ count }) => count);
const orders = ['zyx', 'zxy', 'yzx', 'yxz', 'xzy', 'xyz'];

/** The greatest difference, in m/s, from the true speeds at the nodes that `keep` accepts. */
function worstError({ medium, speeds }, keep = () => true, place = (node) => node) {
  const errors = nodesOf([medium.grid.march, ...medium.grid.lateral]).map((node, at) =>
    keep(node) ? Math.abs(speeds[at] - speedAt(place(node))) : 0,
  );
  return Math.max(...errors);
}

function expectTheModel(loaded) {
  expect(loaded.medium.grid).toEqual({ march: axes.z, lateral: [axes.y, axes.x] });
  expect([...loaded.speeds]).toEqual(stored('zyx').map(Math.fround));
  expect(loaded.speeds.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(loaded.warnings).toEqual([]);
}

const rsfHeader = (order, labels) =>
  axesIn(order)
    .reverse()
    .map(({ name, count, step, origin }, at) =>
      `n=${count} d=${step} o=${origin} ${labels ? `label=${name}` : ''}`.replaceAll(
        '=',
        `${at + 1}=`,
      ),
    )
    .join(' ');

describe('an array', () => {
  test.each(orders)('in the order %s', (order) => {
    expectTheModel(load(raw(stored(order)), { axes: stated(order) }));
    expectTheModel(load(npy(stored(order), shapeOf(order)), { axes: uncounted(order) }));
    expectTheModel(load(rsf(rsfHeader(order, true), stored(order))));
  });

  test('in RSF with no labels has z, x and y from the fastest, and may be on the map', () => {
    const frame = 'map_east=7 map_north=8 map_bearing=100';
    const loaded = load(rsf(`${rsfHeader('yxz')} ${frame}`, stored('yxz')));
    expectTheModel(loaded);
    expect(loaded.medium.mapFrame).toEqual({ east: 7, north: 8, bearing: 100 });
  });

  test.each([
    [raw(stored('yxz')), stated('zyx'), 'y, x, z'],
    [raw(stored('zyx')), stated('yxz'), 'z, y, x'],
    [raw(stored('xyz')), stated('zyx'), 'x, y, z'],
    [npy(stored('yxz'), shapeOf('yxz')), uncounted('zyx'), ', z than'],
  ])('that is stated in the wrong order gets a warning, case %#', (bytes, wrong, cure) => {
    expect(load(bytes, { axes: wrong }).warnings).toEqual([expect.stringContaining(cure)]);
  });

  test.each([
    [npy(stored('zyx'), shapeOf('zyx')), {}, /name: z.*name: y.*name: x/],
    [npy(stored('xyz'), shapeOf('xyz')), { axes: stated('zyx') }, /x before y before z/],
    [
      raw(stored('zyx').with(2 * 144 + 3 * 16 + 4, 0)),
      { axes: stated('zyx') },
      /index \[2, 3, 4\] \(z = 10 m, y = 3075 m, x = 550 m\)/,
    ],
    [
      rsf(`${rsfHeader('yxz')} label2=y label3=Y`, stored('yxz')),
      {},
      /which axis is depth, x and y/,
    ],
  ])('refusal %#', (bytes, options, message) => {
    expect(refusal(bytes, options)).toMatch(message);
  });
});

describe('smoothing and resampling', () => {
  test('resample takes a step along each axis', () => {
    const loaded = load(raw(stored('zyx')), {
      axes: stated('zyx'),
      resample: { x: 5, y: 10, z: 4 },
    });
    expect(loaded.medium.grid.lateral.map(({ count }) => count)).toEqual([21, 38]);
    expect(worstError(loaded)).toBeLessThan(1e-3);
  });

  test('smoothing acts along y', () => {
    const stripes = raw(nodesOf(axesIn('zyx')).map(({ y }) => (y % 50 ? 1000 : 3000)));
    const middle = (smoothing) => load(stripes, { axes: stated('zyx'), smoothing }).speeds[4 * 16];
    // The mean slowness, to the 1% by which boxes differ from a Gaussian.
    expect(Math.abs(middle({ y: 30 }) / 1500 - 1)).toBeLessThan(0.01);
    expect(middle({ x: 30, z: 30 })).toBe(3000);
  });
});

describe('traces', () => {
  const depthStep = 5;
  const cube = nodesOf([axes.y, axes.x]).map(({ x, y }) => ({
    x,
    y,
    inline: y / 12.5,
    crossline: 1000 - x / 12.5,
    speeds: nodesOf([axes.z]).map(({ z }) => speedAt({ z, y, x })),
  }));
  const shuffled = cube.map((_, index) => cube[(index * 37) % cube.length]);

  test.each([
    ['SEG-Y', segy(shuffled), {}],
    ['SU', su(shuffled), {}],
    ['with no line numbers', segy(shuffled.map(({ inline, crossline, ...rest }) => rest)), {}],
    [
      'with no coordinates',
      segy(shuffled.map(({ x, y, ...rest }) => ({ ...rest, crossline: x / 12.5 }))),
      { spacing: { x: 12.5, y: 25 }, origin: { x: 500, y: 3000 } },
    ],
  ])('%s give the model', (_, bytes, options) => {
    expectTheModel(load(bytes, { depthStep, ...options }));
  });

  test.each([
    ['a hole', ({ x, y }) => Math.hypot(x - 600, y - 3100) < 55],
    ['a missing inline', ({ y }) => y === 3050],
    ['half an inline', ({ x, y }) => y === 3050 && x > 560],
    ['an inline and a crossline', ({ x, y }) => y === 3050 || x === 600],
  ])('have slowness interpolated across %s', (_, isGone) => {
    const loaded = load(segy(shuffled.filter((trace) => !isGone(trace))), { depthStep });
    expect(worstError(loaded)).toBeLessThan(1e-3);
    const gone = cube.filter(isGone).length;
    expect(loaded.warnings).toEqual([expect.stringContaining(`${gone} of the 9 × 16 bins`)]);
  });

  test('hold their speeds beyond a ragged outline', () => {
    const isInside = ({ x, y }) => x - 500 + (y - 3000) >= 50;
    const loaded = load(segy(cube.filter(isInside)), { depthStep });
    expect(worstError(loaded, isInside)).toBeLessThan(1e-3);
    expect(loaded.speeds[3]).toBe(Math.fround(speedAt({ z: 0, y: 3000, x: 550 })));
  });

  test('give the section beneath a slanting line', () => {
    const place = ({ x, z }) => ({ z, x: 510 + 0.8 * x, y: 3150 - 0.6 * x });
    const line = (count) =>
      Array.from({ length: count }, (_, at) => ({ ...place({ x: 10 * at }), speeds: [0] }));
    write('line.su', su(line(20)));
    const loaded = load(segy(cube), { depthStep, beneath: 'line.su' });
    expect(loaded.medium.grid.lateral).toMatchObject([{ name: 'x', count: 20, step: 10 }]);
    expect(worstError(loaded, undefined, place)).toBeLessThan(1e-3);
    write('line.su', su(line(40)));
    expect(refusal(segy(cube), { depthStep, beneath: 'line.su' })).toMatch(
      /line\.su reaches y = 2916 m/,
    );
  });
});
