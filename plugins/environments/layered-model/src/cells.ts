import { coordinate, lastCoordinate, type Axis } from 'paraxial/plugin';

/** A 2-D model is built as one with a lone node along y, and a profile has one along x too. */
export type ModelAxes = readonly [z: Axis, y: Axis, x: Axis];

/** What an axis covers: from its first node to its last, or a step about a lone node. */
export function extent(axis: Axis): [low: number, high: number] {
  const overhang = axis.count === 1 ? axis.step / 2 : 0;
  return [axis.origin - overhang, lastCoordinate(axis) + overhang];
}

/**
 * Cell `i` lies between borders `i` and `i + 1`. The outer cells end at their nodes, so that a
 * shape drawn up to the edge of the grid fills them.
 */
export function cellBorders(axis: Axis): Float64Array {
  const [low, high] = extent(axis);
  return Float64Array.from({ length: axis.count + 1 }, (_, border) =>
    Math.min(high, Math.max(low, coordinate(axis, border - 0.5))),
  );
}
