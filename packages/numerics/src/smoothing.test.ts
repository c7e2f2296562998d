import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smoothSlowness } from './smoothing.ts';

const axis = (name, count, step) => ({ name, count, step, origin: 0, unit: 'm' });
const travelTime = (speeds) => speeds.reduce((sum, speed) => sum + 1 / speed, 0);

test('a step in slowness becomes the normal distribution function', () => {
  const speeds = new Float32Array(400).fill(1500).fill(4500, 200);
  smoothSlowness(speeds, [axis('z', 400, 5)], 105);
  // The step lies at node 199.5, so these nodes are 0.5, 1.5 and 2.5 deviations below it.
  const tabulated = { 210: 0.6915, 231: 0.9332, 252: 0.9938, 189: 0.3085 };
  for (const [node, expected] of Object.entries(tabulated)) {
    const share = (1 / speeds[node] - 1 / 1500) / (1 / 4500 - 1 / 1500);
    expect(Math.abs(share - expected)).toBeLessThan(0.01);
  }
});

test.each([
  [3, 2],
  [10, 47],
  [0, 30],
  [85, 0],
])('a point spreads by %d m in x and %d m in depth', (x, z) => {
  const speeds = new Float32Array(101 * 121).fill(4096);
  speeds[50 * 121 + 60] = 1;
  smoothSlowness(speeds, [axis('z', 101, 5), axis('x', 121, 10)], { x, z });
  const moment = (offset) =>
    speeds.reduce((sum, speed, node) => sum + (1 / speed - 1 / 4096) * offset(node) ** 2, 0);
  const deviation = (offset) => Math.sqrt(moment(offset) / moment(() => 1));
  expect(deviation((node) => 10 * ((node % 121) - 60))).toBeCloseTo(x, 2);
  expect(deviation((node) => 5 * (Math.floor(node / 121) - 50))).toBeCloseTo(z, 2);
});

test('any smoothing keeps the travel time and makes no new extremes', () => {
  const profile = fc.array(fc.integer({ min: 300, max: 8000 }), { minLength: 1, maxLength: 40 });
  const property = fc.property(
    profile,
    fc.double({ min: 0, max: 500, noNaN: true }),
    (given, by) => {
      const speeds = Float32Array.from(given);
      smoothSlowness(speeds, [axis('z', given.length, 10)], by);
      expect(travelTime(speeds) / travelTime(given)).toBeCloseTo(1, 6);
      expect(Math.min(...speeds)).toBeGreaterThanOrEqual(Math.min(...given));
      expect(Math.max(...speeds)).toBeLessThanOrEqual(Math.max(...given));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a deviation far larger than the model leaves the harmonic mean', () => {
  const speeds = Float32Array.of(1000, 3000, 3000, 1000, 1000, 3000);
  smoothSlowness(speeds, [axis('z', 2, 10), axis('x', 3, 10)], 1e12);
  speeds.forEach((speed) => expect(speed).toBeCloseTo(1500, 2));
});
