import {
  InputError,
  lineFrame,
  positionsAlong,
  profileAxis,
  regularNodes,
  shown,
  type Axis,
  type Host,
  type MapFrame,
  type Medium,
  type TraceCoordinates,
  type TraceHeaders,
} from 'paraxial/plugin';
import type { Options } from './options.ts';

export interface PlacedTrace {
  /** Its place in the file, from 0. */
  readonly trace: number;
  /** In metres. */
  readonly x: number;
}

export interface TracePositions {
  /** The live traces, by increasing x. */
  readonly traces: readonly PlacedTrace[];
  /** An even axis that spans them. */
  readonly across: Axis;
  readonly mapFrame?: MapFrame;
  readonly storedOrder?: Medium['storedOrder'];
}

export function placeTraces(headers: TraceHeaders, options: Options, host: Host): TracePositions {
  const { file, spacing, origin = 0 } = options;
  const { dead, coordinates } = headers;
  checkPositionOptions(options);
  const live = [...dead.keys()].filter((trace) => !dead[trace]);
  if (live.length === 0) {
    const cure = 'Give a file with one or more live traces.';
    throw new InputError({ place: file, problem: 'there is no trace that is not dead', cure });
  }
  if (live.length < dead.length) {
    const count = `${dead.length - live.length} of the ${dead.length} traces of ${file}`;
    host.warn(`The headers mark ${count} as dead. Their speeds are not used.`);
  }

  if (spacing !== undefined) {
    if (coordinates) {
      host.warn(
        `The headers of ${file} hold positions, which are not used because \`spacing\` is given. ` +
          'Remove it to use them.',
      );
    }
    return {
      traces: live.map((trace) => ({ trace, x: origin + trace * spacing })),
      across: { name: 'x', count: dead.length, step: spacing, origin, unit: 'm' },
    };
  }
  if (live.length === 1) return { traces: [{ trace: live[0], x: 0 }], across: profileAxis };
  if (coordinates) return placeByHeaders(live, coordinates, file, host);
  throw new InputError({
    option: ['spacing'],
    problem: `the headers of ${file} hold no positions for its ${dead.length} traces`,
    cure:
      'Give `spacing` in metres, and `origin` if the first trace is not at x = 0. If other ' +
      'header words hold the positions, name them with `coordinates`.',
  });
}

function checkPositionOptions({ spacing, origin, coordinates }: Options): void {
  if (spacing === undefined && origin !== undefined) {
    throw new InputError({
      option: ['origin'],
      problem: '`origin` is given without `spacing`',
      cure: 'Give both, or neither to take the positions from the headers.',
    });
  }
  if (spacing !== undefined && coordinates !== undefined) {
    throw new InputError({
      option: ['spacing'],
      problem: 'both `spacing` and `coordinates` say where the traces lie',
      cure: 'Remove one of them.',
    });
  }
}

function placeByHeaders(
  live: readonly number[],
  all: TraceCoordinates,
  file: string,
  host: Host,
): TracePositions {
  const ofLive = (values: Float64Array): Float64Array =>
    Float64Array.from(live, (trace) => values[trace]);
  const coordinates = { ...all, east: ofLive(all.east), north: ofLive(all.north) };
  const line = lineFrame(coordinates);
  const { along, across: aside } = positionsAlong(coordinates, line);
  // Along x, the easting is the position, but the line's northing is still worth keeping.
  const north = Number((coordinates.north[0] - aside[0]).toFixed(4));
  const mapFrame = line ?? (north === 0 ? undefined : { east: 0, north, bearing: 90 });
  const { axis, nodes, regular } = regularNodes(along);
  const traces = live
    .map((trace, index) => ({ trace, x: along[index], node: nodes[index] }))
    .sort((first, second) => first.x - second.x);
  refuseRepeats(traces, all.source, file);
  refuseStray(traces, axis, file);

  const widest = aside.reduce((most, distance) => Math.max(most, Math.abs(distance)), 0);
  if (widest > Math.max(axis.step, 0.02 * axis.step * axis.count)) {
    host.warn(
      `The traces of ${file} lie up to ${shown(widest, 3)} m from a straight line, and are ` +
        'projected onto it. A crooked line is shortened by this, and a 3-D survey is scrambled.',
    );
  }
  // Headers round their positions, so a trace that has a node to itself is taken to lie on it.
  const snaps = regular && new Set(nodes).size === nodes.length;
  if (!snaps || axis.count > traces.length) {
    host.warn(
      `The ${traces.length} traces of ${file} are unevenly spaced or have gaps. Their slowness ` +
        `is interpolated onto ${axis.count} positions ${shown(axis.step)} m apart.`,
    );
  }
  const snapped = traces.map(({ trace, node }) => ({ trace, x: axis.origin + node * axis.step }));
  const storedOrder = along[0] < along[along.length - 1] ? 'rising' : 'falling';
  return { traces: snaps ? snapped : traces, across: axis, mapFrame, storedOrder };
}

/** In metres. */
const samePosition = 1e-5;

function refuseRepeats(traces: readonly PlacedTrace[], source: string, file: string): void {
  const at = traces.findIndex(
    ({ x }, index) => index > 0 && x - traces[index - 1].x < samePosition,
  );
  if (at < 0) return;
  throw new InputError({
    place: `${file}, traces ${traces[at - 1].trace + 1} and ${traces[at].trace + 1}`,
    problem: `both lie at x = ${shown(traces[at].x)} m, by the ${source}`,
    cure:
      'Give one line, with one trace at each position: 3-D models are not supported. If the ' +
      'headers are wrong, name other words with `coordinates`, or give `spacing`.',
  });
}

/** More nodes than this for each trace means a wrong position, not a gap in the line. */
const mostNodesPerTrace = 50;

function refuseStray(traces: readonly PlacedTrace[], axis: Axis, file: string): void {
  if (axis.count <= mostNodesPerTrace * traces.length) return;
  const gaps = traces.slice(1).map(({ x }, index) => x - traces[index].x);
  const at = gaps.reduce((widest, gap, index) => (gap > gaps[widest] ? index : widest), 0);
  throw new InputError({
    place: `${file}, traces ${traces[at].trace + 1} and ${traces[at + 1].trace + 1}`,
    problem: `these neighbours lie ${shown(gaps[at])} m apart, where the usual gap is ${shown(axis.step)} m`,
    cure: 'Correct the positions in their headers, or give `spacing`.',
  });
}
