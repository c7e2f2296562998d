import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import plugin from './index.ts';

const folder = mkdtempSync(join(tmpdir(), 'paraxial-field-'));
afterAll(() => rmSync(folder, { recursive: true }));

const water = { depths: [0, 100], speeds: [1500, 1500], densities: [1, 1], attenuations: [0, 0] };
const halfspace = { speed: 1700, density: 2, attenuation: 0 };
const waveguide = { column: () => ({ seabed: 100, layers: [water], halfspace }) };

function start(text, options = {}) {
  const file = join(folder, 'field.csv');
  writeFileSync(file, text);
  const warnings = [];
  const host = {
    input: (path) => path,
    warn: (one) => warnings.push(one),
    once: (_, work) => work(),
  };
  return {
    ...plugin.create(plugin.options.parse({ file, ...options }), { host, waveguide }),
    warnings,
  };
}

/** Like a trapped mode: a sine in the water, and a decay under a kink at the seabed. */
const mode = (depth) =>
  Math.sin(0.09 * Math.min(depth, 100)) * Math.exp(-0.08 * Math.max(0, depth - 100));

function table(step, { deepest = 200, prefix = '' } = {}) {
  const depths = Array.from({ length: deepest / step }, (_, at) => (at + 1) * step);
  return depths.map((depth) => `${prefix}${depth},${mode(depth)},${-2 * mode(depth)}\n`).join('');
}
const plain = { frequency: 50, range: 0 };
const full = `frequency_hz,range_m,depth_m,re,im\n${['60,400,', '50,400,', '50,900,'].map((prefix) => table(2, { prefix })).join('')}`;

test('the field converges at sixth order, up to the surface and a kink', () => {
  const depths = Float64Array.from({ length: 1999 }, (_, at) => at / 10);
  const [coarse, fine] = [4, 2].map((step) => {
    const { real } = start(table(step), plain).launch(50).at(depths);
    return Math.max(...real.map((value, at) => Math.abs(value - mode(depths[at]))));
  });
  expect(fine).toBeLessThan(1e-6);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(5.5);
});

test('pressure is reduced by the root of its range, keeps its phase, and ends with the file', () => {
  const source = start(full, { range: 400 });
  expect(source).toMatchObject({ range: 400, warnings: [] });
  expect(source.units).toEqual([50, 60].map((one, index) => ({ index, frequencies: [one] })));
  const launch = source.launch(60);
  const { real, imaginary } = launch.at(Float64Array.of(0, 31, 200.1));
  expect([...real]).toEqual([0, expect.closeTo(20 * mode(31), 4), 0]);
  expect([imaginary[1], launch.deepest]).toEqual([-2 * real[1], 200]);
  expect(start(full, { range: 400, frequency: 60 }).units).toEqual([
    { index: 0, frequencies: [60] },
  ]);
});

test('rows may come in any order', () => {
  const at = (text) => start(text, plain).launch(50).at(Float64Array.of(33, 150.5));
  expect(at(table(4).split('\n').reverse().join('\n'))).toEqual(at(table(4)));
});

test.each([
  [table(20), /no sample between 0 and 20 m.*every 10 m/],
  [table(2, { deepest: 104 }), /ends at 104 m, where it is only 9.1 dB/],
])('warning %#', (text, message) => {
  expect(start(text, plain).warnings).toEqual([expect.stringMatching(message)]);
});

test.each([
  [table(4), { range: 0 }, /no frequency column/],
  [table(4), { frequency: 50 }, /no range column.*Give 0/],
  [full, {}, /2 ranges.*400, 900 m/],
  [full, { range: 900, frequency: 60 }, /no field at 60 Hz. Choose from 50 Hz/],
  [`${table(50)}100,1,1`, plain, /line 5: the depth 100 m comes a second time/],
  [`${table(50)}-3,1,1`, plain, /line 5: the depth -3 m is above/],
  [table(100), plain, /only 2 depths/],
  ['1,0,0\n2,0,0\n3,0,0\n4,0,0', plain, /zero at every depth/],
  [table(4, { prefix: '0,10,' }), {}, /line 1: the frequency is not above zero/],
])('refusal %#', (text, options, message) => expect(() => start(text, options)).toThrow(message));
