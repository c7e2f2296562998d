/** Where a function that rises through zero between two bounds is zero. */
export function bisect(rising: (at: number) => number, low: number, high: number): number {
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (rising(middle) > 0) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}
