import type { ComplexArray } from '@paraxial/core';
import { complexArray } from '../complex-value.ts';

/** Takes from `vector` its part along the unit vector `unit`, and stores that part's size. */
function remove(vector: ComplexArray, unit: ComplexArray, sizes: ComplexArray, at: number): void {
  const { real: a, imaginary: b } = unit;
  const { real: c, imaginary: d } = vector;
  let real = 0;
  let imaginary = 0;
  for (let row = 0; row < a.length; row++) {
    real += a[row] * c[row] + b[row] * d[row];
    imaginary += a[row] * d[row] - b[row] * c[row];
  }
  for (let row = 0; row < a.length; row++) {
    c[row] -= real * a[row] - imaginary * b[row];
    d[row] -= real * b[row] + imaginary * a[row];
  }
  sizes.real[at] = real;
  sizes.imaginary[at] = imaginary;
}

function norm({ real, imaginary }: ComplexArray): number {
  let sum = 0;
  for (let row = 0; row < real.length; row++) sum += real[row] ** 2 + imaginary[row] ** 2;
  return Math.sqrt(sum);
}

/** A column of which less than this share is new adds only rounding, and gets no weight. */
const leastNewShare = 1e-13;

/**
 * Complex least squares by modified Gram–Schmidt, which is backward stable when the right side is
 * swept like one more column. It overwrites the columns and the right sides.
 */
export function leastSquares(
  columns: readonly ComplexArray[],
): (rightSide: ComplexArray) => ComplexArray {
  const count = columns.length;
  const upper = complexArray(count * count);
  const scales = columns.map((column, index) => {
    const whole = norm(column);
    for (let earlier = 0; earlier < index; earlier++) {
      remove(column, columns[earlier], upper, earlier * count + index);
    }
    const left = norm(column);
    const scale = left > leastNewShare * whole ? 1 / left : 0;
    for (let row = 0; row < column.real.length; row++) {
      column.real[row] *= scale;
      column.imaginary[row] *= scale;
    }
    return scale;
  });

  return (rightSide) => {
    const solution = complexArray(count);
    const { real, imaginary } = solution;
    for (let index = 0; index < count; index++) remove(rightSide, columns[index], solution, index);
    for (let row = count - 1; row >= 0; row--) {
      for (let later = row + 1; later < count; later++) {
        const at = row * count + later;
        real[row] -= upper.real[at] * real[later] - upper.imaginary[at] * imaginary[later];
        imaginary[row] -= upper.real[at] * imaginary[later] + upper.imaginary[at] * real[later];
      }
      real[row] *= scales[row];
      imaginary[row] *= scales[row];
    }
    return solution;
  };
}

/** The same for real columns and one right side. */
export function realLeastSquares(
  columns: readonly Float64Array[],
  rightSide: Float64Array,
): Float64Array {
  const lifted = (real: Float64Array): ComplexArray => ({ real, imaginary: real.map(() => 0) });
  return leastSquares(columns.map(lifted))(lifted(rightSide)).real;
}
