import {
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

const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));
const most = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));

function fromHeaders(
  coordinates: TraceCoordinates,
  { file, origin }: PositionOptions,
  { host, medium }: { host: Host; medium: Medium },
): Float64Array {
  const frame = origin === undefined && medium.mapFrame ? medium.mapFrame : lineFrame(coordinates);
  const { along, across } = positionsAlong(coordinates, frame);
  const [start, length] = [least(along), most(along) - least(along)];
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
  const stray = frame ? Math.max(most(across), -least(across)) : 0;
  if (stray > 0.02 * length) {
    host.warn(
      `The traces of ${file} lie up to ${shown(stray, 3)} m off a straight line ` +
        `${shown(length)} m long. They were projected onto it.`,
    );
  }
  return origin === undefined ? along : along.map((position) => position - start + origin);
}

/** The model's x of each of the `live` traces, which are numbered from 0 in the file's order. */
export function tracePositions(
  live: Int32Array,
  coordinates: TraceCoordinates | undefined,
  options: PositionOptions,
  services: { host: Host; medium: Medium },
): Float64Array {
  const { file, spacing } = options;
  const [model] = services.medium.grid.lateral;
  let positions: Float64Array;
  if (spacing !== undefined) {
    const origin = options.origin ?? model.origin;
    positions = Float64Array.from(live, (trace) => origin + trace * spacing);
  } else if (coordinates) {
    // Dead traces often carry no coordinates, so they have no say in the geometry.
    const east = Float64Array.from(live, (trace) => coordinates.east[trace]);
    const north = Float64Array.from(live, (trace) => coordinates.north[trace]);
    positions = fromHeaders({ ...coordinates, east, north }, options, services);
  } else {
    throw new InputError({
      place: file,
      problem: 'the trace headers hold no positions',
      cure:
        'Set starter.spacing to the metres between traces, or name the header words with ' +
        'starter.coordinates.',
    });
  }

  // Less than a cell beyond the last node is the same model, sampled more coarsely.
  const [first, last, slack] = [least(positions), most(positions), 0.999 * model.step];
  if (model.count > 1 && (first < model.origin - slack || last > lastCoordinate(model) + slack)) {
    const source = spacing === undefined ? `the ${coordinates?.source}` : 'starter.spacing';
    throw new InputError({
      place: file,
      problem:
        `by ${source} the ${live.length} traces run from x = ${shown(first)} to ${shown(last)} m, ` +
        `but the model's ${model.count} positions run from ${shownExtent(model)}`,
      cure:
        "Check the count, step, origin and order of the model's axes, or place the traces with " +
        'starter.origin and starter.spacing.',
    });
  }
  return positions;
}
