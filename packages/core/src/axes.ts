/** Node `i` lies at `origin + i * step`, with a positive step, unless the axis lists its nodes. */
export interface Axis {
  /** `z` (depth, positive down), `x`, `y`, `t` (time), `frequency`, `range` or `depth`. */
  readonly name: string;
  readonly count: number;
  readonly step: number;
  readonly origin: number;
  /** `m`, `s` or `Hz`; empty for an axis that only counts. */
  readonly unit: string;
  /** Only in a result whose nodes are uneven, as a user's list of depths may be. */
  readonly nodes?: readonly number[];
  /** Only in a result whose nodes have names, and no places. */
  readonly labels?: readonly string[];
}

/** The nodes of a march. A *level* is one node of the marched axis. */
export interface Grid {
  readonly march: Axis;
  /** Slowest first: x in 2-D, and y then x in 3-D. */
  readonly lateral: readonly Axis[];
}

/** Ties a grid to the map. Without one, x is the easting and y the northing. */
export interface MapFrame {
  /** Map position of x = y = 0, in metres. */
  readonly east: number;
  readonly north: number;
  /** Direction of increasing x, in degrees clockwise from north. y points 90° to its left. */
  readonly bearing: number;
  /** Where the grid comes from a numbered cube. */
  readonly lines?: LineNumbering;
}

/** A survey's line number at a position along x or y is `atZero + perMetre * position`. */
export interface LineScale {
  readonly axis: string;
  readonly atZero: number;
  readonly perMetre: number;
}

export interface LineNumbering {
  readonly inline: LineScale;
  readonly crossline: LineScale;
}

export function coordinate(axis: Axis, index: number): number {
  return axis.nodes ? axis.nodes[index] : axis.origin + index * axis.step;
}

/** The axis through one or more nodes. It lists them only if they do not rise evenly. */
export function axisThrough(name: string, unit: string, nodes: ArrayLike<number>): Axis {
  const [count, origin] = [nodes.length, nodes[0]];
  const spacing = (nodes[count - 1] - origin) / (count - 1);
  const axis = { name, count, step: spacing > 0 ? spacing : 1, origin, unit };
  const list = Array.from(nodes);
  const even = list.every((node, at) => Math.abs(node - coordinate(axis, at)) < 1e-9 * axis.step);
  return even ? axis : { ...axis, nodes: list };
}

export function lastCoordinate(axis: Axis): number {
  return coordinate(axis, axis.count - 1);
}

export function nodeCount(axes: readonly Axis[]): number {
  return axes.reduce((product, axis) => product * axis.count, 1);
}

/** The line number of each node of the scale's axis. Undefined unless every node lies on a line. */
export function lineNumbersOn(scale: LineScale, axes: readonly Axis[]): number[] | undefined {
  const axis = axes.find(({ name }) => name === scale.axis);
  if (!axis) return undefined;
  const exact = (node: number): number => scale.atZero + scale.perMetre * coordinate(axis, node);
  const [first, increment] = [Math.round(exact(0)), Math.round(scale.perMetre * axis.step)];
  // Grids that were fitted to rounded coordinates agree to a tenth of a step.
  const isOnLine = (node: number): boolean =>
    Math.abs(exact(node) - first - node * increment) <= 0.1 * Math.abs(increment);
  if (increment === 0 || !isOnLine(0) || !isOnLine(axis.count - 1)) return undefined;
  return Array.from({ length: axis.count }, (_, node) => first + node * increment + 0);
}

/** Whether two axes have the same nodes, to a thousandth of a step. */
export function sameNodes(first: Axis, second: Axis): boolean {
  const tolerance = 1e-3 * first.step;
  return (
    first.count === second.count &&
    Math.abs(first.origin - second.origin) <= tolerance &&
    Math.abs(lastCoordinate(first) - lastCoordinate(second)) <= tolerance
  );
}
