import {
  axisThrough,
  columnStore,
  describeTable,
  everyNth,
  inRisingOrder,
  keptNodes,
  nodeCount,
  stridesFor,
  thinningInWords,
  valuesAt,
  type Axis,
  type Samples,
  type Shot,
  type Store,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import type { Companion, Figure } from './content.ts';
import { bitsFor, bytesPerValue, offsetsOf, packed } from './pack.ts';

/** Of an axis, and of a seabed. No screen shows more, and listed nodes are dear in JSON. */
const mostAlong = { even: 200_000, listed: 10_000 };

/** A figure before its share of the page is known. */
export interface Draft {
  /** Its values take this much if none is left out. */
  readonly bytes: number;
  /** About `bytes` at the most. */
  within(bytes: number): Figure;
}

/** How a table's rows are laid out in the page. */
interface Layout {
  readonly axes: readonly Axis[];
  /** How many values' worth of companions each node brings, at the most. */
  readonly extra: number;
  pick(values: Store<Samples>, strides: readonly number[]): Samples;
  companions(strides: readonly number[]): Companion[];
}

function plainLayout(axes: readonly Axis[]): Layout {
  return {
    axes,
    extra: 0,
    pick: (values, strides) => valuesAt(values, offsetsOf(axes, strides)),
    companions: () => [],
  };
}

/** Shots get an axis of their own, and the shorter ones are filled out with NaN. */
function shotLayout([time, trace]: readonly Axis[], shots: readonly Shot[]): Layout {
  const counts = shots.map(({ receivers }) => receivers.x.length);
  let total = 0;
  const starts = counts.map((count) => (total += count) - count);
  const labels = shots.map(({ label }) => label);
  const rises = labels.every((label, at) => at === 0 || label > labels[at - 1]);
  const counting = (name: string, count: number): Axis => ({ ...trace, name, count, origin: 1 });
  const shot = rises
    ? axisThrough('shot', '', labels)
    : { ...counting('shot', shots.length), step: 1, labels: labels.map(String) };
  const across = [
    shot,
    counting(
      'trace',
      counts.reduce((most, count) => Math.max(most, count)),
    ),
  ];
  const eachTrace = (strides: readonly number[], of: (shot: number, at: number) => number) =>
    keptNodes(shot.count, strides[1]).flatMap((one) =>
      keptNodes(across[1].count, strides[2]).map((at) => (at < counts[one] ? of(one, at) : NaN)),
    );
  const isOnLine = shots.every(({ source }) => source.y === 0);
  const keys = isOnLine ? (['x'] as const) : (['x', 'y'] as const);
  return {
    axes: [time, ...across],
    extra: 16 / Math.min(time.count, 50),
    pick: (values, strides) =>
      // A row of NaN has no value, and so gives NaN.
      valuesAt(values, [
        keptNodes(time.count, strides[0]).map((level) => level * trace.count),
        eachTrace(strides, (one, at) => starts[one] + at),
      ]),
    companions(strides) {
      const axes = across.map((axis, at) => everyNth(axis, strides[at + 1]));
      const site = (name: string, of: (shot: number, at: number) => number): Companion => {
        const values = packed(Float64Array.from(eachTrace(strides, of)), 64);
        return { name, unit: 'm', axes, values };
      };
      return keys.flatMap((key) => [
        site(`source ${key}`, (one) => shots[one].source[key]),
        site(`receiver ${key}`, (one, at) => shots[one].receivers[key][at]),
      ]);
    },
  };
}

/** Recorded traces have the axis `t` too, but there it is no place in the medium. */
function liesIn({ axes, title }: TableDescription, march: Axis | undefined): boolean {
  if (!march || axes[0]?.name !== march.name) return false;
  return march.name !== 't' || /\b(image|wavefield)\b/i.test(title);
}

/** `tables` hold one result from each run, on the same nodes. `march` is the medium's first axis. */
export function draftFigure(
  tables: readonly Table[],
  march?: Axis,
): Draft & Pick<Figure, 'inMedium'> {
  const sorted = tables.map(inRisingOrder);
  const { shots, scene, ...description } = describeTable(sorted[0]);
  const runs = sorted.map((table) => description.columns.map((_, at) => columnStore(table, at)));
  const layout =
    shots?.length && description.axes.length === 2
      ? shotLayout(description.axes, shots)
      : plainLayout(description.axes);
  const { axes } = layout;
  const bitsOf = ({ values }: Store<Samples>): 32 | 64 => bitsFor(values, nodeCount(axes));
  const valuesPerNode = runs
    .flat()
    .reduce((sum, values) => sum + bitsOf(values) / 32, layout.extra);
  const inMedium = liesIn(description, march);
  const seabedStride = Math.ceil((scene?.seabed.length ?? 0) / mostAlong.listed);
  const seabed = scene?.seabed.filter((_, at, all) => at % seabedStride === 0 || !all[at + 1]);
  return {
    inMedium,
    bytes: Math.ceil(nodeCount(axes) * valuesPerNode * bytesPerValue) + 64,
    within(bytes) {
      const longest = axes.some(({ nodes }) => nodes) ? mostAlong.listed : mostAlong.even;
      const strides = stridesFor(axes, bytes / bytesPerValue / valuesPerNode, longest);
      const thinning = thinningInWords(axes, strides);
      return {
        ...description,
        axes: axes.map((axis, at) => everyNth(axis, strides[at])),
        scene: scene && { ...scene, seabed: seabed! },
        runs: runs.map((columns) =>
          columns.map((values) => packed(layout.pick(values, strides), bitsOf(values))),
        ),
        companions: layout.companions(strides),
        inMedium,
        note: thinning
          ? `Thinned to keep the page small: it holds ${thinning}, with their values unchanged.`
          : undefined,
      };
    },
  };
}
