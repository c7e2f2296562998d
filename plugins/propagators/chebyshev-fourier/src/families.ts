import type { Arithmetic, Coefficient } from 'paraxial/plugin';

export type Values = Readonly<Record<string, number>>;

/** A formula for the weights bₙ/c of Xⁿ, and the numbers in it that were fitted for 1/3 ≤ p ≤ 1. */
export interface Family {
  readonly name: 'printed' | 'refit';
  readonly order: 2 | 4;
  readonly coefficients: readonly Coefficient[];
  weights<Value extends Arithmetic<Value>>(p: Value, values: Values): Value[];
}

function within(lower: number, upper: number, values: Values): Coefficient[] {
  return Object.entries(values).map(([name, value]) => ({ name, value, lower, upper }));
}

/** The lowest power comes first. */
function polynomial<Value extends Arithmetic<Value>>(x: Value, factors: readonly number[]): Value {
  return factors.reduceRight((sum, factor) => sum.times(x).plus(factor), x.lift(0));
}

/** Zhang et al., eq. 14. */
const printedSecond: Family = {
  name: 'printed',
  order: 2,
  coefficients: within(0, 1, { f1: 0.0989173, f2: 0.0736847, P1: 0.6728358 }),
  weights(p, { f1, f2, P1 }) {
    const pole = p.lift(P1).over(p.times(p));
    return [
      polynomial(p, [79 / 32, -1])
        .plus(pole.times(2))
        .times(f1),
      polynomial(p, [9, -6]).plus(pole.times(20)).times(f2),
    ].map((factor) => factor.times(p.minus(1)));
  },
};

/** A free quadratic in each weight, which holds 60° over the whole range at the same cost. */
const refitSecond: Family = {
  name: 'refit',
  order: 2,
  coefficients: [
    ...within(-2, 2, { g0: -0.11836, g1: 1.0277, g2: -0.84443 }),
    ...within(-4, 4, { h0: 0.2885, h1: -1.17402, h2: 2.34624 }),
  ],
  weights(p, { g0, g1, g2, h0, h1, h2 }) {
    const square = p.times(p);
    return [
      polynomial(p, [g0, g1, g2]).over(square),
      polynomial(p, [h0, h1, h2]).over(square.times(square)),
    ].map((factor) => factor.times(p.minus(1)));
  },
};

/** Each weight's factors of d, d², d³, d⁴ and q, in eq. D-11. */
const fourthOrderFactors = [
  [1733 / 4096, -709 / 2048, -131 / 2048, -1 / 2, 60],
  [3 / 8, -3 / 4, 5 / 4, -933 / 128, 24345 / 16],
  [635 / 1024, -555 / 256, 1715 / 256, -2933 / 512, 118395 / 64],
  [35 / 128, -35 / 32, 105 / 32, -63 / 64, 4455 / 8],
];

/**
 * Zhang et al., eq. D-11, with d = p − 1 and q = α·P1. The paper's angles need P1 = f5·d⁵/p, where
 * it prints d⁴, and α = 511/61440, which is its eq. D-7 at the greatest contrast.
 */
const printedFourth: Family = {
  name: 'printed',
  order: 4,
  coefficients: within(0, 2, {
    f1: 1.1085748,
    f2: 0.554799,
    f3: 1.3589634,
    f4: 1.5193214,
    f5: 1.5174208,
  }),
  weights(p, { f1, f2, f3, f4, f5 }) {
    const d = p.minus(1);
    const q = polynomial(d, [0, 0, 0, 0, 0, (511 / 61440) * f5]).over(p);
    return fourthOrderFactors.map((factors, term) =>
      polynomial(d, [0, ...factors.slice(0, 4)])
        .plus(q.times(factors[4]))
        .times([f1, f2, f3, f4][term]),
    );
  },
};

export const families: readonly Family[] = [printedSecond, refitSecond, printedFourth];
