import {
  columnValues,
  coordinate,
  describeTable,
  nodeCount,
  seabedAt,
  type TableDescription,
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

/** Which rows count. A field over the seabed is judged by its water, since it soon dies out below. */
function rowsThatCount({ axes, scene }: TableDescription): (row: number) => boolean {
  if (!scene) return () => true;
  const [rangeOf, depthOf] = ['range', 'depth'].map((name) => {
    const at = axes.findIndex((axis) => axis.name === name);
    const stride = nodeCount(axes.slice(at + 1));
    return (row: number) => coordinate(axes[at], Math.floor(row / stride) % axes[at].count);
  });
  return (row) => depthOf(row) <= seabedAt(scene, rangeOf(row));
}

function levelDifference(
  coarse: Samples,
  fine: Samples,
  counts: (row: number) => boolean,
): [mean: number, percentile95: number] {
  const least = (fine as Float64Array).reduce(
    (low, level) => (level < low ? level : low),
    Infinity,
  );
  const gaps = Float64Array.from(fine, (level, at) => Math.abs(level - coarse[at]))
    .filter((_, at) => fine[at] < least + silenceDecibels && counts(at))
    .sort();
  if (gaps.length === 0) return [0, 0];
  const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
  return [mean, gaps[Math.ceil(0.95 * gaps.length) - 1]];
}

export function differenceBetween(coarse: Table, fine: Table): Difference {
  const description = describeTable(fine);
  const { name, title, columns } = description;
  const result = name ?? title;
  if (columns[0].unit === 'dB') {
    const [mean, percentile95] = levelDifference(
      columnValues(coarse),
      columnValues(fine),
      rowsThatCount(description),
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
