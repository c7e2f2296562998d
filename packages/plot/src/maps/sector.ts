import { coordinate, type Axis, type Samples } from '@paraxial/core';

/** Whether a place, in metres east and north of the source, lies in the part of a map that was marched. */
export type Sector = (east: number, north: number) => boolean;

const turn = 2 * Math.PI;
/** In radians. A narrower gap between the bearings of nodes is only that of the grid. */
const leastGap = 0.1;
const slack = 1e-9;

const placeOf = (at: number, [y, x]: readonly Axis[]): [east: number, north: number] => [
  coordinate(x, at % x.count),
  coordinate(y, Math.floor(at / x.count)),
];

/** The least sector about the source that holds every node with a value. */
export function sectorOf(values: Samples, plane: readonly Axis[]): Sector {
  const bearings: number[] = [];
  let [furthest, gaps] = [0, 0];
  values.forEach((value, at) => {
    if (Number.isNaN(value)) return void gaps++;
    const [east, north] = placeOf(at, plane);
    furthest = Math.max(furthest, Math.hypot(east, north));
    if (east !== 0 || north !== 0) bearings.push(Math.atan2(east, north));
  });
  if (gaps === 0 || bearings.length === 0) return () => true;
  const sorted = Float64Array.from(bearings).sort();
  let [first, widest] = [sorted[0], sorted[0] + turn - sorted.at(-1)!];
  for (let at = 1; at < sorted.length; at++) {
    if (sorted[at] - sorted[at - 1] > widest)
      [first, widest] = [sorted[at], sorted[at] - sorted[at - 1]];
  }
  // One bearing alone is a line of cells, which a sector of no width would hide.
  const breadth = widest < leastGap || turn - widest < slack ? turn : turn - widest;
  return (east, north) =>
    Math.hypot(east, north) <= furthest * (1 + slack) &&
    (Math.atan2(east, north) - first + slack + turn) % turn <= breadth + 2 * slack;
}

/**
 * Gives each node just outside the sector the mean of its neighbours, so that colour reaches the true
 * rim and can be cut there. Gaps inside it stay.
 */
export function withFringe(values: Samples, plane: readonly Axis[], sector: Sector): Samples {
  const width = plane[1].count;
  return values.map((value, at) => {
    if (!Number.isNaN(value) || sector(...placeOf(at, plane))) return value;
    let [sum, count] = [0, 0];
    for (let sideways = -1; sideways <= 1; sideways++) {
      if ((at % width) + sideways < 0 || (at % width) + sideways >= width) continue;
      for (const rows of [-width, 0, width]) {
        const neighbour = values[at + rows + sideways];
        if (Number.isFinite(neighbour)) [sum, count] = [sum + neighbour, count + 1];
      }
    }
    return sum / count;
  });
}
