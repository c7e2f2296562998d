import {
  coordinate,
  InputError,
  lastCoordinate,
  nodeCount,
  shown,
  type Axis,
  type Host,
  type Medium,
} from 'paraxial/plugin';
import type { Placement } from './positions.ts';
import { turnedAxes, type Plane } from './turning.ts';

/** Node `nodes[i]` takes `weights[i]` of the live trace `traces[i]`. */
interface Shares {
  readonly traces: Int32Array;
  readonly nodes: Int32Array;
  readonly weights: Float32Array;
}

/** How the traces make up the computing grid. */
export interface Binning extends Shares {
  /** The computing grid. */
  readonly axes: readonly Axis[];
  /** The grid of the `nodes`, where it is at an angle to the computing grid. */
  readonly turned?: Plane;
}

/** Traces further apart than this many steps have a gap between them, which stays empty. */
const widestBridge = 1.75;
const mostNodes = 10_000_000;

/** The traces' nodes continued over the whole model, and how many were added at the low end. */
function coverModel(traces: Axis, model?: Axis): { axis: Axis; added: number } {
  if (!model || model.count === 1) return { axis: traces, added: 0 };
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
function bridge(positions: Float64Array, order: Int32Array, axis: Axis): Shares {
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

function checkCover(
  spanned: readonly Axis[],
  axes: readonly Axis[],
  file: string,
  host: Host,
): void {
  if (axes.some(({ count }) => count < 2) || nodeCount(axes) > mostNodes) {
    const listed = (key: 'step' | 'count'): string =>
      axes.map((axis) => shown(axis[key])).join(' × ');
    throw new InputError({
      place: file,
      problem: `traces ${listed('step')} m apart give a grid of ${listed('count')} positions`,
      cure: `Migration takes 2 to ${mostNodes}. Check the trace spacing and the model's axes.`,
    });
  }
  axes.forEach(({ name, count, step }, index) => {
    if (spanned[index].count >= 0.55 * count) return;
    host.warn(
      `The traces of ${file} cover only ${shown(spanned[index].count * step)} m of a model ` +
        `${shown(count * step)} m wide along ${name}. Check the model's axes, and the header words and unit of their positions.`,
    );
  });
}

/** Takes rows with a value for each of `count` live traces to rows with one for each node. */
export function ontoNodes(
  { axes, turned, traces, nodes, weights }: Binning,
  rows: ArrayLike<number>,
  count: number,
  into?: Float32Array,
): Float32Array {
  const width = nodeCount(turned?.axes ?? axes);
  const binned = into?.fill(0) ?? new Float32Array((rows.length / count) * width);
  for (let from = 0, to = 0; from < rows.length; from += count, to += width) {
    for (let entry = 0; entry < traces.length; entry++) {
      binned[to + nodes[entry]] += weights[entry] * rows[from + traces[entry]];
    }
  }
  return binned;
}

export function binTraces(
  placement: Placement,
  { medium, file, host }: { medium: Medium; file: string; host: Host },
): Binning {
  const { geometry } = placement;
  const spanned = placement.turned ? turnedAxes(placement, medium) : geometry.axes;
  const covers = spanned.map((axis) =>
    coverModel(
      axis,
      medium.grid.lateral.find(({ name }) => name === axis.name && !medium.unbounded),
    ),
  );
  const axes = covers.map(({ axis }) => axis);
  checkCover(spanned, axes, file, host);
  const traces = geometry.order;
  if (!geometry.regular) {
    host.warn(
      `The traces of ${file} are unevenly spaced. They were interpolated to every ${shown(axes[0].step, 4)} m.`,
    );
    return { axes, ...bridge(geometry.positions[0], traces, axes[0]) };
  }
  const positions = nodeCount(geometry.axes);
  if (positions > traces.length) {
    host.warn(
      `${positions - traces.length} of the ${positions} positions in ${file} have no live ` +
        'trace. Plain migration takes them as zero, and least squares leaves them free.',
    );
  }
  const nodes = traces.map((trace) => geometry.nodes[trace]);
  const weights = new Float32Array(traces.length).fill(1);
  if (placement.turned) {
    const bearings = [geometry.frame, medium.mapFrame].map((frame) =>
      shown(frame?.bearing ?? 90, 5),
    );
    host.warn(
      `The bins of ${file} run on a bearing of ${bearings[0]}°, and the model's x on ${bearings[1]}°. ` +
        "The traces were interpolated onto the model's bearing, and their line numbers are not kept.",
    );
    return { axes, traces, nodes, weights, turned: { axes: geometry.axes, frame: geometry.frame } };
  }
  const [x, rowsAdded] = [covers[covers.length - 1], covers.at(-2)?.added ?? 0];
  const width = spanned[spanned.length - 1].count;
  const covered = (node: number): number =>
    (Math.floor(node / width) + rowsAdded) * x.axis.count + (node % width) + x.added;
  return { axes, traces, nodes: nodes.map(covered), weights };
}
