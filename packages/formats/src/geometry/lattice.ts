import type { TraceCoordinates } from '../contracts.ts';
import type { Point } from './frame.ts';
import { extremes } from './line.ts';

/** Each trace's bin, counted from 0 in each of a survey's two directions. */
export type Bins = readonly [Int32Array, Int32Array];

/** Bin (i, j) lies at `corner + i * steps[0] + j * steps[1]` on the map. */
export interface Lattice {
  readonly corner: Point;
  readonly steps: readonly [Point, Point];
}

export function binCounts(bins: Bins): number[] {
  return bins.map((indices) => extremes(indices).greatest + 1);
}

/** Sorts in place, and gives each value once. A `Set` takes five times the memory, and ends at 2²⁴. */
function distinct(values: Float64Array): Float64Array {
  let count = 0;
  for (const value of values.sort()) if (value !== values[count - 1]) values[count++] = value;
  return values.subarray(0, count);
}

/** Whether the bins cover an area. A line through a survey, however it turns, does not. */
export function coverAnArea([first, second]: Bins): boolean {
  const width = extremes(first).greatest + 2;
  const taken = distinct(new Float64Array(first).map((index, at) => index + width * second[at]));
  const [columns, rows] = [first, second].map((each) => distinct(new Float64Array(each)).length);
  if (taken.length >= 3 * (columns + rows)) return true;
  let squares = 0;
  for (let at = 0, above = 0; at < taken.length; at++) {
    const bin = taken[at];
    while (taken[above] < bin + width) above++;
    const hasTop = taken[above] === bin + width && taken[above + 1] === bin + width + 1;
    if (hasTop && taken[at + 1] === bin + 1) squares++;
  }
  return squares >= 0.02 * taken.length;
}

/** A lattice of least squares, with what is needed to square it up. */
export interface LatticeFit extends Lattice {
  /** The mean bin, and the variance about it, in each direction. */
  readonly means: Point;
  readonly variances: Point;
}

/** Fits the `chosen` traces. Undefined where their bins lie in a row. */
export function fitLattice(
  { east, north }: TraceCoordinates,
  [first, second]: Bins,
  chosen: Int32Array,
): LatticeFit | undefined {
  const mean = (values: ArrayLike<number>): number => {
    const base = values[chosen[0]];
    let sum = 0;
    for (let at = 0; at < chosen.length; at++) sum += values[chosen[at]] - base;
    return base + sum / chosen.length;
  };
  const columns = [first, second, east, north];
  const means = columns.map(mean);
  const covariance = (one: number, other: number): number => {
    const [a, b, meanA, meanB] = [columns[one], columns[other], means[one], means[other]];
    let sum = 0;
    for (let at = 0; at < chosen.length; at++) {
      sum += (a[chosen[at]] - meanA) * (b[chosen[at]] - meanB);
    }
    return sum / chosen.length;
  };
  const [ii, ij, jj] = [covariance(0, 0), covariance(0, 1), covariance(1, 1)];
  const determinant = ii * jj - ij * ij;
  if (!(determinant > 1e-9 * ii * jj)) return undefined;
  const [eastings, northings] = [2, 3].map((column) => {
    const [withI, withJ] = [covariance(0, column), covariance(1, column)];
    const perI = (jj * withI - ij * withJ) / determinant;
    const perJ = (ii * withJ - ij * withI) / determinant;
    return { perI, perJ, corner: means[column] - perI * means[0] - perJ * means[1] };
  });
  return {
    corner: [eastings.corner, northings.corner],
    steps: [
      [eastings.perI, northings.perI],
      [eastings.perJ, northings.perJ],
    ],
    means: [means[0], means[1]],
    variances: [ii, jj],
  };
}

export function binCentre({ corner, steps }: Lattice, first: number, second: number): Point {
  const along = (part: 0 | 1): number =>
    corner[part] + first * steps[0][part] + second * steps[1][part];
  return [along(0), along(1)];
}

/** The angle from the first step to the second, in radians anticlockwise. */
export function angleBetween([first, second]: Lattice['steps']): number {
  const cross = first[0] * second[1] - first[1] * second[0];
  return Math.atan2(cross, first[0] * second[0] + first[1] * second[1]);
}

/** The nearest lattice with right angles. The direction that the survey spans less turns more. */
export function squaredUp(fit: LatticeFit): Lattice {
  const lengths = fit.steps.map((step) => Math.hypot(...step));
  const [firstSpan, secondSpan] = lengths.map((length, at) => length ** 2 * fit.variances[at]);
  const between = angleBetween(fit.steps);
  const right = between < 0 ? -Math.PI / 2 : Math.PI / 2;
  const angle =
    Math.atan2(fit.steps[0][1], fit.steps[0][0]) +
    ((between - right) * secondSpan) / (firstSpan + secondSpan);
  const step = (length: number, turn: number): Point => [
    length * Math.cos(angle + turn),
    length * Math.sin(angle + turn),
  ];
  const steps = [step(lengths[0], 0), step(lengths[1], right)] as const;
  const centre = binCentre(fit, ...fit.means);
  return { corner: binCentre({ corner: centre, steps }, -fit.means[0], -fit.means[1]), steps };
}

/** Each position as a fractional bin in each direction. */
export function inBins(
  { east, north }: TraceCoordinates,
  { corner, steps }: Lattice,
): [Float64Array, Float64Array] {
  const [[firstEast, firstNorth], [secondEast, secondNorth]] = steps;
  const area = firstEast * secondNorth - firstNorth * secondEast;
  const [first, second] = [new Float64Array(east.length), new Float64Array(east.length)];
  for (let trace = 0; trace < east.length; trace++) {
    const toEast = east[trace] - corner[0];
    const toNorth = north[trace] - corner[1];
    first[trace] = (toEast * secondNorth - toNorth * secondEast) / area;
    second[trace] = (toNorth * firstEast - toEast * firstNorth) / area;
  }
  return [first, second];
}

/** How far each trace lies from the centre of its bin, in bins, in the worse direction. */
export function misfits(coordinates: TraceCoordinates, bins: Bins, lattice: Lattice): Float64Array {
  const [first, second] = inBins(coordinates, lattice);
  return first.map((index, at) => {
    const misfit = Math.max(Math.abs(index - bins[0][at]), Math.abs(second[at] - bins[1][at]));
    // A lattice whose steps are parallel gives no bins at all.
    return Number.isNaN(misfit) ? Infinity : misfit;
  });
}
