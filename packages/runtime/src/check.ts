import {
  columnValues,
  describeTable,
  rowsInWater,
  type Layout,
  type Samples,
  type Table,
} from '@paraxial/core';

/** The second run of `--check` divides every step by this. */
export const checkRefinement = 2;

/** How far a result moved on the finer grid: in dB for a level, and otherwise as a relative L2 norm. */
export type Difference = { readonly result: string } & (
  | { readonly meanDecibels: number; readonly percentile95Decibels: number }
  | { readonly relative: number }
);

export interface CheckRecord {
  /** The finer grid, at the highest frequency. */
  readonly mesh?: Partial<Layout>;
  readonly differences: readonly Difference[];
}

/** A level this far below a result's strongest is rounding in both runs, and is left out. */
const silenceDecibels = 150;

/** The sizes of the differences in dB, over the `rows` that count and are not silent in `fine`. */
export function levelDifference(
  coarse: Samples,
  fine: Samples,
  counts: (row: number) => boolean,
): { mean: number; percentile95: number; rows: Uint32Array } {
  const least = (fine as Float64Array).reduce(
    (low, level) => (level < low ? level : low),
    Infinity,
  );
  const rows = Uint32Array.from(fine.keys()).filter(
    (at) => fine[at] < least + silenceDecibels && counts(at),
  );
  if (rows.length === 0) return { mean: 0, percentile95: 0, rows };
  const gaps = Float64Array.from(rows, (at) => Math.abs(fine[at] - coarse[at])).sort();
  const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
  return { mean, percentile95: gaps[Math.ceil(0.95 * gaps.length) - 1], rows };
}

export function differenceBetween(coarse: Table, fine: Table): Difference {
  const description = describeTable(fine);
  const { name, title, columns } = description;
  const result = name ?? title;
  if (columns[0].unit === 'dB') {
    const { mean, percentile95 } = levelDifference(
      columnValues(coarse),
      columnValues(fine),
      // A field soon dies out under the seabed.
      rowsInWater(description),
    );
    return { result, meanDecibels: mean, percentile95Decibels: percentile95 };
  }
  let [gap, size] = [0, 0];
  columns.forEach((_, column) => {
    const before = columnValues(coarse, column);
    columnValues(fine, column).forEach((value, at) => {
      gap += (value - before[at]) ** 2;
      size += value ** 2;
    });
  });
  return { result, relative: gap === 0 ? 0 : Math.sqrt(gap / size) };
}
