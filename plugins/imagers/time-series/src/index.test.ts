import { createAtSea, flatWaveguide, layerOf, listenTo, sourceAt } from '@paraxial/testing';
import { columnValues, coordinate, describeTable } from 'paraxial/plugin';
import { expect, test } from 'vitest';
import plugin from './index.ts';

const water = layerOf([0, 1500], [500, 1500]);
const open = flatWaveguide([water], { speed: 1500, density: 1, attenuation: 0 });
const band = (from, step, count) => Array.from({ length: count }, (_, at) => from + at * step);
const create = (options, frequencies, waveguide = open) =>
  createAtSea(
    plugin,
    { range: 1000, depth: 200, ...options },
    { waveguide, source: sourceAt(150, frequencies) },
  );

/** The direct path and the surface's echo, as [length, sign]. */
const paths = (range, depth) => [
  [Math.hypot(range, depth - 150), 1],
  [Math.hypot(range, depth + 150), -1],
];
const lloydMirror = (frequency, range, depth) =>
  [Math.cos, Math.sin].map((part) =>
    paths(range, depth).reduce(
      (sum, [length, sign]) =>
        sum + (sign * part((2 * Math.PI * frequency * length) / 1500)) / length,
      0,
    ),
  );
const ricker = (time) =>
  (1 - 2 * (Math.PI * 30 * time) ** 2) * Math.exp(-((Math.PI * 30 * time) ** 2));

test.each([
  [{ range: 1000 }, 't', Infinity, 1],
  [{ range: 1000, start: 0.5, sampleInterval: 0.0013 }, 't', Infinity, 0.4],
  [{ range: [700, 1000, 9000] }, 'reduced_time', 1500, 1],
  [{ range: [700, 1000], reductionSpeed: 1800 }, 'reduced_time', 1800, 1],
])('%j gives s(t − R/c)/R less its echo', async (options, name, speed, lowest) => {
  const frequencies = band(lowest, 1, 120);
  const listener = create({ ...options, depth: [200, 40], wavelet: { ricker: 30 } }, frequencies);
  const [table] = await listenTo(listener, sourceAt(150, frequencies), lloydMirror);
  const {
    axes: [time, ranges, depths],
    title,
  } = describeTable(table);
  expect([time.name, listener.warnings]).toEqual([name, []]);
  expect(title.includes(`${speed} m/s`)).toBe(name !== 't');
  expect(time.count * time.step).toBeCloseTo(1, 2);
  let [error, peak] = [0, 0];
  columnValues(table, 'pressure').forEach((value, at) => {
    const range = coordinate(ranges, Math.floor(at / 2) % ranges.count);
    const t = coordinate(time, Math.floor(at / 2 / ranges.count)) + range / speed;
    const expected = paths(range, coordinate(depths, at % 2)).reduce(
      (sum, [length, sign]) => sum + (sign * ricker(t - length / 1500)) / length,
      0,
    );
    [error, peak] = [
      Math.max(error, range * Math.abs(value - expected)),
      Math.max(peak, range * expected),
    ];
  });
  expect(peak).toBeGreaterThan(0.9);
  expect(error).toBeLessThan(1e-4);
});

test('the default pulse peaks at 1/R on arrival, and dies away', async () => {
  const frequencies = band(100, 2, 51);
  const direct = (frequency) =>
    [Math.cos, Math.sin].map((part) => part(2 * Math.PI * frequency * 2) / 3000);
  const [table] = await listenTo(
    create({ range: 3000 }, frequencies),
    sourceAt(150, frequencies),
    direct,
  );
  const [[time], trace] = [describeTable(table).axes, [...columnValues(table)]];
  expect(3000 * Math.max(...trace)).toBeCloseTo(1, 5);
  expect(coordinate(time, trace.indexOf(Math.max(...trace)))).toBeCloseTo(2, 9);
  // The pulse repeats every 0.5 s. At 0.1 s from it, a Hann taper's side lobes are 3e-4.
  const late = trace.filter((_, sample) => Math.abs(coordinate(time, sample) - 2.25) < 0.15);
  expect(3000 * Math.max(...late.map(Math.abs))).toBeLessThan(3e-4);
});

test('warns of wrap-around, with a spacing that cures it', () => {
  const pekeris = flatWaveguide([water], { speed: 1700, density: 1.5, attenuation: 0 });
  const warningsAt = (step) => create({ range: 20000 }, band(50, step, 60), pekeris).warnings;
  const [, spacing] = /wraps around.* ([\d.]+) Hz apart/.exec(warningsAt(1)[0]);
  expect(warningsAt(Number(spacing))).toEqual([]);
  expect(create({ start: 0 }, band(50, 2, 60)).warnings).toEqual([
    expect.stringMatching(/`start`/),
  ]);
});

test('warns where the band cuts the wavelet off, and names one that does not', () => {
  const warningsIn = (from, count) =>
    create({ wavelet: { ricker: 30 } }, band(from, 1, count)).warnings;
  expect(warningsIn(20, 21)).toEqual([expect.stringMatching(/cuts off.* 6 to 78 Hz/)]);
  expect(warningsIn(6, 73)).toEqual([]);
});

test.each([
  [{}, [50], /only one.*from: 20, to: 100, step/],
  [{}, [50, 60, 80], /rise evenly/],
  [{}, [70, 60, 50], /rise evenly/],
  [{ sampleInterval: 2 }, [50, 51], /cannot hold 51 Hz/],
  [{ sampleInterval: 1e-9 }, [50, 51], /would hold/],
])('refuses %j at %j Hz', (options, frequencies, message) => {
  expect(() => create(options, frequencies)).toThrow(message);
});
