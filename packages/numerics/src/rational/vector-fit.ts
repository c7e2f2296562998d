import type { ComplexArray } from '@paraxial/core';
import { complexArray } from '../complex-value.ts';
import { findZeros } from './fractions.ts';
import { leastSquares } from './least-squares.ts';

/** Real points at which a function is fitted, each with the inverse of the error allowed there. */
export interface Samples {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** For each pole, weight/(x − pole) at the samples. */
function basis({ points, weights }: Samples, poles: ComplexArray): ComplexArray[] {
  return Array.from(poles.real, (poleReal, term) => {
    const column = complexArray(points.length);
    const below = poles.imaginary[term];
    for (let row = 0; row < points.length; row++) {
      const across = points[row] - poleReal;
      const scale = weights[row] / (across * across + below * below);
      column.real[row] = across * scale;
      column.imaginary[row] = below * scale;
    }
    return column;
  });
}

function product(first: ComplexArray, second: ComplexArray): ComplexArray {
  const result = complexArray(first.real.length);
  for (let row = 0; row < first.real.length; row++) {
    result.real[row] =
      first.real[row] * second.real[row] - first.imaginary[row] * second.imaginary[row];
    result.imaginary[row] =
      first.real[row] * second.imaginary[row] + first.imaginary[row] * second.real[row];
  }
  return result;
}

function weighted({ weights }: Samples, values: ComplexArray): ComplexArray {
  const result = complexArray(weights.length);
  for (let row = 0; row < weights.length; row++) {
    result.real[row] = values.real[row] * weights[row];
    result.imaginary[row] = values.imaginary[row] * weights[row];
  }
  return result;
}

/** Gives, for any values at the samples, the residues on these poles that fit them best. */
export function residueFitter(
  samples: Samples,
  poles: ComplexArray,
): (values: ComplexArray) => ComplexArray {
  const solve = leastSquares(basis(samples, poles));
  return (values) => solve(weighted(samples, values));
}

/**
 * Better poles for these values, by one round of vector fitting: fit
 * f·(1 + Σ w/(x − pole)) by Σ c/(x − pole), and take the zeros of the bracket. Any that land above
 * the real axis are mirrored, since the spectrum of a lossy medium lies there.
 */
export function relocatePoles(
  samples: Samples,
  values: ComplexArray,
  poles: ComplexArray,
): ComplexArray {
  const count = poles.real.length;
  const columns = basis(samples, poles);
  const solution = leastSquares([...columns, ...columns.map((column) => product(column, values))])(
    weighted(samples, values),
  );
  const [real, imaginary] = [solution.real, solution.imaginary].map((part) =>
    part.subarray(count).map((weight) => -weight),
  );
  const zeros = {
    real: poles.real.map((part, term) => part + 0.03 * poles.imaginary[term]),
    imaginary: poles.imaginary.map((part) => 1.05 * part),
  };
  findZeros({ poles, residues: { real, imaginary } }, zeros, 1e-4);
  return { real: zeros.real, imaginary: zeros.imaginary.map((part) => -Math.abs(part)) };
}
