import {
  coordinate,
  InputError,
  lastCoordinate,
  regularNodes,
  shown,
  type Axis,
  type Host,
} from 'paraxial/plugin';

/** How the traces make up the computing grid: node `nodes[i]` takes `weights[i]` of `traces[i]`. */
export interface Binning {
  readonly axis: Axis;
  readonly traces: Int32Array;
  readonly nodes: Int32Array;
  readonly weights: Float32Array;
}

/** Traces further apart than this many steps have a gap between them, which stays empty. */
const widestBridge = 1.75;
const mostNodes = 10_000_000;

/** The traces' nodes continued over the whole model, and how many were added at the low end. */
function coverModel(traces: Axis, model: Axis): { axis: Axis; added: number } {
  if (model.count === 1) return { axis: traces, added: 0 };
  // Nodes that only the rounding of coordinates sets apart from the model's are the model's.
  const offset = Math.round((traces.origin - model.origin) / model.step);
  const near = (node: number): boolean =>
    Math.abs(coordinate(traces, node) - coordinate(model, offset + node)) < 0.1 * model.step;
  const inside = offset >= 0 && offset + traces.count <= model.count;
  if (inside && near(0) && near(traces.count - 1)) return { axis: model, added: offset };

  const cells = (distance: number): number => Math.max(0, Math.ceil(distance / traces.step - 1e-3));
  const added = cells(traces.origin - model.origin);
  const count = added + traces.count + cells(lastCoordinate(model) - lastCoordinate(traces));
  return { axis: { ...traces, count, origin: coordinate(traces, -added) }, added };
}

/** Linear interpolation between the two traces on either side of each node. */
function bridge(positions: Float64Array, order: Int32Array, axis: Axis): Omit<Binning, 'axis'> {
  const entries: [trace: number, node: number, weight: number][] = [];
  for (let node = 0, next = 1; node < axis.count; node++) {
    const x = coordinate(axis, node);
    while (next < order.length - 1 && positions[order[next]] < x) next++;
    const [left, right] = [order[next - 1], order[next]];
    const span = positions[right] - positions[left];
    const share = (x - positions[left]) / span;
    const nearest = share < 0.5 ? left : right;
    if (share >= 0 && share <= 1 && span <= widestBridge * axis.step) {
      entries.push([left, node, 1 - share], [right, node, share]);
    } else if (Math.abs(positions[nearest] - x) <= axis.step / 2) {
      entries.push([nearest, node, 1]);
    }
  }
  return {
    traces: Int32Array.from(entries, (entry) => entry[0]),
    nodes: Int32Array.from(entries, (entry) => entry[1]),
    weights: Float32Array.from(entries, (entry) => entry[2]),
  };
}

/** The nodes of positions that are known to be `step` apart, and in order. */
function statedNodes(positions: Float64Array, step: number): ReturnType<typeof regularNodes> {
  const ends = [positions[0], positions[positions.length - 1]];
  const origin = Math.min(...ends);
  const nodeOf = (x: number): number => Math.round((x - origin) / step);
  const axis = { name: 'x', unit: 'm', origin, step, count: nodeOf(Math.max(...ends)) + 1 };
  return { axis, nodes: Int32Array.from(positions, nodeOf), regular: true };
}

/** `positions` are those of the `live` traces; the binning counts traces in that list. */
export function binTraces(
  positions: Float64Array,
  live: Int32Array,
  { model, file, host, spacing }: { model: Axis; file: string; host: Host; spacing?: number },
): Binning {
  const order = Int32Array.from(positions.keys()).sort((a, b) => positions[a] - positions[b]);
  const grid =
    spacing === undefined ? regularNodes(positions) : statedNodes(positions, Math.abs(spacing));
  const place = grid.regular ? grid.nodes : positions;
  const repeat = order.findIndex(
    (trace, rank) => rank > 0 && place[trace] === place[order[rank - 1]],
  );
  if (repeat > 0) {
    throw new InputError({
      place: `${file}, traces ${live[order[repeat - 1]] + 1} and ${live[order[repeat]] + 1}`,
      problem: `both lie at x = ${shown(positions[order[repeat]])} m`,
      cure:
        'A zero-offset section is one line with one trace at each position. Stack gathers, or take ' +
        'one line from a cube; if the headers are wrong, set starter.coordinates or starter.spacing.',
    });
  }

  const { axis, added } = coverModel(grid.axis, model);
  if (axis.count < 2 || axis.count > mostNodes) {
    throw new InputError({
      place: file,
      problem: `traces ${shown(axis.step)} m apart give a grid of ${axis.count} positions`,
      cure: `Migration takes 2 to ${mostNodes}. Check the trace spacing and the model's x axis.`,
    });
  }
  if (grid.axis.count < 0.55 * axis.count) {
    host.warn(
      `The traces of ${file} cover only ${shown(grid.axis.count * axis.step)} m of a model ` +
        `${shown(axis.count * axis.step)} m wide. Check the model's axes, and the header words and unit of their positions.`,
    );
  }
  if (!grid.regular) {
    host.warn(
      `The traces of ${file} are unevenly spaced. They were interpolated to every ${shown(axis.step, 4)} m.`,
    );
    return { axis, ...bridge(positions, order, axis) };
  }
  if (grid.axis.count > live.length) {
    host.warn(
      `${grid.axis.count - live.length} of the ${grid.axis.count} positions in ${file} have no live ` +
        'trace. They are taken as zero.',
    );
  }
  return {
    axis,
    traces: order,
    nodes: order.map((trace) => grid.nodes[trace] + added),
    weights: new Float32Array(order.length).fill(1),
  };
}
