import type { ComplexNumber } from '@paraxial/core';
import { polar } from '@paraxial/numerics';
import type { Line } from './trial.ts';

export { seededRandom } from '@paraxial/numerics';

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** `a + factor·b`. */
export function combined(a: ComplexNumber, factor: number, b: ComplexNumber): ComplexNumber {
  return { real: a.real + factor * b.real, imaginary: a.imaginary + factor * b.imaginary };
}

/** Σ conj(a)·b. */
export function innerProduct(a: Line, b: Line): ComplexNumber {
  let [real, imaginary] = [0, 0];
  a.forEach((left, at) => {
    real += left.real * b[at].real + left.imaginary * b[at].imaginary;
    imaginary += left.real * b[at].imaginary - left.imaginary * b[at].real;
  });
  return { real, imaginary };
}

export const norm = (line: Line): number => Math.sqrt(innerProduct(line, line).real);

export function distance(a: Line, b: Line): number {
  return norm(a.map((value, at) => combined(value, -1, b[at])));
}

/** A Gaussian beam. Lengths are in cells, and `phasePerCell` is kx·dx. */
export function beam(count: number, centre: number, width: number, phasePerCell: number): Line {
  return Array.from({ length: count }, (_, node) =>
    polar(Math.exp(-(((node - centre) / width) ** 2)), phasePerCell * (node - centre)),
  );
}

export function noise(count: number, random: () => number): Line {
  return Array.from({ length: count }, () => ({ real: random() - 0.5, imaginary: random() - 0.5 }));
}
