import {
  betweenFrames,
  extremes,
  InputError,
  lastCoordinate,
  locateTraces,
  nodeCount,
  refuseRepeats,
  shown,
  shownExtent,
  type Host,
  type MapFrame,
  type Medium,
  type TraceGeometry,
  type TraceHeaders,
} from 'paraxial/plugin';
import type { SectionOptions } from './options.ts';

interface Services {
  readonly host: Host;
  readonly medium: Medium;
}

/** The traces of a line or a cube, and where they lie in the model. */
export interface Placement {
  readonly geometry: TraceGeometry;
  /** Whether the geometry is that of a cube whose grid is at an angle to the model's. */
  readonly turned: boolean;
  /** Whether it is at an angle, but the model is to be read at the traces, and not they at it. */
  readonly keepsBins?: boolean;
  /** Along each of the geometry's axes, but in the model's frame. */
  readonly positions: readonly Float64Array[];
}

function sameFrame(first?: MapFrame, second?: MapFrame): boolean {
  const carry = betweenFrames(first, second);
  return String([carry(0, 0), carry(1, 0)]) === '0,0,1,0';
}

function checkProjection(
  { positions, frame, offGrid }: TraceGeometry,
  { file, origin }: SectionOptions,
  { host, medium }: Services,
): void {
  const [along] = positions;
  const { least, greatest } = extremes(along);
  const isProfile = nodeCount(medium.grid.lateral) === 1;
  const isEasting = !frame || (frame.bearing === 90 && frame.east === 0);
  if (!isEasting && !medium.mapFrame && origin === undefined && !isProfile) {
    throw new InputError({
      place: file,
      problem:
        `the line runs ${shown(greatest - least)} m on a bearing of ${shown(frame.bearing, 4)}°, and the ` +
        'model has no map coordinates to match it with',
      cure:
        `Set starter.origin to the model's x at the end of the line nearest to ` +
        `(${shown(frame.east)}, ${shown(frame.north)}).`,
    });
  }
  if (offGrid > 0.02 * (greatest - least)) {
    host.warn(
      `The traces of ${file} lie up to ${shown(offGrid, 3)} m off ${frame === medium.mapFrame ? "the model's" : 'a straight'} line, ` +
        `over a length of ${shown(greatest - least)} m. They were projected onto it.`,
    );
  }
  const falls = along.every((x, index) => index === 0 || x < along[index - 1]);
  if (!falls || medium.storedOrder !== undefined || isProfile) return;
  host.warn(
    `By their coordinates, x falls from the first trace of ${file} to the last, and rises through ` +
      "the model. If the model is in the traces' order, set starter.spacing instead.",
  );
}

/** Nothing in the data can confirm positions that come from a spacing, so doubts are told. */
function doubtSpacing(
  { axes }: TraceGeometry,
  { file, spacing, origin }: SectionOptions,
  { host, medium }: Services,
): void {
  for (const axis of axes) {
    const model = medium.grid.lateral.find(({ name }) => name === axis.name);
    const isStated = typeof origin === 'object' || (origin !== undefined && axis.name === 'x');
    const length = lastCoordinate(axis) - axis.origin;
    if (!model || isStated || length >= (model.count - 2) * model.step - axis.step) continue;
    const step = typeof spacing === 'object' ? spacing[axis.name as 'x' | 'y'] : spacing!;
    host.warn(
      `The traces of ${file} span ${shown(length)} m of a model that runs from ${shownExtent(model)}. ` +
        `The first was put at ${axis.name} = ${shown(step > 0 ? axis.origin : lastCoordinate(axis))} m; starter.origin puts it elsewhere.`,
    );
  }
  const lines = medium.mapFrame?.lines;
  if (axes.length > 1 && lines && origin === undefined) {
    host.warn(
      `At starter.spacing, the line numbers of ${file} are not the model's. Its crosslines were laid ` +
        "out along x and its inlines along y, from the model's corner.",
    );
  }
  if (medium.storedOrder === 'falling' && typeof spacing === 'number' && spacing > 0) {
    host.warn(
      `x falls from the first trace of the model's file to the last, and rises through ${file}. ` +
        'If the two files are in the same order, make starter.spacing negative.',
    );
  }
}

function matchDimensions({ axes }: TraceGeometry, file: string, { host, medium }: Services): void {
  const { lateral } = medium.grid;
  if (axes.length > lateral.length && lateral[0].count > 1) {
    host.warn(
      `${file} is a cube, and the model is one section. The model is taken to be the same all along y.`,
    );
  }
  if (axes.length >= lateral.length || lateral[0].count === 1) return;
  throw new InputError({
    place: file,
    problem: 'the traces form one line, but the model is a cube',
    cure:
      'A line is migrated in the section beneath it. With velocity-model, set environment.beneath ' +
      `to ${file}; give any other model no y axis. If the traces are a cube, check starter.coordinates and starter.lineNumbers.`,
  });
}

function refuseOutside({ geometry, positions }: Placement, file: string, medium: Medium): void {
  const { axes, live, source } = geometry;
  for (const model of medium.grid.lateral.toReversed()) {
    const along = positions[axes.findIndex(({ name }) => name === model.name)];
    // Less than a cell beyond the last node is the same model, sampled more coarsely.
    const slack = 0.999 * model.step;
    const [low, high] = [model.origin - slack, lastCoordinate(model) + slack];
    const isOutside = (position: number): boolean => position < low || position > high;
    if (model.count === 1 || !along.some(isOutside)) continue;
    const { least, greatest } = extremes(along);
    if (medium.unbounded && least <= high && greatest >= low) continue;
    const ownAxes =
      axes.length > 1
        ? " If the model's axes are those of the survey, starter.origin: { x, y } gives the position of its corner."
        : '';
    throw new InputError({
      place: `${file}, trace ${live[along.findIndex(isOutside)] + 1}`,
      problem:
        `it lies outside the model, as ${along.filter(isOutside).length} of the ${live.length} traces do: by ${source} ` +
        `they run from ${model.name} = ${shown(least)} to ${shown(greatest)} m, and the ` +
        `model's ${model.count} positions from ${shownExtent(model)}`,
      cure:
        "Check the headers, and the count, step, origin and order of the model's axes, or place the " +
        `traces with starter.origin and starter.spacing.${ownAxes}`,
    });
  }
}

function inFrame({ positions: [y, x], frame }: TraceGeometry, wanted?: MapFrame): Float64Array[] {
  const carry = betweenFrames(frame, wanted);
  return [1, 0].map((part) => x.map((along, trace) => carry(along, y[trace])[part]));
}

export function placeTraces(
  headers: TraceHeaders,
  options: SectionOptions,
  services: Services,
): Placement {
  const { file, spacing, origin } = options;
  const { host, medium } = services;
  const within = medium.grid.lateral;
  const frame = origin === undefined ? medium.mapFrame : undefined;
  const placing = {
    file,
    stage: 'starter',
    spacing,
    origin,
    within: medium.unbounded ? [] : within,
    frame,
  };
  const geometry = locateTraces(headers, placing);
  geometry.warnings.forEach((warning) => host.warn(warning));
  const { axes, placedBy } = geometry;
  matchDimensions(geometry, file, services);
  refuseRepeats(geometry, placing, 'node');
  if (placedBy === 'spacing' && !medium.unbounded) doubtSpacing(geometry, options, services);
  if (placedBy === 'coordinates' && axes.length === 1) checkProjection(geometry, options, services);

  const isTied = origin === undefined && nodeCount(within) > 1;
  const turned = axes.length > 1 && isTied && !sameFrame(geometry.frame, medium.mapFrame);
  const positions = turned ? inFrame(geometry, medium.mapFrame) : geometry.positions;
  const placement = { geometry, turned, positions };
  refuseOutside(placement, file, medium);
  if (!turned || !medium.unbounded) return placement;
  return { geometry, turned: false, keepsBins: true, positions: geometry.positions };
}
