import type { Point } from './options.ts';

/** A straight piece of an outline in a vertical section, with `from` strictly left of `to`. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
}

/** A vertical line never meets a vertical edge, so those are left out. */
export function edgesAlong(points: readonly Point[]): Edge[] {
  return points.slice(1).flatMap((point, index) => {
    const previous = points[index];
    if (previous[0] === point[0]) return [];
    return [previous[0] < point[0] ? { from: previous, to: point } : { from: point, to: previous }];
  });
}

export function depthOnEdge({ from, to }: Edge, x: number): number {
  if (from[1] === to[1]) return from[1];
  return from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0]);
}
