import {
  extremes,
  InputError,
  lastCoordinate,
  lineFrame,
  positionsAlong,
  shown,
  shownExtent,
  type Host,
  type Medium,
  type TraceCoordinates,
} from 'paraxial/plugin';

export interface PositionOptions {
  readonly file: string;
  readonly spacing?: number;
  readonly origin?: number;
}

interface Services {
  readonly host: Host;
  readonly medium: Medium;
}

function fromHeaders(
  coordinates: TraceCoordinates,
  { file, origin }: PositionOptions,
  { host, medium }: Services,
): Float64Array {
  const frame = origin === undefined && medium.mapFrame ? medium.mapFrame : lineFrame(coordinates);
  const { along, across } = positionsAlong(coordinates, frame);
  const { least: start, greatest: end } = extremes(along);
  const length = end - start;
  const isProfile = medium.grid.lateral[0].count === 1;
  if (frame && !medium.mapFrame && origin === undefined && !isProfile) {
    throw new InputError({
      place: file,
      problem:
        `the line runs ${shown(length)} m on a bearing of ${shown(frame.bearing, 4)}°, and the ` +
        'model has no map coordinates to match it with',
      cure:
        `Set starter.origin to the model's x at the end of the line nearest to ` +
        `(${shown(frame.east)}, ${shown(frame.north)}).`,
    });
  }
  const stray = frame ? extremes(across.map(Math.abs)).greatest : 0;
  if (stray > 0.02 * length) {
    host.warn(
      `The traces of ${file} lie up to ${shown(stray, 3)} m off ${frame === medium.mapFrame ? "the model's" : 'a straight'} line, ` +
        `over a length of ${shown(length)} m. They were projected onto it.`,
    );
  }
  return origin === undefined ? along : along.map((position) => position - start + origin);
}

/** Positions by order in the file. Nothing in the data can confirm them, so doubts are told. */
function fromSpacing(
  live: Int32Array,
  spacing: number,
  { file, origin }: PositionOptions,
  { host, medium }: Services,
): Float64Array {
  const [model] = medium.grid.lateral;
  const start = origin ?? (spacing > 0 ? model.origin : lastCoordinate(model));
  const positions = Float64Array.from(live, (trace) => start + trace * spacing);
  const length = Math.abs(positions[live.length - 1] - start);
  if (origin === undefined && length < (model.count - 2) * model.step - Math.abs(spacing)) {
    host.warn(
      `The traces of ${file} span ${shown(length)} m of a model that runs from ${shownExtent(model)}. ` +
        `The first was put at x = ${shown(start)} m; starter.origin puts it elsewhere.`,
    );
  }
  if (medium.storedOrder === 'falling' && spacing > 0) {
    host.warn(
      `x falls from the first trace of the model's file to the last, and rises through ${file}. ` +
        'If the two files are in the same order, make starter.spacing negative.',
    );
  }
  return positions;
}

function warnIfMirrored(positions: Float64Array, file: string, { host, medium }: Services): void {
  const falls = positions.every((x, index) => index === 0 || x < positions[index - 1]);
  if (!falls || medium.storedOrder !== undefined || medium.grid.lateral[0].count === 1) return;
  host.warn(
    `By their coordinates, x falls from the first trace of ${file} to the last, and rises through ` +
      "the model. If the model is in the traces' order, set starter.spacing instead.",
  );
}

/** The model's x of each of the `live` traces, which are numbered from 0 in the file's order. */
export function tracePositions(
  live: Int32Array,
  coordinates: TraceCoordinates | undefined,
  options: PositionOptions,
  services: Services,
): Float64Array {
  const { file, spacing } = options;
  const [model] = services.medium.grid.lateral;
  let positions: Float64Array;
  if (spacing !== undefined) {
    positions = fromSpacing(live, spacing, options, services);
  } else if (coordinates) {
    // Dead traces often carry no coordinates, so they have no say in the geometry.
    const east = Float64Array.from(live, (trace) => coordinates.east[trace]);
    const north = Float64Array.from(live, (trace) => coordinates.north[trace]);
    positions = fromHeaders({ ...coordinates, east, north }, options, services);
    warnIfMirrored(positions, file, services);
  } else {
    throw new InputError({
      place: file,
      problem: 'the headers hold no positions that change from trace to trace',
      cure: 'Set starter.spacing to the metres between traces, or name the header words with starter.coordinates.',
    });
  }

  // Less than a cell beyond the last node is the same model, sampled more coarsely.
  const slack = 0.999 * model.step;
  const isOutside = (x: number): boolean =>
    x < model.origin - slack || x > lastCoordinate(model) + slack;
  if (model.count === 1 || !positions.some(isOutside)) return positions;
  const { least, greatest } = extremes(positions);
  const source = spacing === undefined ? `the ${coordinates?.source}` : 'starter.spacing';
  throw new InputError({
    place: `${file}, trace ${live[positions.findIndex(isOutside)] + 1}`,
    problem:
      `it lies outside the model, as ${positions.filter(isOutside).length} of the ${live.length} traces do: by ${source} ` +
      `they run from x = ${shown(least)} to ${shown(greatest)} m, and the ` +
      `model's ${model.count} positions from ${shownExtent(model)}`,
    cure:
      "Check the headers, and the count, step, origin and order of the model's axes, or place the " +
      'traces with starter.origin and starter.spacing.',
  });
}
