import {
  coordinate,
  InputError,
  locateTraces,
  nodeCount,
  profileAxis,
  refuseRepeats,
  shown,
  type Host,
  type Medium,
  type TraceGeometry,
  type TraceHeaders,
} from 'paraxial/plugin';
import type { PlacedTraces } from './filling.ts';
import type { Options } from './options.ts';

export interface TracePositions extends PlacedTraces, Pick<Medium, 'mapFrame' | 'storedOrder'> {
  /** The places in the file, from 0, of the traces that are not dead. The other lists follow it. */
  readonly live: Int32Array;
}

export function placeTraces(headers: TraceHeaders, options: Options, host: Host): TracePositions {
  const { file, spacing, origin } = options;
  const { dead, coordinates } = headers;
  checkPositionOptions(options);
  const deadCount = dead.reduce((sum, mark) => sum + mark, 0);
  if (deadCount > 0) {
    const count = `${deadCount} of the ${dead.length} traces of ${file}`;
    host.warn(`The headers mark ${count} as dead. Their speeds are not used.`);
  }
  if (spacing === undefined && dead.length - deadCount === 1) {
    const [live, zero] = [Int32Array.of(dead.indexOf(0)), Int32Array.of(0)];
    const positions = [Float64Array.of(0)];
    return { live, lateral: [profileAxis], order: zero, nodes: zero, positions };
  }
  if (spacing !== undefined && coordinates) {
    host.warn(
      `The headers of ${file} hold positions, which are not used because \`spacing\` is given. ` +
        'Remove it to use them.',
    );
  }

  const placing = { file, stage: 'environment', spacing, origin };
  const geometry = locateTraces(headers, placing);
  geometry.warnings.forEach((warning) => host.warn(warning));
  refuseRepeats(geometry, placing, 'position');
  const { live, order, axes, nodes, positions, frame, placedBy } = geometry;
  const placed = { live, lateral: axes, order, nodes, positions, mapFrame: frame };
  if (axes.length > 1 && nodeCount(axes) > live.length) {
    host.warn(
      `${nodeCount(axes) - live.length} of the ${axes[0].count} × ${axes[1].count} bins of ${file} have no live ` +
        "trace. Slowness is interpolated across gaps, and held beyond the survey's outline.",
    );
  }
  if (axes.length > 1 || placedBy !== 'coordinates') return placed;
  refuseStray(geometry, file);
  return {
    ...placed,
    positions: [alongLine(geometry, file, host)],
    storedOrder: storedOrder(geometry),
  };
}

export function storedOrder({ positions: [along] }: TraceGeometry): Medium['storedOrder'] {
  return along[0] < along[along.length - 1] ? 'rising' : 'falling';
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

function alongLine(geometry: TraceGeometry, file: string, host: Host): Float64Array {
  const { axes, positions, nodes, regular, offGrid } = geometry;
  const [axis] = axes;
  if (offGrid > Math.max(axis.step, 0.02 * axis.step * axis.count)) {
    host.warn(
      `The traces of ${file} lie up to ${shown(offGrid, 3)} m from a straight line, and are ` +
        'projected onto it. A crooked line is shortened by this.',
    );
  }
  // Headers round their positions, so a trace that has a node to itself is taken to lie on it.
  const snaps = regular && new Set(nodes).size === nodes.length;
  if (!snaps || axis.count > nodes.length) {
    host.warn(
      `The ${nodes.length} traces of ${file} are unevenly spaced or have gaps. Their slowness ` +
        `is interpolated onto ${axis.count} positions ${shown(axis.step)} m apart.`,
    );
  }
  return snaps ? Float64Array.from(nodes, (node) => coordinate(axis, node)) : positions[0];
}

/** More nodes than this for each trace means a wrong position, not a gap in the line. */
const mostNodesPerTrace = 50;

function refuseStray(
  { axes: [axis], positions: [along], live, order }: TraceGeometry,
  file: string,
): void {
  if (axis.count <= mostNodesPerTrace * live.length) return;
  const gaps = Array.from(order.subarray(1), (rank, index) => along[rank] - along[order[index]]);
  const at = gaps.reduce((widest, gap, index) => (gap > gaps[widest] ? index : widest), 0);
  throw new InputError({
    place: `${file}, traces ${live[order[at]] + 1} and ${live[order[at + 1]] + 1}`,
    problem: `these neighbours lie ${shown(gaps[at])} m apart, where the usual gap is ${shown(axis.step)} m`,
    cure: 'Correct the positions in their headers, or give `spacing`.',
  });
}
