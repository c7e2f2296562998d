import {
  coordinate,
  InputError,
  lastCoordinate,
  nodeCount,
  shown,
  z,
  type Axis,
  type Medium,
} from '@paraxial/core';

/** `5000 to 13987.5 m`. */
export function shownExtent(axis: Axis): string {
  return `${shown(axis.origin)} to ${shown(lastCoordinate(axis))} ${axis.unit}`;
}

/** The model's lateral axes, for a starter that brings no positions of its own. */
export function lateralAxesOf({ grid: { lateral } }: Medium): readonly Axis[] {
  const lone = lateral.find(({ count }) => count === 1);
  if (!lone) return lateral;
  const found = lateral.length === 1 ? 'is a single profile' : `has one node along ${lone.name}`;
  throw new InputError({
    problem: `the model ${found}, and this starter takes its positions from the model`,
    cure: `Give the model ${lone.name === 'x' ? 'an x' : 'a y'} axis of two nodes or more.`,
  });
}

/** Refuses the option named unless its value lies on the axis. */
export function requireOnAxis(axis: Axis, value: number, option: string): void {
  const slack = 1e-6 * axis.step;
  if (value >= axis.origin - slack && value <= lastCoordinate(axis) + slack) return;
  throw new InputError({
    problem: `${shown(value)} ${axis.unit} lies outside the model, whose ${axis.name} runs from ${shownExtent(axis)}`,
    cure: 'Move it inside, or extend the model.',
    option: [option],
  });
}

export const positionOption = z.union([z.number(), z.tuple([z.number(), z.number()])]);

/** A point on the line or the plane of a march. */
export interface LateralPoint {
  /** The nearest node. Nodes are counted with x fastest. */
  readonly node: number;
  /** For each node, the product over the axes of `shape` at its offset from the point, in cells. */
  separable(this: void, shape: (cells: number) => number): Float64Array;
  /** Each node's distance from the point, in metres. */
  readonly distances: Float64Array;
}

/** Checks the option `position`, which is x on a line and [x, y] on a plane. */
export function placeLaterally(
  lateral: readonly Axis[],
  position: z.output<typeof positionOption>,
): LateralPoint {
  const place = [position].flat().reverse();
  if (place.length !== lateral.length) {
    throw new InputError({
      problem: `the position is ${JSON.stringify(position)}, but the model is ${lateral.length + 1}-D`,
      cure: lateral.length > 1 ? 'Give it as [x, y].' : 'Give x alone, or give the model a y axis.',
      option: ['position'],
    });
  }
  lateral.forEach((axis, index) => requireOnAxis(axis, place[index], 'position'));
  const overAxes = (
    start: number,
    join: (soFar: number, offset: number, axis: Axis) => number,
  ): Float64Array =>
    lateral.reduce((slower, axis, index) => {
      const joined = new Float64Array(nodeCount(lateral.slice(0, index + 1)));
      return joined.map((_, at) => {
        const offset = coordinate(axis, at % axis.count) - place[index];
        return join(slower[Math.floor(at / axis.count)], offset, axis);
      });
    }, Float64Array.of(start));
  return {
    node: lateral.reduce(
      (slower, { count, origin, step }, index) =>
        slower * count + Math.round((place[index] - origin) / step),
      0,
    ),
    separable: (shape) =>
      overAxes(1, (product, offset, { step }) => product * shape(offset / step)),
    distances: overAxes(0, (distance, offset) => Math.hypot(distance, offset)),
  };
}
