import { valuesInBand } from './bands.ts';
import type { Store } from './store.ts';

/** An axis of a stored array. A negative stride means that its last node is stored first. */
export interface StoredAxis {
  readonly count: number;
  /** How many values apart its nodes lie. */
  readonly stride: number;
}

/** Values in a tile. In memory it stays in the cache, and on disk it gives runs of a few kB. */
const tileSizes = { memory: 1 << 14, disk: valuesInBand };

const product = (counts: readonly number[]): number =>
  counts.reduce((total, count) => total * count, 1);

/** The places of the axes, from the fastest in the store to the slowest. */
function fastestFirst(axes: readonly StoredAxis[]): number[] {
  return [...axes.keys()].sort((a, b) => Math.abs(axes[a].stride) - Math.abs(axes[b].stride));
}

/** A tile's nodes along each axis. It grows along the fastest axes of each store in turn. */
function tileShape(layouts: readonly (readonly StoredAxis[])[], size: number): number[] {
  const [axes, orders] = [layouts[0], layouts.map(fastestFirst)];
  const shape = axes.map(() => 1);
  for (let turn = 0; 2 * product(shape) <= size; turn++) {
    const axis = orders[turn % 2].find((each) => shape[each] < axes[each].count);
    if (axis === undefined) break;
    shape[axis] = Math.min(2 * shape[axis], axes[axis].count);
  }
  return shape;
}

/** Where a tile's values are at hand: in the store's own memory, or in a buffer. */
interface Tile {
  readonly values: Float32Array;
  readonly start: number;
  readonly strides: readonly number[];
  /** Visits the runs of the store that the buffer stands for. */
  eachRun(move: (first: number, run: Float32Array) => void): void;
}

function tiles(
  store: Store,
  axes: readonly StoredAxis[],
  size: number,
): (corner: readonly number[], shape: readonly number[]) => Tile {
  const order = fastestFirst(axes);
  const values = store.values ?? new Float32Array(size);
  return (corner, shape) => {
    const lowest = axes.reduce((sum, { count, stride }, at) => {
      return sum + Math.abs(stride) * (stride < 0 ? count - corner[at] - shape[at] : corner[at]);
    }, 0);
    const strides = axes.map(({ stride }, at) => {
      const faster = order.slice(0, order.indexOf(at)).map((each) => shape[each]);
      return store.values ? stride : Math.sign(stride) * product(faster);
    });
    const start = strides.reduce(
      (sum, stride, at) => sum - Math.min(stride, 0) * (shape[at] - 1),
      store.values ? lowest : 0,
    );
    const eachRun: Tile['eachRun'] = (move) => {
      if (store.values) return;
      const partial = order.findIndex((axis) => shape[axis] < axes[axis].count);
      const joined = partial < 0 ? order.length : partial + 1;
      const length = product(order.slice(0, joined).map((axis) => shape[axis]));
      let done = 0;
      const visit = (depth: number, first: number): void => {
        if (depth < joined) return move(first, values.subarray(done, (done += length)));
        const axis = order[depth];
        for (let node = 0; node < shape[axis]; node++)
          visit(depth - 1, first + node * Math.abs(axes[axis].stride));
      };
      visit(order.length - 1, lowest);
    };
    return { values, start, strides, eachRun };
  };
}

function copyTile(from: Tile, to: Tile, shape: readonly number[]): void {
  const [source, target, last] = [from.values, to.values, shape.length - 1];
  const copy = (axis: number, read: number, write: number): void => {
    const count = shape[axis];
    const stride = from.strides[axis];
    if (axis < last) {
      for (let node = 0; node < count; node++)
        copy(axis + 1, read + node * stride, write + node * to.strides[axis]);
    } else
      for (let node = 0; node < count; node++) target[write + node] = source[read + node * stride];
  };
  copy(0, from.start, to.start);
}

/** Copies an array so that its `axes` come in the order of their list, slowest first, a tile at a time. */
export function reorder(source: Store, stored: readonly StoredAxis[], target: Store): void {
  const axes = stored.filter(({ count }) => count > 1);
  if (axes.length === 0) return target.write(0, source.read(0, 1));
  const counts = axes.map(({ count }) => count);
  const wanted = counts.map((count, at) => ({ count, stride: product(counts.slice(at + 1)) }));
  const full = tileShape(
    [wanted, axes],
    source.values && target.values ? tileSizes.memory : tileSizes.disk,
  );
  const sourceTile = tiles(source, axes, product(full));
  const targetTile = tiles(target, wanted, product(full));
  const visit = (corner: readonly number[]): void => {
    const axis = corner.length;
    if (axis < axes.length) {
      for (let node = 0; node < counts[axis]; node += full[axis]) visit([...corner, node]);
      return;
    }
    const shape = full.map((count, at) => Math.min(count, counts[at] - corner[at]));
    const [from, to] = [sourceTile(corner, shape), targetTile(corner, shape)];
    from.eachRun((first, run) => source.read(first, run.length, run));
    copyTile(from, to, shape);
    to.eachRun((first, run) => target.write(first, run));
  };
  visit([]);
}
