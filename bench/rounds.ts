function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each figure over the rounds, which take turns so that a slow spell hits all alike. */
export function medians(rounds: number, measure: () => number[]): number[] {
  const rows = Array.from({ length: rounds }, measure);
  return rows[0].map((_, column) => median(rows.map((row) => row[column])));
}
