import {
  InputError,
  nodeCount,
  shown,
  z,
  type Axis,
  type Host,
  type InputProblem,
} from '@paraxial/core';

/** The `axes` of a gridded model. Each plugin describes the list itself. */
export const modelAxesOption = z
  .array(
    z.strictObject({
      name: z.string().describe('`z` for depth, or `x` or `y` for distance, in any letter case.'),
      count: z.int().positive().optional().describe('Number of nodes.'),
      step: z.number().positive().describe('Distance between nodes, in m.'),
      origin: z.number().default(0).describe('Position of the first node, in m.'),
    }),
  )
  .min(1);

/** An axis as a pipeline states it, which may leave the count to a file. */
export type StatedAxis = Omit<Axis, 'count'> & { readonly count?: number };

/** Where a fault lies: a file, an option, or both. */
export type Blame = Pick<InputProblem, 'place' | 'option'>;

/** The x axis of a model that varies with depth alone. The runtime extends it sideways. */
export const profileAxis: Axis = { name: 'x', count: 1, step: 1, origin: 0, unit: 'm' };

/** Checks that the option `axes` names z, z and x, or z, y and x. The order is kept. */
export function statedAxes(axes: z.output<typeof modelAxesOption>): StatedAxis[] {
  const cure = 'Give axes named z and x, with y as well in 3-D, or z alone for a profile.';
  const names = axes.map(({ name }) => name.trim().toLowerCase());
  names.forEach((name, index) => {
    const option = ['axes', index, 'name'];
    if (!['z', 'y', 'x'].includes(name)) {
      throw new InputError({ option, problem: `an axis is named "${axes[index].name}"`, cure });
    }
    if (names.indexOf(name) !== index) {
      throw new InputError({ option, problem: `both axes are named ${name}`, cure });
    }
  });
  if (!names.includes('z')) {
    throw new InputError({ option: ['axes'], problem: 'there is no depth axis', cure });
  }
  if (names.includes('y') && !names.includes('x')) {
    throw new InputError({ option: ['axes'], problem: 'there is a y axis but no x axis', cure });
  }
  return axes.map((axis, index) => ({ ...axis, name: names[index], unit: 'm' }));
}

/** For a model with no file to take the counts from. */
export function countedAxes(axes: readonly StatedAxis[]): Axis[] {
  return axes.map(({ name, count, step, origin, unit }, index) => {
    if (count !== undefined) return { name, count, step, origin, unit };
    throw new InputError({
      option: ['axes', index],
      problem: `the ${name} axis has no count`,
      cure: 'Add `count`, the number of nodes along it.',
    });
  });
}

/** 64 GiB of single-precision values. */
const mostNodes = 2 ** 34;

/** A model is made a few levels at a time. */
const bytesPerLateralNode = 24;

/** Call it before making a model on these axes, of which the first is marched. */
export function checkGridSize(axes: readonly Axis[], blame: Blame, host: Host): void {
  const width = nodeCount(axes.slice(1));
  if (nodeCount(axes) <= mostNodes && width <= 2 ** 30) {
    return host.reserve(bytesPerLateralNode * width, 'planning', `levels of ${width} nodes`);
  }
  throw new InputError({
    ...blame,
    problem: `a grid of ${axes.map(({ count }) => count).join(' × ')} nodes is too large to hold`,
    cure: 'Use fewer nodes, and check that the steps are in metres.',
  });
}

/** In metres. Seismic grids are coarser than this, and their steps in kilometres are finer. */
const finestLikelyStep = 0.2;

export function warnOfKilometreSteps(axes: readonly Axis[], host: Host): void {
  const fine = axes.filter(({ count, step }) => count > 1 && step < finestLikelyStep);
  if (fine.length === 0) return;
  const steps = fine.map(({ name, step }) => `${shown(step)} m along ${name}`).join(' and ');
  host.warn(
    `The model's nodes are only ${steps} apart. If that was meant as kilometres, ` +
      'give steps and origins in metres.',
  );
}

/** In m/s. */
export interface SpeedRange {
  readonly slowest: number;
  readonly fastest: number;
}

/** In m/s. No rock, soil or fluid lies outside, even when its ft/s are taken for m/s. */
export const possibleSpeeds: SpeedRange = { slowest: 20, fastest: 30_000 };

/** What speeds that are all far too low are likely to be instead. */
export function mistakenQuantity({ fastest }: SpeedRange): 'slowness' | 'km/s' | undefined {
  if (fastest >= possibleSpeeds.slowest) return undefined;
  // Water has 0.67 s/km, and nearly every model has something faster than 1 km/s.
  return fastest < 1 ? 'slowness' : 'km/s';
}

/** `1500 to 4700`, or `1500` where there is one speed. */
export function shownSpeeds({ slowest, fastest }: SpeedRange): string {
  return [...new Set([shown(slowest), shown(fastest)])].join(' to ');
}

/** Warns of speeds that are possible but unlikely. `feetCure` says what to do about ft/s. */
export function warnOfUnlikelySpeeds(
  range: SpeedRange,
  subject: string,
  feetCure: string,
  host: Host,
): void {
  const found = `The speeds of ${subject} are ${shownSpeeds(range)} m/s`;
  // Water has 1500 m/s, which is 750 when halved and 4900 in ft/s. The mantle has 8000 m/s.
  if (range.slowest < 900) {
    host.warn(
      `${found}, and only loose, dry ground is that slow. If they were halved for zero-offset ` +
        'data, give the true speeds: paraxial halves them itself.',
    );
  } else if (range.fastest > 9000 || (range.slowest > 4700 && range.fastest > 7000)) {
    host.warn(`${found}, which is fast for rock and looks like ft/s. ${feetCure}`);
  }
}
