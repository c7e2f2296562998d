import type { ComplexNumber } from '@paraxial/core';

/** Beyond this the asymptotic series gets closer than the power series keeps its digits. */
const asymptoticFrom = 13;
const eulerGamma = 0.5772156649015329;

/** H₀⁽¹⁾(x) = J₀(x) + i·Y₀(x), the outgoing cylindrical wave, to 1e-10 for x > 0. */
export function hankel(x: number): ComplexNumber {
  return x < asymptoticFrom ? powerSeries(x) : asymptoticSeries(x, 0);
}

/** 2·J₁(x)/x, the Fourier transform of a disc, to 1e-10 for x ≥ 0. It is 1 at x = 0. */
export function jinc(x: number): number {
  if (x >= asymptoticFrom) return (2 * asymptoticSeries(x, 1).real) / x;
  let sum = 1;
  for (let n = 1, term = 1; Math.abs(term) > 1e-17; n++) {
    term *= -(x * x) / (4 * n * (n + 1));
    sum += term;
  }
  return sum;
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

function asymptoticSeries(x: number, order: 0 | 1): ComplexNumber {
  const phase = x - Math.PI / 4 - (order * Math.PI) / 2;
  const size = Math.sqrt(2 / (Math.PI * x));
  const term = { real: size * Math.cos(phase), imaginary: size * Math.sin(phase) };
  const sum = { real: 0, imaginary: 0 };
  // Each term is the last times i·ratio. They shrink until n is about 2x.
  for (let n = 0, share = 1; n < 2 * asymptoticFrom && Math.abs(share) > 1e-17; n++) {
    const { real, imaginary } = term;
    sum.real += real;
    sum.imaginary += imaginary;
    const ratio = (4 * order - (2 * n + 1) ** 2) / (8 * (n + 1) * x);
    term.real = -ratio * imaginary;
    term.imaginary = ratio * real;
    share *= ratio;
  }
  return sum;
}
