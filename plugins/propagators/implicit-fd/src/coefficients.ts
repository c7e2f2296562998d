import { continuedFraction, z, type Coefficient, type Fraction } from 'paraxial/plugin';
import { equations, type angles } from './equations.ts';

const mostFractions = 10;

export const orderOption = z
  .int()
  .min(1)
  .max(2 * mostFractions)
  .optional()
  .describe(
    'In place of `angle`: the continued fraction of this order, with a fraction for every two orders. ' +
      'It is where a design starts.',
  );

function fractionsIn(record: Record<string, number>): Fraction[] {
  return Array.from({ length: Math.ceil(Object.keys(record).length / 2) }, (_, index) => ({
    alpha: record[`alpha${index + 1}`],
    beta: record[`beta${index + 1}`],
  }));
}

export const coefficientsOption = z
  .record(z.string(), z.number())
  .refine((record) => {
    const fractions = fractionsIn(record);
    const whole = fractions.every(({ alpha, beta }) => alpha !== undefined && beta !== undefined);
    return whole && fractions.length > 0 && fractions.length <= mostFractions;
  }, `name them alpha1 and beta1, alpha2 and beta2, and so on, for up to ${mostFractions} fractions`)
  .refine(
    (record) =>
      fractionsIn(record).every(({ alpha, beta }) => !(alpha <= 0 || beta < 0 || beta > 1)),
    'each alpha must be above 0, and each beta from 0 to 1',
  )
  .optional()
  .describe(
    'In place of `angle` and `order`: the file that a design wrote, or `{ alpha1, beta1, … }`.',
  );

interface Choice {
  readonly angle: (typeof angles)[number];
  readonly order?: number;
  readonly coefficients?: Record<string, number>;
}

export function fractionsOf({ angle, order, coefficients }: Choice): readonly Fraction[] {
  if (coefficients) return fractionsIn(coefficients);
  return order === undefined ? equations[angle] : continuedFraction(order);
}

/** By falling β, as Lee and Suh list them. */
export function designable(fractions: readonly Fraction[]): Coefficient[] {
  return fractions
    .toSorted((a, b) => b.beta - a.beta)
    .flatMap(({ alpha, beta }, index) => [
      { name: `alpha${index + 1}`, value: alpha, lower: 1e-12, upper: 1 },
      { name: `beta${index + 1}`, value: beta, lower: 0, upper: 1 },
    ]);
}
