/** An order beyond which Jₘ(x) is below 1e-20. */
export function negligibleOrder(x: number): number {
  return Math.ceil(x + 14 * Math.cbrt(x)) + 12;
}

/** J₀(x), J₁(x) and so on, for x ≥ 0, up to the last that reaches `tolerance`. */
export function besselSeries(x: number, tolerance: number): number[] {
  const last = negligibleOrder(x);
  // The recurrence is stable downwards, and its ratios Jₘ/Jₘ₋₁ cannot overflow as its values can.
  const series = Array.from({ length: last + 1 }, () => 1);
  for (let m = last, ratio = 0; m > 0; m--) {
    ratio = series[m] = x / (2 * m - x * ratio || Number.EPSILON);
  }
  // J₀ + 2·(J₂ + J₄ + …) = 1 fixes the scale.
  let total = 1;
  for (let m = 1; m <= last; m++) {
    series[m] *= series[m - 1];
    if (m % 2 === 0) total += 2 * series[m];
  }
  const values = series.map((value) => value / total);
  return values.slice(0, values.findLastIndex((value) => Math.abs(value) >= tolerance) + 1);
}
