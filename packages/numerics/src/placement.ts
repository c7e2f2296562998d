import { InputError, lastCoordinate, shown, type Axis, type Medium } from '@paraxial/core';

/** `5000 to 13987.5 m`. */
export function shownExtent(axis: Axis): string {
  return `${shown(axis.origin)} to ${shown(lastCoordinate(axis))} ${axis.unit}`;
}

/** The model's lateral axis, for a starter that brings no positions of its own. */
export function lateralAxisOf(medium: Medium): Axis {
  const [axis] = medium.grid.lateral;
  if (axis.count > 1) return axis;
  throw new InputError({
    problem: 'the model is a single profile, and this starter takes its positions from the model',
    cure: 'Give the model an x axis.',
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
