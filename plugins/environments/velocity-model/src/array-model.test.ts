import { describe, expect, test } from 'vitest';
import { flipped, grid, npy, raw, rsf, workbench } from './files.fixture.ts';

const { write, load, refusal } = workbench();
const model = grid(37, 50, (row, column) => 1500 + 40 * row + column);
const z = { name: 'z', count: 37, step: 12.5, origin: 0 };
const x = { name: 'x', count: 50, step: 25, origin: 5000 };
const axes = [z, x];
const uncounted = axes.map((axis) => ({ ...axis, count: undefined }));
const mapped = (change) => model.map((row) => row.map(change));
const withValue = (value) => model.with(3, model[3].with(17, value));
const header = 'n1=37 d1=12.5 n2=50 d2=25 o2=5000';

test('a scale multiplies every speed', () => {
  expect(load(raw(model), { axes, scale: 1.25 }).rows).toEqual(mapped((speed) => 1.25 * speed));
});

describe('one model, however it is stored', () => {
  const upperCase = [
    { ...x, name: 'X' },
    { ...z, name: 'Z' },
  ];
  test.each([
    ['raw', raw(model), { axes }],
    ['raw with depth fastest', raw(flipped(model)), { axes: upperCase }],
    ['big-endian', raw(model).swap32(), { axes, byteOrder: 'big' }],
    ['float64', raw(model, Float64Array), { axes, type: 'float64' }],
    ['NPY', npy(model), { axes: uncounted }],
    ['NPY with depth fastest', npy(flipped(model)), { axes: [x, z] }],
    ['NPY with a spare axis', npy(model, [37, 1, 50]), { axes }],
    ['RSF', rsf(header, flipped(model)), {}],
    ['RSF cut from a cube', rsf('n1=37 d1=12.5 n2=1 n3=50 d3=25 o3=5000', flipped(model)), {}],
    [
      'RSF in km',
      rsf('n1=37 d1=.0125 unit1=KM n2=50 d2=.025 o2=5 label2="Distance (km)"', flipped(model)),
      {},
    ],
    ['RSF labelled', rsf('n2=37 d2=12.5 label2=Depth n1=50 d1=25 o1=5000', model), {}],
    ['RSF overridden', rsf('n1=37 d1=.004 unit1=s n2=50', flipped(model)), { axes: [x, z] }],
  ])('%s', (_, bytes, options) => {
    const { depth, across, rows, speeds, warnings } = load(bytes, options);
    expect([depth, across]).toEqual(axes.map((axis) => ({ ...axis, unit: 'm' })));
    expect(rows).toEqual(model);
    expect(warnings).toEqual([]);
    expect(speeds.buffer).toBeInstanceOf(SharedArrayBuffer);
  });

  test.each([
    ['km/s', 1000],
    ['ft/s', 0.3048],
  ])('in %s', (unit, factor) => {
    const { rows, warnings } = load(raw(mapped((speed) => speed / factor)), { axes, unit });
    expect(rows[10][20]).toBeCloseTo(1920, 3);
    expect(warnings).toEqual([]);
  });

  test('RSF in feet, with a data file that is recorded as an input', () => {
    write('model.bin', raw(flipped(model)));
    const text = 'n1=37 d1=50 unit1=ft n2=50 d2=25 data_format=native_float in="model.bin"\n';
    const { depth, inputs } = load(text);
    expect([depth.step, inputs]).toEqual([15.24, ['model.dat', 'model.bin']]);
  });

  test.each([
    ['raw', raw([1500, 1600, 1800]), { axes: [{ ...z, count: 3 }] }],
    ['NPY', npy([1500, 1600, 1800], [3, 1]), { axes: [uncounted[0]] }],
    ['RSF', rsf('n1=3 d1=12.5', [1500, 1600, 1800]), {}],
  ])('a %s profile', (_, bytes, options) => {
    const { rows, medium } = load(bytes, options);
    expect([rows, medium.physics]).toEqual([[[1500], [1600], [1800]], []]);
  });
});

describe('smoothing and resampling', () => {
  // Slowness that is linear in x and z is not changed by either, away from the edges.
  const speedAt = (depth, distance) => 1 / (6e-4 - 4e-7 * depth - 1e-7 * distance);
  const linear = raw(grid(37, 50, (row, column) => speedAt(12.5 * row, 25 * column)));

  test.each([
    [{ z: 5 }, 91, 50],
    [{ x: 10, z: 25 }, 19, 123],
    [{ x: 75 }, 37, 17],
  ])('resample: %o', (resample, depths, positions) => {
    const { depth, across, rows } = load(linear, { axes, resample });
    expect([depth.count, across.count, across.origin]).toEqual([depths, positions, 5000]);
    expect(rows[7][9]).toBeCloseTo(speedAt(7 * depth.step, 9 * across.step), 2);
  });

  test('smoothing acts on slowness, along the axis that is named', () => {
    const stripes = npy(flipped(grid(37, 50, (row) => (row % 2 ? 1000 : 3000))));
    const smoothed = (smoothing) => load(stripes, { axes: [x, z], smoothing }).rows[18][5];
    expect(smoothed({ z: 30 })).toBeCloseTo(1500, 0);
    expect(smoothed({ x: 30 })).toBe(3000);
  });
});

describe('refusals', () => {
  const place = 'model.dat, index [3, 17] (z = 37.5 m, x = 5425 m): the speed is';
  test.each([0, -999.25, NaN, Infinity])('a speed of %d is named', (value) => {
    const message = refusal(raw(withValue(value).with(9, model[9].with(0, 0))), { axes });
    expect(message).toContain(`${place} ${value}`);
    expect(message).toContain('2 of the 1850 values are zero, negative, NaN or infinite');
  });

  test.each([
    [raw(withValue(NaN)), { axes }, /is NaN; 1 of the 1850 values is/],
    [raw(withValue(1e30)), { axes }, /\[3, 17\].*1e\+30 m\/s.*outside 20 to 30000/],
    [raw(withValue(1)), { axes }, /\[3, 17\].*is 1 m\/s/],
    [raw(mapped((speed) => speed / 1000)), { axes }, /1.5 to 2.989.*Set `unit: km\/s`/],
    [raw(mapped((speed) => 1 / speed)), { axes }, /looks like slowness/],
    [raw(mapped((speed) => 1000 / speed)), { axes }, /looks like slowness/],
    [raw(model), { axes, unit: 'km/s' }, /^\[unit\].*too fast for km\/s/],
    [raw(model).swap32(), { axes }, /1500 to 2989. Set `byteOrder: big`/],
    [raw(mapped(() => 1500)).swap32(), { axes }, /Set `byteOrder: big`/],
    [raw(mapped((speed) => speed / 1000)).swap32(), { axes }, /Set `byteOrder: big`/],
    [raw(model), { axes, byteOrder: 'big' }, /Set `byteOrder: little`/],
    [raw(model), {}, /`axes`/],
    [raw(model), { axes: uncounted }, /^\[axes.0\].*no count/],
    [raw(model), { axes: [{ ...z, count: 40 }, x] }, /7400 bytes.*40 × 50/],
    [npy(model), {}, /^\[axes\].*shape 37 × 50/],
    [npy(flipped(model)), { axes }, /50 × 37, but `axes` states 37 × 50.*transposed.*x before z/],
    [npy(model), { axes: [z, { ...x, count: 51 }] }, /37 × 50, but `axes` states 37 × 51/],
    [npy(model), { axes: [z] }, /37 × 50, but `axes` states 37 \(z\)/],
    [npy(model, [37, 5, 10]), { axes }, /37 × 5 × 10, but `axes` states 37 × 50/],
    [npy(model, [37, 5, 5, 2]), { axes }, /37 × 5 × 5 × 2, but a model has one, two or three/],
    [npy([model[0]]), { axes: uncounted }, /only one depth/],
    [npy(model), { axes, byteOrder: 'big' }, /^\[byteOrder\].*model.dat is NPY/],
    [raw(model), { axes, depthStep: 5 }, /^\[depthStep\].*is raw/],
    [rsf('n1=37 d1=12.5 n2=50', flipped(model)), {}, /no step d2.*`axes`/],
    [rsf(`${header} unit1=s`, flipped(model)), {}, /axis 1 is in "s"/],
    [rsf(`${header} label1=Time`, flipped(model)), {}, /axis 1 is labelled "Time"/],
    [rsf(`${header} label1=x label2=y`, flipped(model)), {}, /which axis is depth/],
    [raw(model), { axes, resample: { z: 500 } }, /^\[resample.z\].*450 m/],
    [raw(model), { axes, resample: { x: 0.001, z: 0.001 } }, /^\[resample\].*too large/],
  ])('case %#', (bytes, options, message) => {
    expect(refusal(bytes, options)).toMatch(message);
  });
});

test.each([
  ['halved', raw(mapped((speed) => speed / 2)), { axes }, /750 to 1494.5 m\/s.*halved/],
  ['in ft/s', raw(mapped((speed) => speed / 0.3048)), { axes }, /`unit: ft\/s`/],
  ['in km', rsf('n1=37 d1=.0125 n2=50 d2=.025', flipped(model)), {}, /0.0125 m.*kilometres/],
  ['on its side', npy(flipped(model)), { axes: uncounted }, /faster along x.*x before z/],
])('a model that looks %s gets a warning', (_, bytes, options, message) => {
  expect(load(bytes, options).warnings).toEqual([expect.stringMatching(message)]);
});

describe('the order of the axes of a raw file', () => {
  const noise = (row, column) => (Math.sin(12.9 * row + 78.2 * column) * 43758.5) % 1;
  const geology = {
    layers: (down) => 1500 + 600 * Math.floor(5 * down),
    gradient: (down) => 1500 + 2000 * down,
    folds: (down, along) => 2000 + 300 * Math.floor(8 * down + Math.sin(7 * along)),
    salt: (down, along) => (Math.hypot(down - 0.6, along - 0.4) < 0.2 ? 4500 : 1500 + 2000 * down),
  };
  const featureless = { constant: () => 2000, random: (...at) => 3000 + 1000 * noise(...at) };
  const shapes = [
    [70, 180],
    [50, 200],
    [101, 100],
    [64, 64],
    [150, 40],
  ];
  const make = (speed, depths, positions) => ({
    rows: grid(depths, positions, (row, column) => speed(row / depths, column / positions)),
    stated: [
      { name: 'z', count: depths, step: 10 },
      { name: 'x', count: positions, step: 10 },
    ],
  });

  test.each(Object.entries({ ...geology, ...featureless }))('true %s passes', (_, speed) => {
    for (const shape of shapes) {
      const { rows, stated } = make(speed, ...shape);
      expect(load(raw(rows), { axes: stated }).warnings).toEqual([]);
      expect(load(raw(flipped(rows)), { axes: stated.toReversed() }).warnings).toEqual([]);
    }
  });

  test.each(['layers', 'gradient', 'folds'])('transposed %s is refused', (name) => {
    const { rows, stated } = make(geology[name], 70, 180);
    expect(refusal(raw(flipped(rows)), { axes: stated })).toMatch(/transposed.*x before z/);
  });

  test.each([shapes[1], shapes[3]])('at %d × %d it is only warned of', (...shape) => {
    const { rows, stated } = make(geology.folds, ...shape);
    const { warnings } = load(raw(flipped(rows)), { axes: stated });
    expect(warnings).toEqual([expect.stringMatching(/transposed/)]);
  });

  test('a vertical fault where lines of the other length would end is not refused', () => {
    const faulted = (down, along) => geology.layers(down + (along >= 0.5 ? 0.03 : 0));
    const { rows, stated } = make(faulted, 100, 200);
    expect(load(raw(rows), { axes: stated }).rows).toEqual(rows);
  });
});

describe("an RSF header's unit", () => {
  const inUnit = (unit, metres) =>
    rsf(`${header} unit="${unit}"`, flipped(mapped((speed) => speed / metres)));

  test.each([
    ['ft/s', 0.3048],
    ['Feet per second', 0.3048],
    ['KM/SEC', 1000],
    ['m s-1', 1],
  ])('of %s is read', (unit, metres) => {
    expect(load(inUnit(unit, metres), {}).rows[3][17]).toBeCloseTo(1637, 2);
  });

  test('gives way to the option, with a warning', () => {
    const { rows, warnings } = load(inUnit('km/s', 1), { unit: 'm/s' });
    expect(rows).toEqual(model);
    expect(warnings.join()).toMatch(/is m\/s and is used.*says km\/s/);
  });

  test('is refused where it is no speed', () => {
    expect(refusal(inUnit('kg/m^3', 1), {})).toMatch(/"kg\/m\^3".*set `unit`/);
  });
});
