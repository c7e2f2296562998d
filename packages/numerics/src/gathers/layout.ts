import {
  axisThrough,
  coordinate,
  InputError,
  lastCoordinate,
  shown,
  z,
  type Axis,
  type OptionPath,
  type Shot,
  type Survey,
} from '@paraxial/core';
import { imageGridOption } from '../frequency-sum.ts';

const alongOneAxis = z.union([
  z.number(),
  z.array(z.number()).min(1),
  z.strictObject({
    every: z.number().positive(),
    first: z.number().optional(),
    last: z.number().optional(),
  }),
]);

export const gatherOptions = {
  positions: z
    .union([
      ...alongOneAxis.options,
      z.strictObject({ x: alongOneAxis.optional(), y: alongOneAxis.optional() }),
    ])
    .optional()
    .describe(
      'x of the gathers in metres: one, a list, or `{ every, first, last }`, whose ends may be left out. In 3-D, ' +
        '`{ x, y }` with one of those for each. Each moves to the nearest node of the march. By default they ' +
        'span the midpoints: up to 24 on a line, and 6 by 6 in 3-D.',
    ),
  maxOffset: z
    .number()
    .positive()
    .optional()
    .describe(
      'The largest subsurface half-offset, in metres. By default an eighth of the depth, within 8 to 50 cells.',
    ),
  along: z
    .enum(['x', 'y'])
    .default('x')
    .describe('In 3-D, the direction of the offsets. Choose that of the cables.'),
  grid: imageGridOption.describe(
    "The image's lateral nodes: the model's (the default), or those of the march where they differ.",
  ),
};

export type GatherOptions = z.output<ReturnType<typeof z.strictObject<typeof gatherOptions>>>;
type Wanted = z.output<typeof alongOneAxis>;

/** Where the gathers stand, and the half-offsets in each. */
export interface GatherLayout {
  /** For each lateral axis of the march, the nodes that have gathers, rising. */
  readonly nodes: readonly (readonly number[])[];
  /** The same, in metres. */
  readonly positions: readonly Axis[];
  /** Which of the lateral axes the offsets lie along. */
  readonly along: number;
  /** An odd number of nodes, one cell apart, with zero in the middle. */
  readonly offset: Axis;
}

const mostByDefault = { line: 24, plane: 6 };
const cellsTo = ({ origin, step }: Axis, position: number): number => (position - origin) / step;

/** The least and the greatest midpoint along an axis, in metres. */
function midpointRange(shots: readonly Shot[], name: 'x' | 'y'): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const { source, receivers } of shots) {
    for (let at = 0; at < receivers[name].length; at++) {
      const midpoint = (source[name] + receivers[name][at]) / 2;
      [least, most] = [Math.min(least, midpoint), Math.max(most, midpoint)];
    }
  }
  return [least, most];
}

/** Every `stride`th node from `first` to `last`, through the one nearest to `anchor` metres. */
function nodesEvery(axis: Axis, stride: number, [first, last]: number[], anchor: number): number[] {
  const through = Math.round(cellsTo(axis, anchor));
  const start = through + stride * Math.ceil((first - through) / stride);
  const count = Math.floor((last - start) / stride) + 1;
  if (count < 1) return [Math.round((first + last) / 2)];
  return Array.from({ length: count }, (_, at) => start + at * stride);
}

function defaultNodes(axis: Axis, { shots, grid }: Survey): number[] {
  const most = mostByDefault[grid.lateral.length > 1 ? 'plane' : 'line'];
  const ends = midpointRange(shots!, axis.name as 'x' | 'y').map((end) =>
    Math.min(Math.max(Math.round(cellsTo(axis, end)), 0), axis.count - 1),
  );
  const least = (ends[1] - ends[0] + 1) / most;
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  const stride = power * [1, 2, 5, 10].find((digit) => digit * power >= least)!;
  return nodesEvery(axis, stride, ends, 0);
}

function chosenNodes(axis: Axis, wanted: Wanted, option: OptionPath): number[] {
  const nodeAt = (position: number): number => {
    const node = Math.round(cellsTo(axis, position));
    if (node >= 0 && node < axis.count) return node;
    throw new InputError({
      problem: `a gather at ${axis.name} = ${shown(position)} m would lie outside the model`,
      cure: `Choose positions from ${shown(axis.origin)} to ${shown(lastCoordinate(axis))} m.`,
      option,
    });
  };
  if (typeof wanted === 'number') return [nodeAt(wanted)];
  if (Array.isArray(wanted)) return [...new Set(wanted.map(nodeAt))].toSorted((a, b) => a - b);
  const { every, first = axis.origin, last = lastCoordinate(axis) } = wanted;
  const ends = [first, last].map(nodeAt);
  if (first > last) {
    throw new InputError({
      problem: `the first gather, at ${shown(first)} m, lies beyond the last, at ${shown(last)} m`,
      cure: 'Exchange them.',
      option,
    });
  }
  const stride = Math.max(1, Math.round(every / axis.step));
  return nodesEvery(axis, stride, ends, wanted.first ?? 0);
}

function positionNodes({ positions = {} }: GatherOptions, survey: Survey): number[][] {
  const { lateral } = survey.grid;
  if (typeof positions === 'number' || Array.isArray(positions) || 'every' in positions) {
    const isStepAlone = typeof positions === 'object' && Object.keys(positions).join() === 'every';
    if (lateral.length === 1 || isStepAlone) {
      return lateral.map((axis) => chosenNodes(axis, positions, ['positions']));
    }
    throw new InputError({
      problem: 'the job is 3-D, and these positions name no axis',
      cure: 'Write them as `{ x: …, y: … }`.',
      option: ['positions'],
    });
  }
  if (lateral.length === 1 && positions.y !== undefined) {
    throw new InputError({
      problem: 'the gathers are given a y, but the job is 2-D',
      cure: 'Give their x alone.',
      option: ['positions', 'y'],
    });
  }
  return lateral.map((axis) => {
    const wanted = positions[axis.name as 'x' | 'y'];
    if (wanted === undefined) return defaultNodes(axis, survey);
    return chosenNodes(axis, wanted, ['positions', axis.name]);
  });
}

/** `window` is the run of the offsets' axis that a shot marches. */
function offsetAxis(maxOffset: number | undefined, window: Axis, march: Axis): Axis {
  const { step, count } = window;
  const room = Math.floor((count - 1) / 2);
  // A wrong speed spreads an event over offsets in proportion to its depth.
  const usual = Math.min(Math.max(Math.round((march.count * march.step) / 8 / step), 8), 50, room);
  const reach = maxOffset === undefined ? usual : Math.floor(maxOffset / step + 1e-6);
  if (reach < 1 || reach > room) {
    const isShort = reach < 1;
    throw new InputError({
      problem: isShort
        ? `the offsets would not reach one cell of the march, ${shown(step)} m along ${window.name}`
        : `each shot is marched over ${shown((count - 1) * step)} m along ${window.name}, which holds half-offsets of up to ${shown(room * step)} m`,
      cure: isShort
        ? 'Raise `maxOffset`, which is in metres, or choose an axis with more nodes.'
        : "Lower `maxOffset`, or widen the starter's `aperture`.",
      option: ['maxOffset'],
    });
  }
  return { name: 'offset', count: 2 * reach + 1, step, origin: -reach * step, unit: 'm' };
}

export function layOutGathers(options: GatherOptions, survey: Survey): GatherLayout {
  const { march, lateral } = survey.grid;
  const along = lateral.findIndex(({ name }) => name === options.along);
  if (along < 0) {
    throw new InputError({
      problem: 'the offsets are to lie along y, but the job is 2-D',
      cure: 'Leave out `along`.',
      option: ['along'],
    });
  }
  const nodes = positionNodes(options, survey);
  const positions = lateral.map((axis, at) => {
    const metres = nodes[at].map((node) => coordinate(axis, node));
    const through = axisThrough(axis.name, axis.unit, metres);
    return metres.length > 1 ? through : { ...through, step: axis.step };
  });
  const offset = offsetAxis(options.maxOffset, (survey.units[0].window ?? lateral)[along], march);
  return { nodes, positions, along, offset };
}
