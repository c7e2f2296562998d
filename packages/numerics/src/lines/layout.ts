import type { Boundary, PaddedAxis } from '@paraxial/core';

/** The ways through a grid from node to node, as the cells crossed in y and in x. */
export const directions = {
  x: [0, 1],
  y: [1, 0],
  diagonal: [1, 1],
  antidiagonal: [1, -1],
} as const;
export type LineDirection = keyof typeof directions;

/** One line of nodes, from edge to edge of the padded grid. */
export interface LinePlace {
  /** The position of its first node in a row of the field. */
  readonly start: number;
  readonly length: number;
  /** What lies beyond its first node, and beyond its last. */
  readonly ends: readonly [Boundary, Boundary];
  /** σ of any stretch, in 1/m, at a place that counts cells from the first node. */
  damping(place: number): number;
}

export interface LineLayout {
  /** From one node of a line to the next: in positions, and in metres. */
  readonly stride: number;
  readonly spacing: number;
  /** Neighbours in this list are neighbours in the grid. */
  readonly lines: readonly LinePlace[];
}

function dampingAt({ before, after, count, low, high, interior }: PaddedAxis, at: number): number {
  const [side, distance] = at < before ? [low, before - at] : [high, at - (count - after - 1)];
  return side.form === 'stretch' && distance > 0 ? side.damping(distance) / interior.step : 0;
}

/**
 * A line is stretched by the layers that it crosses, and not by one that it runs along. A diagonal
 * takes the same stretch as the axis does, which matches it perfectly to waves that meet the side
 * head on, and nearly so to the rest.
 */
export function layOutLines(axes: readonly PaddedAxis[], direction: LineDirection): LineLayout {
  const [x, y] = axes.toReversed() as [PaddedAxis, PaddedAxis?];
  const [down, across] = directions[direction];
  const height = y?.count ?? 1;

  const lineFrom = (row: number, column: number): LinePlace => {
    const columnsLeft = across > 0 ? x.count - column : column + 1;
    const length = Math.min(across ? columnsLeft : Infinity, down ? height - row : Infinity);
    const sideAt = (node: number, outward: number): Boundary => {
      const beyond = column + across * (node + outward);
      if (beyond < 0 || beyond >= x.count) return beyond < 0 ? x.low : x.high;
      return outward < 0 ? y!.low : y!.high;
    };
    return {
      start: row * x.count + column,
      length,
      ends: [sideAt(0, -1), sideAt(length - 1, 1)],
      damping(place) {
        const inX = across && dampingAt(x, column + across * place);
        const inY = down && dampingAt(y!, row + place);
        return Math.abs(inX) > Math.abs(inY) ? inX : inY;
      },
    };
  };
  const side = across > 0 ? 0 : x.count - 1;
  const fromSide = Array.from({ length: across ? height - down : 0 }, (_, at) =>
    lineFrom(at + down, side),
  );
  const fromTop = Array.from({ length: down ? x.count : 0 }, (_, column) => lineFrom(0, column));
  return {
    stride: down * x.count + across,
    spacing: Math.hypot(across * x.interior.step, down && y!.interior.step),
    lines: [...fromSide, ...fromTop],
  };
}
