import { expect, it } from 'vitest';
import { asStraightPieces } from './interpolation.ts';

function resample(depths, speedAt, kind) {
  const rows = depths.map((depth) => [depth, speedAt(depth)]);
  return asStraightPieces({ rows, lines: depths }, kind).rows;
}

/** The error midway along the chords, where it is greatest. */
const worstError = (rows, speedAt) =>
  Math.max(
    ...rows
      .slice(1)
      .map(([depth, speed], at) =>
        Math.abs((speed + rows[at][1]) / 2 - speedAt((depth + rows[at][0]) / 2)),
      ),
  );

it.each([
  ['N', [0, 300], (z) => 1550 / Math.sqrt(1 + z / 2000)],
  ['S', [0, 20, 90, 130, 300], (z) => 1520 - 0.4 * z + 3e-3 * z ** 2 - 6e-6 * z ** 3],
  ['S', [0, 70, 300], (z) => 1520 - 0.4 * z + 1e-3 * z ** 2],
  ['P', [0, 70, 100, 300], (z) => 1480 + 0.1 * z + 2e-4 * z ** 2],
  ['S', [0, 300], (z) => 1480 + z / 10],
])('%s through %j follows a curve of its own kind to 0.002 m/s', (kind, depths, speedAt) => {
  expect(worstError(resample(depths, speedAt, kind), speedAt)).toBeLessThan(0.00202);
});

it('a spline overshoots a step, and a monotone cubic does not', () => {
  const span = (kind) => {
    const rows = resample([0, 40, 50, 60, 100], (z) => (z < 55 ? 1520 : 1490), kind);
    return Math.max(...rows.map(([, speed]) => Math.abs(speed - 1505)));
  };
  expect(span('S')).toBeGreaterThan(16);
  expect(span('P')).toBe(15);
});
