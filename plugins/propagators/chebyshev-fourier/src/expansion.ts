import { geometricSeries, squareRootSeries, type Coefficient, type Screen } from 'paraxial/plugin';
import { families, type Family, type Values } from './families.ts';

/** The options that choose the dispersion relation. */
export interface Choice {
  readonly order: 2 | 4;
  readonly coefficients: Family['name'] | Partial<Values>;
}

/** The strongest contrast that the coefficients are fitted for. */
const fittedContrast = 1 / 3;

/** The margin takes in rounding, and sea water of 1480 m/s beside salt of 4500. */
export const isFitted = (contrast: number): boolean => contrast > 0.98 * fittedContrast;

const namesOf = ({ coefficients }: Family): string[] => coefficients.map(({ name }) => name);

function goesBy(family: Family, coefficients: Choice['coefficients']): boolean {
  if (typeof coefficients === 'string') return family.name === coefficients;
  return String(namesOf(family).toSorted()) === String(Object.keys(coefficients).toSorted());
}

function familyOf({ order, coefficients }: Choice): Family | undefined {
  return families.find((family) => family.order === order && goesBy(family, coefficients));
}

/** What to do about coefficients that are not a whole set for this order. */
export function cureFor(choice: Choice): string | undefined {
  if (familyOf(choice)) return undefined;
  const { order, coefficients } = choice;
  const other = families.find((family) => goesBy(family, coefficients));
  if (other) return `these are for order ${other.order}, not ${order}: set order: ${other.order}`;
  const lists = families
    .filter((family) => family.order === order)
    .map((family) => namesOf(family).join(', '));
  return `for order ${order}, give all of ${lists.join(', or all of ')}`;
}

export function coefficientsOf(choice: Choice): Coefficient[] {
  const given = typeof choice.coefficients === 'string' ? {} : choice.coefficients;
  return familyOf(choice)!.coefficients.map((fitted) => ({
    ...fitted,
    value: given[fitted.name] ?? fitted.value,
  }));
}

/**
 * The correction Σ bₙ·Xⁿ. The fitted formulas are far out below p = 1/3, so there the relation is
 * held to what it is at 1/3. With X = p²·sin²θ, and tₙ the coefficient of Xⁿ in √(1 − X), the factor
 * of sin²ⁿθ in kz/k is (bₙ + tₙ)·p^(2n−1), and that is what stays constant.
 */
export function chebyshevScreen(choice: Choice): Screen {
  const family = familyOf(choice)!;
  const { order } = family;
  const values = Object.fromEntries(coefficientsOf(choice).map(({ name, value }) => [name, value]));
  const rootSeries = squareRootSeries.map((factor, term) => (term % 2 === 0 ? -factor : factor));
  return {
    order,
    weights(p) {
      const fitted = p.atLeast(fittedContrast);
      const excess = fitted.over(p);
      const growths = geometricSeries(excess, excess.times(excess), order);
      return family
        .weights(fitted, values)
        .map((weight, term) =>
          weight.times(growths[term]).plus(growths[term].minus(1).times(rootSeries[term])),
        );
    },
    symbols: (X) => geometricSeries(X, X, order),
  };
}
