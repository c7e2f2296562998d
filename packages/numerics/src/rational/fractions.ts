import type { ComplexArray } from '@paraxial/core';
import { ComplexValue } from '../complex-value.ts';

/** The function Σ residue/(x − pole). */
export interface Fractions {
  readonly poles: ComplexArray;
  readonly residues: ComplexArray;
}

export function valueAt(
  { poles, residues }: Fractions,
  real: number,
  imaginary: number = 0,
): ComplexValue {
  let sumReal = 0;
  let sumImaginary = 0;
  for (let term = 0; term < poles.real.length; term++) {
    const a = real - poles.real[term];
    const b = imaginary - poles.imaginary[term];
    const size = a * a + b * b;
    sumReal += (residues.real[term] * a + residues.imaginary[term] * b) / size;
    sumImaginary += (residues.imaginary[term] * a - residues.real[term] * b) / size;
  }
  return new ComplexValue(sumReal, sumImaginary);
}

const mostSweeps = 60;

/**
 * Moves `roots`, which must differ from each other and from the poles, onto the zeros of
 * 1 + Σ residue/(x − pole). This is Aberth's iteration on that function's numerator, whose
 * logarithmic derivative is f′/f + Σ 1/(x − pole). It converges cubically, so a root whose last
 * correction was `precision` of its distance from the nearest pole is good to rounding.
 */
export function findZeros(fractions: Fractions, roots: ComplexArray, precision: number): void {
  const { real: poleReal, imaginary: poleImaginary } = fractions.poles;
  const { real: residueReal, imaginary: residueImaginary } = fractions.residues;
  const { real, imaginary } = roots;
  for (let sweep = 0, settled = false; !settled && sweep < mostSweeps; sweep++) {
    settled = true;
    for (let root = 0; root < real.length; root++) {
      let [valueReal, valueImaginary] = [1, 0];
      let [slopeReal, slopeImaginary] = [0, 0];
      let [pullReal, pullImaginary] = [0, 0];
      let nearest = Infinity;
      for (let term = 0; term < real.length; term++) {
        let a = real[root] - poleReal[term];
        let b = poleImaginary[term] - imaginary[root];
        const distance = a * a + b * b;
        if (distance < nearest) nearest = distance;
        a /= distance;
        b /= distance;
        const partReal = residueReal[term] * a - residueImaginary[term] * b;
        const partImaginary = residueReal[term] * b + residueImaginary[term] * a;
        valueReal += partReal;
        valueImaginary += partImaginary;
        slopeReal -= partReal * a - partImaginary * b;
        slopeImaginary -= partReal * b + partImaginary * a;
        pullReal += a;
        pullImaginary += b;
        if (term === root) continue;
        a = real[root] - real[term];
        b = imaginary[root] - imaginary[term];
        pullReal -= a / (a * a + b * b);
        pullImaginary += b / (a * a + b * b);
      }
      // The correction is f/(f′ + f·pull).
      const a = slopeReal + valueReal * pullReal - valueImaginary * pullImaginary;
      const b = slopeImaginary + valueReal * pullImaginary + valueImaginary * pullReal;
      const shiftReal = (valueReal * a + valueImaginary * b) / (a * a + b * b);
      const shiftImaginary = (valueImaginary * a - valueReal * b) / (a * a + b * b);
      // A root that has landed on a pole with no residue is where it belongs.
      if (!Number.isFinite(shiftReal + shiftImaginary)) continue;
      real[root] -= shiftReal;
      imaginary[root] -= shiftImaginary;
      if (shiftReal ** 2 + shiftImaginary ** 2 > precision ** 2 * nearest) settled = false;
    }
  }
}
