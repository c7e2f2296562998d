import { InputError, shown, z, type Grid, type PlaneWave } from '@paraxial/core';
import { directions, type LineDirection } from './layout.ts';

/** One term of kz/k = 1 − Σ α·X²/(1 − β·X²), where X is the wavenumber along a line over k. */
export interface Fraction {
  readonly alpha: number;
  readonly beta: number;
}

/** The fractions that are taken along each direction. */
export type SplitEquation = readonly (readonly [LineDirection, readonly Fraction[]])[];

/**
 * The square root's continued fraction, as partial fractions. Order 1 is the 15° equation and
 * order 2 the 45° one.
 */
export function continuedFraction(order: number): Fraction[] {
  return Array.from({ length: Math.ceil(order / 2) }, (_, index) => {
    const angle = ((index + 1) * Math.PI) / (order + 1);
    if (2 * index + 1 === order) return { alpha: 1 / (order + 1), beta: 0 };
    return { alpha: (2 * Math.sin(angle) ** 2) / (order + 1), beta: Math.cos(angle) ** 2 };
  });
}

export const splittingOption = z.enum(['two-way', 'four-way']);

/** The cell's dy/dx, or nothing in 2-D. */
export function aspectOf({ lateral }: Grid): number | undefined {
  return lateral.length > 1 ? lateral[0].step / lateral[1].step : undefined;
}

/** The same, for a plane wave. */
export function aspectFor({ azimuth, aspect = 1 }: PlaneWave): number | undefined {
  return azimuth === undefined ? undefined : aspect;
}

/** Brown's splitting: the 2-D equation along each axis. It lacks the term in kx²·ky². */
export function twoWay(fractions: readonly Fraction[], aspect: number | undefined): SplitEquation {
  const axes: LineDirection[] = aspect === undefined ? ['x'] : ['x', 'y'];
  return axes.map((axis) => [axis, fractions]);
}

/**
 * Shares one fraction among the axes and the diagonals, so that the sum matches it at every azimuth
 * up to the fourth power of the sine. `axisShare` is Bécache's b1: on square cells, an axis's α
 * where the fraction's is 1/2.
 */
export function fourWay(
  { alpha, beta }: Fraction,
  aspect: number,
  axisShare: number,
): SplitEquation {
  const [cosineSquared, sineSquared] = [1 / (1 + aspect ** 2), 1 / (1 + aspect ** -2)];
  const diagonalShare = 0.5 - axisShare;
  // A direction's α, and its α·β, as they are for the 45° equation.
  const part = (share: number, product: number): Fraction[] => [
    { alpha: 2 * alpha * share, beta: (4 * beta * product) / share },
  ];
  const axis = (along: number, across: number): Fraction[] =>
    part(0.5 - 2 * diagonalShare * along, 1 / 8 - along / (24 * across));
  const diagonal = part(diagonalShare, 1 / (48 * cosineSquared * sineSquared));
  return [
    ['x', axis(cosineSquared, sineSquared)],
    ['y', axis(sineSquared, cosineSquared)],
    ['diagonal', diagonal],
    ['antidiagonal', diagonal],
  ];
}

/** Beyond √3, an axis would need a negative β. */
export function requireNearlySquare(aspect: number): void {
  if (Math.max(aspect, 1 / aspect) <= Math.sqrt(3)) return;
  throw new InputError({
    problem: `four-way splitting needs cells at most 1.73 times as long as wide, and dy/dx is ${shown(aspect, 3)}`,
    cure: 'Set propagator.splitting to two-way, or use a Fourier scheme, which needs no splitting.',
    option: ['splitting'],
  });
}

/** A wave's X along a direction, and the direction's spacing over dx. */
export function alongDirection(
  direction: LineDirection,
  { sine, azimuth, aspect = 1 }: PlaneWave,
): { sine: number; spacing: number } {
  if (azimuth === undefined) return { sine, spacing: 1 };
  const [y, x] = [directions[direction][0] * aspect, directions[direction][1]];
  const [spacing, angle] = [Math.hypot(x, y), (azimuth * Math.PI) / 180];
  return { sine: (sine * (x * Math.cos(angle) + y * Math.sin(angle))) / spacing, spacing };
}

/** Σ α·X²/(1 − β·X²) over all directions. */
export function sumOfFractions(equation: SplitEquation, wave: PlaneWave): number {
  let sum = 0;
  for (const [direction, fractions] of equation) {
    const square = alongDirection(direction, wave).sine ** 2;
    for (const { alpha, beta } of fractions) sum += (alpha * square) / (1 - beta * square);
  }
  return sum;
}
