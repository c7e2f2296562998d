import { InputError, profileAxis, shown, type Axis } from 'paraxial/plugin';
import type { Site } from './neighbours.ts';
import type { Options } from './options.ts';

/** In seconds. No reflection data are sampled so coarsely, and none in milliseconds so finely. */
const longestStep = 0.25;

export function timeAxis(axes: Options['axes']): Axis {
  const repeat = axes.findIndex(
    ({ name }, at) => axes.findIndex((axis) => axis.name === name) < at,
  );
  if (repeat >= 0) {
    const problem = `two axes are named ${axes[repeat].name}`;
    throw new InputError({
      option: ['axes', repeat, 'name'],
      problem,
      cure: 'Give each axis once.',
    });
  }
  const index = axes.findIndex(({ name }) => name === 't');
  if (index < 0) {
    const cure = 'Add an axis { name: t, count, step }, with the step in seconds.';
    throw new InputError({ option: ['axes'], problem: 'there is no time axis', cure });
  }
  const { step, origin } = axes[index];
  if (step >= longestStep) {
    throw new InputError({
      option: ['axes', index, 'step'],
      problem: `the step is ${shown(step)} s`,
      cure: `If that is milliseconds, write ${shown(step / 1000)}.`,
    });
  }
  if (origin !== 0) {
    throw new InputError({
      option: ['axes', index, 'origin'],
      problem: `time begins at ${shown(origin)} s, but the march must begin where the traces were recorded`,
      cure: 'Leave out the origin.',
    });
  }
  return { ...axes[index], unit: 's' };
}

/** The runtime interpolates slowness between nodes, so the picks' own spacing would not do. */
const stepsBetweenPicks = 8;
const mostSteps = { line: 2048, plane: 96 };

function spanning(name: 'x' | 'y', positions: readonly number[], most: number): Axis {
  const [origin, span] = [positions[0], positions.at(-1)! - positions[0]];
  const gap = Math.min(...positions.slice(1).map((position, at) => position - positions[at]));
  const steps = Math.min(most, stepsBetweenPicks * Math.round(span / gap));
  return { name, count: steps + 1, step: span / steps, origin, unit: 'm' };
}

/** Those that are stated, or else ones that span the picks. One function alone is a profile. */
export function lateralAxes(axes: Options['axes'], sites: readonly Site[]): Axis[] {
  const positions = (name: 'x' | 'y'): number[] =>
    [...new Set(sites.map((site) => site[name]))].sort((a, b) => a - b);
  const stated = (name: string): Options['axes'][number] | undefined =>
    axes.find((axis) => axis.name === name);
  const isPlane = stated('y') !== undefined || positions('y').length > 1;
  return (isPlane ? (['y', 'x'] as const) : (['x'] as const)).map((name) => {
    const [axis, along] = [stated(name), positions(name)];
    if (axis) return { ...axis, unit: 'm' };
    if (along.length > 1) return spanning(name, along, mostSteps[isPlane ? 'plane' : 'line']);
    if (!isPlane) return profileAxis;
    throw new InputError({
      option: ['axes'],
      problem: `the model is 3-D, but the picks span no distance along ${name}`,
      cure: `Add an axis { name: ${name}, count, step, origin } that covers the traces.`,
    });
  });
}
