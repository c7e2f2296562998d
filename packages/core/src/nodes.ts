import { coordinate, nodeCount, type Axis } from './axes.ts';
import { asStore, type Store } from './store.ts';
import {
  columnStore,
  describeTable,
  gridTable,
  seabedAt,
  type Samples,
  type Table,
  type TableDescription,
} from './tables.ts';

/** The unit of an axis that numbers its nodes, since nothing says where they lie. */
export const indexUnit = 'index';

export function indexAxis(name: string, count: number, origin: number = 0): Axis {
  return { name, count, step: 1, origin, unit: indexUnit };
}

export function coordinates(axis: Axis): number[] {
  return Array.from({ length: axis.count }, (_, node) => coordinate(axis, node));
}

/** Where a coordinate lies among rising nodes, as a fraction. It is held at the ends. */
export function placeOn(axis: Axis, value: number): number {
  const { nodes, count, origin, step } = axis;
  let place = (value - origin) / step;
  if (nodes) {
    let [low, high] = [0, count - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (nodes[middle] <= value) low = middle;
      else high = middle;
    }
    place = low + ((value - nodes[low]) / (nodes[high] - nodes[low]) || 0);
  }
  return Math.max(0, Math.min(count - 1, place));
}

/** How many rows apart the nodes of each axis lie. */
export function rowSteps(axes: readonly Axis[]): number[] {
  return axes.map((_, at) => nodeCount(axes.slice(at + 1)));
}

/** The first of `count` nodes, and every `stride`th after it. */
export function keptNodes(count: number, stride: number): number[] {
  return Array.from({ length: Math.ceil(count / stride) }, (_, at) => at * stride);
}

/** The axis through those nodes. */
export function everyNth(axis: Axis, stride: number): Axis {
  const isKept = (_: unknown, node: number): boolean => node % stride === 0;
  return {
    ...axis,
    count: Math.ceil(axis.count / stride),
    step: axis.step * stride,
    ...(axis.nodes && { nodes: axis.nodes.filter(isKept) }),
    ...(axis.labels && { labels: axis.labels.filter(isKept) }),
  };
}

/** A few whole shots or sections are of more use than many coarse ones, and a wavelet soon aliases. */
const thinningWeights: ReadonlyMap<string, number> = new Map([
  ['shot', 40],
  ['frequency', 8],
  ['bearing', 8],
  ['t', 0.25],
  ['reduced_time', 0.25],
  ['sample', 0.25],
  ['z', 0.5],
]);

/** For each axis, the stride that brings all within `mostNodes`, and each within `mostAlong`. */
export function stridesFor(
  axes: readonly Pick<Axis, 'name' | 'count'>[],
  mostNodes: number,
  mostAlong: number = Infinity,
): number[] {
  const strides = axes.map(({ count }) => Math.max(1, Math.ceil(count / mostAlong)));
  for (;;) {
    const kept = axes.map(({ count }, at) => Math.ceil(count / strides[at]));
    if (kept.reduce((all, count) => all * count, 1) <= Math.max(1, mostNodes)) return strides;
    const claims = kept.map((count, at) =>
      count > 1 ? count * (thinningWeights.get(axes[at].name) ?? 1) : 0,
    );
    strides[claims.indexOf(Math.max(...claims))]++;
  }
}

/** Such as `one node in 3 along x and one in 2 along z`. Empty where all are kept. */
export function thinningInWords(
  axes: readonly Pick<Axis, 'name'>[],
  strides: readonly number[],
): string {
  return axes
    .flatMap(({ name }, at) => (strides[at] > 1 ? [`in ${strides[at]} along ${name}`] : []))
    .map((part, at) => `one ${at === 0 ? 'node ' : ''}${part}`)
    .join(' and ');
}

/** Values that are read from the disk at a time, where only some are wanted. */
const valuesInWindow = 1 << 14;

/** Returns what gives the value at a place. It is quick where one place is near the next. */
function valueReader(store: Store<Samples>): (place: number) => number {
  const buffer = store.values ? undefined : new Float32Array(valuesInWindow);
  let [first, held] = [0, store.values ?? new Float32Array()];
  return (place) => {
    if (buffer && (place < first || place >= first + held.length)) {
      first = place - (place % valuesInWindow);
      held = store.read(first, Math.min(valuesInWindow, store.length - first), buffer);
    }
    return held[place - first];
  };
}

/** The values at each sum of one offset from every list, with the last list running fastest. */
export function valuesAt(
  values: Samples | Store<Samples>,
  offsets: readonly (readonly number[])[],
): Samples {
  const store = asStore(values);
  const length = offsets.reduce((all, list) => all * list.length, 1);
  const kept = new (store.values instanceof Float64Array ? Float64Array : Float32Array)(length);
  const valueAt = valueReader(store);
  let written = 0;
  const visit = (axis: number, base: number): void => {
    if (axis === offsets.length) kept[written++] = valueAt(base);
    else for (const offset of offsets[axis]) visit(axis + 1, base + offset);
  };
  visit(0, 0);
  return kept;
}

/** A copy of a table at some nodes of each axis, which become `axes`. */
export function tableAt(
  table: Table,
  picks: readonly (readonly number[])[],
  axes: readonly Axis[],
): Table {
  const description = describeTable(table);
  const steps = rowSteps(description.axes);
  const offsets = picks.map((nodes, at) => nodes.map((node) => node * steps[at]));
  const columns = description.columns.map((_, at) => valuesAt(columnStore(table, at), offsets));
  return gridTable({ ...description, axes }, columns);
}

/** The table with each of its axes in rising order, as a user's list of depths may not be. */
export function inRisingOrder(table: Table): Table {
  const { axes } = describeTable(table);
  const picks = axes.map(({ count, nodes }) =>
    nodes ? [...nodes.keys()].sort((one, other) => nodes[one] - nodes[other]) : keptNodes(count, 1),
  );
  if (picks.every((nodes) => nodes.every((node, at) => node === at))) return table;
  const sorted = axes.map((axis, at) =>
    axis.nodes ? { ...axis, nodes: picks[at].map((node) => axis.nodes![node]) } : axis,
  );
  return tableAt(table, picks, sorted);
}

/** Which rows lie in the water. Where there is no scene, all do. */
export function rowsInWater({
  axes,
  scene,
}: Pick<TableDescription, 'axes' | 'scene'>): (row: number) => boolean {
  const places = ['range', 'depth'].map((name) => axes.findIndex((axis) => axis.name === name));
  if (!scene || places.includes(-1)) return () => true;
  const steps = rowSteps(axes);
  const [rangeOf, depthOf] = places.map(
    (at) => (row: number) => coordinate(axes[at], Math.floor(row / steps[at]) % axes[at].count),
  );
  return (row) => depthOf(row) <= seabedAt(scene, rangeOf(row));
}
