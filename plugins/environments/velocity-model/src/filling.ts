import { coordinate, nodeCount, sharedSamples, type Axis } from 'paraxial/plugin';

/** Traces on a line or a plane. On a plane each lies on its node. */
export interface PlacedTraces {
  readonly lateral: readonly Axis[];
  /** The traces by rising y and then rising x. */
  readonly order: Int32Array;
  readonly nodes: Int32Array;
  /** Along each axis, in metres. */
  readonly positions: readonly Float64Array[];
}

/** Each node's slowness is that of the trace `before`, and a `share` of the way to that `after`. */
interface Blend {
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly share: Float64Array;
  /** In metres: a measure of how far off those traces are. */
  readonly reach: Float64Array;
}

/** Holding one trace's speeds counts as interpolating between two that are this much further off. */
const holdingPenalty = 4;

/** Offers each node the traces on either side of it along one axis, and it keeps the nearer pair. */
function blendAlong(blend: Blend, traces: PlacedTraces, index: number): void {
  const { lateral, order, nodes } = traces;
  const [axis, along] = [lateral[index], traces.positions[index]];
  const stride = nodeCount(lateral.slice(index + 1));
  const rows = new Map<number, number[]>();
  for (const trace of order) {
    const start = nodes[trace] - stride * (Math.floor(nodes[trace] / stride) % axis.count);
    if (!rows.get(start)?.push(trace)) rows.set(start, [trace]);
  }
  for (const [start, row] of rows) {
    for (let step = 0, at = 0; step < axis.count; step++) {
      const [position, node] = [coordinate(axis, step), start + step * stride];
      while (at + 1 < row.length && along[row[at + 1]] <= position) at++;
      const behind = position - along[row[at]];
      const ahead = behind > 0 && at + 1 < row.length ? along[row[at + 1]] - position : 0;
      const reach = ahead > 0 ? Math.sqrt(behind * ahead) : holdingPenalty * Math.abs(behind);
      if (reach >= blend.reach[node]) continue;
      blend.reach[node] = reach;
      blend.before[node] = row[at];
      blend.after[node] = row[ahead > 0 ? at + 1 : at];
      blend.share[node] = ahead > 0 ? behind / (behind + ahead) : 0;
    }
  }
}

/** Where an empty row crosses an empty column, a node goes between those that are now filled. */
function fillCrossings({ reach }: Blend, speeds: Float32Array): void {
  for (let node = 0, left = 0, right = 0; node < reach.length; node++) {
    // The first and last columns have traces, so neither search leaves the row.
    if (reach[node] < Infinity) {
      left = node;
      continue;
    }
    while (right <= node || reach[right] === Infinity) right++;
    const share = (node - left) / (right - left);
    for (let level = 0; level < speeds.length; level += reach.length) {
      speeds[level + node] = between(speeds[level + left], speeds[level + right], share);
    }
  }
}

function between(first: number, second: number, share: number): number {
  return share === 0 ? first : 1 / ((1 - share) / first + share / second);
}

/** Nodes taken at a time, so that what is read and what is written both stay in the cache. */
const band = 32;

function fillBand(values: Float32Array, blend: Blend, speeds: Float32Array, first: number): void {
  const { before, after, share } = blend;
  const [nodes, samples] = [share.length, speeds.length / share.length];
  const end = Math.min(first + band, nodes);
  for (let sample = 0; sample < samples; sample++) {
    for (let node = first; node < end; node++) {
      speeds[sample * nodes + node] = between(
        values[before[node] * samples + sample],
        values[after[node] * samples + sample],
        share[node],
      );
    }
  }
}

/**
 * Speeds on (depth, ...lateral), from `values` that hold one trace after another. Slowness is linear
 * between traces, and held beyond the outer ones.
 */
export function onEveryNode(values: Float32Array, traces: PlacedTraces): Float32Array {
  const { lateral, order } = traces;
  const nodes = nodeCount(lateral);
  const blend = {
    before: new Int32Array(nodes),
    after: new Int32Array(nodes),
    share: new Float64Array(nodes),
    reach: new Float64Array(nodes).fill(Infinity),
  };
  lateral.forEach((_, index) => blendAlong(blend, traces, index));
  const speeds = sharedSamples((values.length / order.length) * nodes);
  for (let first = 0; first < nodes; first += band) fillBand(values, blend, speeds, first);
  fillCrossings(blend, speeds);
  return speeds;
}
