import { Complex } from './complex.ts';
import type { Emitter, Precision } from './emitter.ts';
import { Real } from './real.ts';

/** Monomial coefficients, lowest first, of the polynomial that meets `f` at Chebyshev nodes. */
function interpolate(f: (x: number) => number, low: number, high: number, terms: number): number[] {
  const nodes = Array.from(
    { length: terms },
    (_, i) => low + ((high - low) * (1 + Math.cos((Math.PI * (i + 0.5)) / terms))) / 2,
  );
  const differences = nodes.map(f);
  for (let order = 1; order < terms; order++) {
    for (let i = terms - 1; i >= order; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
    }
  }
  // Newton's form, multiplied out from the innermost bracket.
  return differences.reduceRight<number[]>(
    (inner, difference, i) =>
      [difference, ...inner].map((value, power) => value - nodes[i] * (inner[power] ?? 0)),
    [],
  );
}

function polynomial(coefficients: readonly number[], x: Real): Real {
  return coefficients.reduceRight((sum, coefficient) => sum.times(x).plus(coefficient), x.lift(0));
}

const layouts = {
  single: { mantissaBits: 23, exponentBits: 8, trigonometricTerms: 5, exponentialTerms: 6 },
  double: { mantissaBits: 52, exponentBits: 11, trigonometricTerms: 9, exponentialTerms: 12 },
} satisfies Record<Precision, object>;

/**
 * Splits x into a whole number and a rest within ±1/2. Adding 1.5·2^mantissa rounds x away and
 * leaves the whole number, plus `bias`, in the low bits of `shifted`.
 */
function split(emitter: Emitter, x: Real, bias: number): { shifted: Real; rest: Real } {
  const shift = 1.5 * 2 ** layouts[emitter.precision].mantissaBits + bias;
  const shifted = x.plus(shift);
  return { shifted, rest: x.minus(shifted.minus(shift)) };
}

/** exp(iπx), to the last digit or two of the precision for |x| below a million. */
export function phasor(emitter: Emitter, halfTurns: Real): Complex {
  const { mantissaBits, exponentBits, trigonometricTerms } = layouts[emitter.precision];
  const { shifted, rest } = split(emitter, halfTurns, 0);
  // An odd number of half turns changes the sign: move its lowest bit to the sign bit.
  const sign = emitter.shiftLeft(shifted.register(), mantissaBits + exponentBits);
  const signed = (value: Real): Real =>
    Real.in(emitter, emitter.apply('exclusiveOr', value.register(), sign));
  const square = rest.squared();
  const even = (f: (x: number) => number): Real =>
    polynomial(
      interpolate((u) => f(Math.sqrt(u)), 0, 0.25, trigonometricTerms),
      square,
    );
  return new Complex(
    signed(even((x) => Math.cos(Math.PI * x))),
    signed(even((x) => Math.sin(Math.PI * x) / x).times(rest)),
  );
}

/** e^x, held within the range of normal numbers. */
export function exponential(emitter: Emitter, x: Real): Real {
  const { mantissaBits, exponentBits, exponentialTerms } = layouts[emitter.precision];
  const bias = 2 ** (exponentBits - 1) - 1;
  const binary = x
    .times(Math.LOG2E)
    .atLeast(2 - bias)
    .atMost(bias - 1);
  const { shifted, rest } = split(emitter, binary, bias);
  const powerOfTwo = Real.in(emitter, emitter.shiftLeft(shifted.register(), mantissaBits));
  // An even number of nodes misses zero, where this quotient is 0/0.
  const slope = interpolate((r) => Math.expm1(Math.LN2 * r) / r, -0.5, 0.5, exponentialTerms);
  return polynomial([1, ...slope], rest).times(powerOfTwo);
}
