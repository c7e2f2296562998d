import type { ComplexArray } from '@paraxial/core';
import { complexVectors, Workspace } from '@paraxial/simd';
import { complexArray, polar, type ComplexValue } from '../complex-value.ts';
import { fastFourierLength } from '../fourier/mixed-radix.ts';
import { planFourier } from '../fourier/transform.ts';

/** Aliasing is this share of a coefficient, and rounding grows by at most its fourth root. */
const aliasing = 1e-12;

/**
 * The first `count` Taylor coefficients of `width` functions that are analytic in the unit disc, on
 * the axes (power, function). `sample` is called for points in order around a circle just inside
 * the disc, and Cauchy's integral is summed by a Fourier transform.
 */
export function taylorCoefficients(
  count: number,
  width: number,
  sample: (point: ComplexValue, into: ComplexArray) => void,
): ComplexArray {
  const length = fastFourierLength(4 * (count + 1));
  const radius = aliasing ** (1 / length);
  const workspace = new Workspace('double');
  const { lanes } = workspace;
  const fourier = planFourier(workspace, length);
  const rows = Math.ceil(width / lanes);
  const block = workspace.allocate(complexVectors, rows * length);
  const { numbers } = block;
  const placeOf = (index: number, point: number): number =>
    2 * lanes * (Math.floor(index / lanes) * length + point) + (index % lanes);

  const values = complexArray(width);
  for (let point = 0; point < length; point++) {
    sample(polar(radius, (2 * Math.PI * point) / length), values);
    for (let index = 0; index < width; index++) {
      numbers[placeOf(index, point)] = values.real[index];
      numbers[placeOf(index, point) + lanes] = values.imaginary[index];
    }
  }
  const transform = workspace.kernel([complexVectors], (k, row) => fourier.forward(k, row));
  for (let row = 0; row < rows; row++) transform(block.at(row * length));

  const coefficients = complexArray(count * width);
  for (let power = 0; power < count; power++) {
    const [place, scale] = [fourier.placeOf(power), 1 / (length * radius ** power)];
    for (let index = 0; index < width; index++) {
      coefficients.real[power * width + index] = scale * numbers[placeOf(index, place)];
      coefficients.imaginary[power * width + index] =
        scale * numbers[placeOf(index, place) + lanes];
    }
  }
  return coefficients;
}
