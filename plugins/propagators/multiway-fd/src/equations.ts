import {
  continuedFraction,
  fourWay,
  InputError,
  requireNearlySquare,
  shown,
  twoWay,
  type SplitEquation,
} from 'paraxial/plugin';

export interface Family {
  readonly angle: 45 | 60;
  readonly splitting: 'two-way' | 'four-way';
  /** The free coefficient of the four-way 45° family, and that of the 60° one. */
  readonly coefficients: { readonly b1: number; readonly a1: number };
}

/**
 * To match the sixth power of the sine, each direction needs Σ α·β = 1/12 and Σ α·β² = 1/20, and
 * an axis and a diagonal together need Σ α = 1/2. One fraction on a diagonal leaves an axis 13/36.
 */
function sixtyDegrees(a1: number): SplitEquation {
  const rest = 1 / 12 - (13 * a1) / 36;
  const a2 = (1 / 20 - a1 / 12) / rest;
  const b2 = rest / (a2 - a1);
  const axis = [
    { alpha: 13 / 36 - b2, beta: a1 },
    { alpha: b2, beta: a2 },
  ];
  const diagonal = [{ alpha: 5 / 36, beta: 3 / 5 }];
  return [
    ['x', axis],
    ['y', axis],
    ['diagonal', diagonal],
    ['antidiagonal', diagonal],
  ];
}

/** `aspect` is the cell's dy/dx, or nothing in 2-D. */
export function equationOf(family: Family, aspect: number | undefined): SplitEquation {
  const { angle, splitting, coefficients } = family;
  const fractions = continuedFraction(angle === 45 ? 2 : 4);
  if (aspect === undefined || splitting === 'two-way') return twoWay(fractions, aspect);
  return angle === 45
    ? fourWay(fractions[0], aspect, coefficients.b1)
    : sixtyDegrees(coefficients.a1);
}

/** Refuses cells on which the family has no sound member. */
export function requireFitting(family: Family, aspect: number | undefined): void {
  if (aspect === undefined || family.splitting === 'two-way') return;
  if (family.angle === 60 && Math.abs(aspect - 1) > 0.01) {
    throw new InputError({
      problem: `the four-way 60° family exists only on square cells, and dy/dx is ${shown(aspect, 3)}`,
      cure: 'Set propagator.angle to 45, or propagator.splitting to two-way.',
      option: ['angle'],
    });
  }
  requireNearlySquare(aspect);
  const fractions = equationOf(family, aspect).flatMap(([, each]) => each);
  if (fractions.every(({ alpha, beta }) => alpha > 0 && beta <= 1 + 1e-9)) return;
  throw new InputError({
    problem: `with dy/dx = ${shown(aspect, 3)}, b1 = ${shown(family.coefficients.b1)} puts a pole among the travelling waves`,
    cure: 'Use a b1 nearer to 0.3.',
    option: ['coefficients', 'b1'],
  });
}
