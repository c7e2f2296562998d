import { geometricSeries, squareRootSeries, type Screen } from 'paraxial/plugin';

/** γ² at 80° in the reference medium. Nearer the branch point γ = 0, the symbols keep that value. */
const leastCosineSquared = Math.cos((80 * Math.PI) / 180) ** 2;

/**
 * With γ² = 1 − X and δ = p² − 1, √(γ² + δ) = γ + Σ aₙ·δⁿ/γ^(2n−1). The phase screen already holds
 * the whole sum at γ = 1, so each term keeps only what it gains on that.
 */
export function generalizedScreen(order: number): Screen {
  return {
    order,
    weights(p) {
      const delta = p.minus(1).times(p.plus(1));
      return geometricSeries(delta, delta, order).map((power, term) =>
        power.times(squareRootSeries[term]),
      );
    },
    symbols(X) {
      const one = X.lift(1);
      const secantSquared = one.over(one.minus(X).atLeast(leastCosineSquared));
      return geometricSeries(secantSquared.squareRoot(), secantSquared, order).map((power) =>
        power.minus(1),
      );
    },
  };
}
