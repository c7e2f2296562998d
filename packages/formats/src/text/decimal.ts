/** Powers of ten that a double holds exactly. */
const powersOfTen = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The number with the fewest digits that is the same float32: 0.004 for 0.004000000189989805. */
export function shortestDecimal(single: number): number {
  if (single === 0 || !Number.isFinite(single)) return single;
  const exponent = Math.floor(Math.log10(Math.abs(single)));
  // Rounding to six digits finds any shorter form too, except among the subnormal numbers.
  for (let digits = exponent < -37 ? 1 : 6; digits <= 9; digits++) {
    const scale: number | undefined = powersOfTen[digits - 1 - exponent];
    // Arithmetic is far faster than toPrecision, and as exact while the scale is.
    const rounded =
      scale === undefined ? Number(single.toPrecision(digits)) : Math.round(single * scale) / scale;
    if (Math.fround(rounded) === single) return rounded;
  }
  return single;
}

/** Drops the error of a few operations on decimals: 0.3 for 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}
