import type { Axis } from '@paraxial/core';
import { fitGrid, type EvenGrid } from './grid-fit.ts';

export interface RegularNodes {
  readonly axis: Axis;
  /** The nearest node to each position. */
  readonly nodes: Int32Array;
  /** Whether every position lies within a tenth of a step of its node. */
  readonly regular: boolean;
}

/** Positions closer than this, in metres, are one. */
const samePosition = 1e-6;
const mostNodes = 2 ** 30;

function distinctAscending(positions: Float64Array): Float64Array {
  const sorted = positions.slice().sort();
  let count = 1;
  for (let index = 1; index < sorted.length; index++) {
    if (sorted[index] - sorted[count - 1] > samePosition) sorted[count++] = sorted[index];
  }
  return sorted.subarray(0, count);
}

function quantile(ascending: Float64Array, share: number): number {
  return ascending[Math.floor(share * (ascending.length - 1))];
}

/** The least-squares step of the runs of positions that no gap longer than `limit` breaks. */
function stepWithinRuns(distinct: Float64Array, nodes: Float64Array, limit: number): number {
  let covariance = 0;
  let variance = 0;
  for (let first = 0, end = 1; first < distinct.length; first = end++) {
    let nodeSum = nodes[first];
    while (end < distinct.length && distinct[end] - distinct[end - 1] <= limit) {
      nodeSum += nodes[end++];
    }
    for (let index = first; index < end; index++) {
      const fromMean = nodes[index] - nodeSum / (end - first);
      covariance += fromMean * (distinct[index] - distinct[first]);
      variance += fromMean ** 2;
    }
  }
  return covariance / variance;
}

/** Improves a guess from the short gaps upwards, so that it is accurate when the long ones come. */
function numberNodes(distinct: Float64Array, guess: number, longestGap: number): Float64Array {
  const nodes = new Float64Array(distinct.length);
  for (let step = guess, limit = 1.4 * guess; ; limit *= 3) {
    for (let index = 1; index < distinct.length; index++) {
      nodes[index] = nodes[index - 1] + Math.round((distinct[index] - distinct[index - 1]) / step);
    }
    if (limit >= longestGap) return nodes;
    step = stepWithinRuns(distinct, nodes, limit);
  }
}

/**
 * Whether these nodes describe the survey. Any positions fit a grid that is fine enough (the
 * headers' unit) or coarse enough (one node for each cluster).
 */
function isBelievable(nodes: Float64Array): boolean {
  const gapCounts = new Map<number, number>();
  let sharing = 1;
  let mostSharing = 1;
  for (let index = 1; index < nodes.length; index++) {
    const gap = nodes[index] - nodes[index - 1];
    sharing = gap === 0 ? sharing + 1 : 1;
    mostSharing = Math.max(mostSharing, sharing);
    if (gap > 0) gapCounts.set(gap, (gapCounts.get(gap) ?? 0) + 1);
  }
  const counts = [...gapCounts.values()];
  const gaps = counts.reduce((sum, count) => sum + count, 0);
  const span = nodes[nodes.length - 1];
  if (span > mostNodes || (mostSharing > 1 && gaps < 2 * mostSharing)) return false;
  if ((gapCounts.get(1) ?? 0) >= 0.15 * gaps) return true;
  // Neighbours are rare: traces missing at random can do that, but so can one stray trace.
  return gaps >= span / 4 && counts.every((count) => count < 0.7 * gaps);
}

function findGrid(distinct: Float64Array, ascendingGaps: Float64Array): EvenGrid | undefined {
  let tried = Infinity;
  // Coarsest first: positions rounded to whole metres lie on a grid of one metre too.
  for (const share of [1, 0.9, 0.75, 0.5, 0.25, 0.1, 0]) {
    const guess = quantile(ascendingGaps, share);
    if (guess > 0.99 * tried) continue;
    tried = guess;
    const nodes = numberNodes(distinct, guess, quantile(ascendingGaps, 1));
    const grid = isBelievable(nodes) ? fitGrid(distinct, nodes) : undefined;
    if (grid) return grid;
  }
  return undefined;
}

/** A grid from the first position to the last, with about the usual gap between neighbours. */
function typicalGrid(distinct: Float64Array, ascendingGaps: Float64Array): EvenGrid {
  // A little below the median, which lies at two steps when half of the traces are missing.
  const usual = quantile(ascendingGaps, 0.4);
  const alike = ascendingGaps.filter((gap) => gap >= 0.5 * usual && gap <= 1.6 * usual);
  const typical = alike.reduce((sum, gap) => sum + gap, 0) / alike.length;
  const span = distinct[distinct.length - 1] - distinct[0];
  return { origin: distinct[0], step: span / Math.min(mostNodes, Math.round(span / typical)) };
}

/**
 * The even grid behind positions (in metres) in any order, with gaps and repeats. A lone position
 * gets a step of 1.
 */
export function regularNodes(positions: Float64Array): RegularNodes {
  if (positions.length === 0 || !positions.every(Number.isFinite)) {
    throw new RangeError('a grid needs one or more positions, all finite');
  }
  const distinct = distinctAscending(positions);
  const gaps = distinct
    .subarray(1)
    .map((position, index) => position - distinct[index])
    .sort();
  const found = gaps.length === 0 ? { origin: distinct[0], step: 1 } : findGrid(distinct, gaps);
  const { origin, step } = found ?? typicalGrid(distinct, gaps);
  const nodes = new Int32Array(positions.length);
  let count = 1;
  for (let index = 0; index < nodes.length; index++) {
    nodes[index] = Math.round((positions[index] - origin) / step);
    count = Math.max(count, nodes[index] + 1);
  }
  return {
    axis: { name: 'x', count, step, origin, unit: 'm' },
    nodes,
    regular: found !== undefined,
  };
}
