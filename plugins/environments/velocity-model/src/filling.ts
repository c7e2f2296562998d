import {
  coordinate,
  fillColumns,
  nodeCount,
  type Axis,
  type Host,
  type Store,
} from 'paraxial/plugin';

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
function fillCrossings({ reach }: Blend, speeds: Store): void {
  if (!reach.includes(Infinity)) return;
  const buffer = new Float32Array(reach.length);
  for (let start = 0; start < speeds.length; start += reach.length) {
    const level = speeds.read(start, reach.length, buffer);
    for (let node = 0, left = 0, right = 0; node < reach.length; node++) {
      // The first and last columns have traces, so neither search leaves the row.
      if (reach[node] < Infinity) {
        left = node;
        continue;
      }
      while (right <= node || reach[right] === Infinity) right++;
      level[node] = between(level[left], level[right], (node - left) / (right - left));
    }
    speeds.write(start, level);
  }
}

function between(first: number, second: number, share: number): number {
  return share === 0 ? first : 1 / ((1 - share) / first + share / second);
}

/**
 * Speeds on (depth, ...lateral), from `values` that hold one trace after another. Slowness is linear
 * between traces, and held beyond the outer ones. `values` is used up.
 */
export function onEveryNode(values: Store, traces: PlacedTraces, host: Host): Store {
  const { lateral, order } = traces;
  const nodes = nodeCount(lateral);
  const blend = {
    before: new Int32Array(nodes),
    after: new Int32Array(nodes),
    share: new Float64Array(nodes),
    reach: new Float64Array(nodes).fill(Infinity),
  };
  lateral.forEach((_, index) => blendAlong(blend, traces, index));
  const samples = values.length / order.length;
  const speeds = host.store(samples * nodes);
  const buffer = new Float32Array(samples);
  fillColumns(speeds, nodes, (node, into) => {
    const share = blend.share[node];
    into.set(values.read(blend.before[node] * samples, samples, buffer));
    if (share === 0) return;
    const after = values.read(blend.after[node] * samples, samples, buffer);
    for (let at = 0; at < samples; at++) into[at] = between(into[at], after[at], share);
  });
  values.close?.();
  fillCrossings(blend, speeds);
  return speeds;
}
