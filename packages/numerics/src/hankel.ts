import type { ComplexNumber } from '@paraxial/core';

/** Beyond this the asymptotic series gets closer than the power series keeps its digits. */
const asymptoticFrom = 13;
const eulerGamma = 0.5772156649015329;

/** H₀⁽¹⁾(x) = J₀(x) + i·Y₀(x), the outgoing cylindrical wave, to 1e-10 for x > 0. */
export function hankel(x: number): ComplexNumber {
  return x < asymptoticFrom ? powerSeries(x) : asymptoticSeries(x);
}

function powerSeries(x: number): ComplexNumber {
  let [term, harmonicNumber, first, second] = [1, 0, 1, 0];
  for (let n = 1; Math.abs(term) > 1e-17; n++) {
    term *= -((x / (2 * n)) ** 2);
    harmonicNumber += 1 / n;
    first += term;
    second -= term * harmonicNumber;
  }
  const imaginary = (2 / Math.PI) * ((Math.log(x / 2) + eulerGamma) * first + second);
  return { real: first, imaginary };
}

function asymptoticSeries(x: number): ComplexNumber {
  let [size, real, imaginary] = [Math.sqrt(2 / (Math.PI * x)), 0, 0];
  // Term n turns by −n quarter turns. The terms shrink until n is about 2x.
  for (let n = 0; n < 2 * asymptoticFrom && size > 1e-17; n++) {
    const phase = x - Math.PI / 4 - (n * Math.PI) / 2;
    real += size * Math.cos(phase);
    imaginary += size * Math.sin(phase);
    size *= (2 * n + 1) ** 2 / (8 * (n + 1) * x);
  }
  return { real, imaginary };
}
