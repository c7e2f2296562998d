// Arrow's index would bring its readers and writers into every thread's start-up.
import { makeData } from 'apache-arrow/data';
import { RecordBatch } from 'apache-arrow/recordbatch';
import { Field, Schema } from 'apache-arrow/schema';
import { Table } from 'apache-arrow/table';
import { Float32, Float64, Struct } from 'apache-arrow/type';
import { nodeCount, type Axis, type MapFrame } from './axes.ts';
import type { Shot } from './shots.ts';
import { asStore, storeOf, type Store } from './store.ts';

export type { Table };

/** Version of the schema metadata below. Stored Arrow results carry it. */
export const tableFormatVersion = 1;

export type Samples = Float32Array | Float64Array;

export interface Quantity {
  readonly name: string;
  /** Empty where the values have the arbitrary unit of the input. */
  readonly unit: string;
}

/** What a picture of a range–depth field draws over it. Points are [range, depth], in metres. */
export interface Scene {
  readonly seabed: readonly (readonly [number, number])[];
  readonly source?: readonly [number, number];
}

/** The depth of a scene's seabed at a range, in metres. */
export function seabedAt({ seabed }: Scene, range: number): number {
  let before = 0;
  let after = seabed.length - 1;
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (seabed[middle][0] <= range) before = middle;
    else after = middle;
  }
  const share = (range - seabed[before][0]) / (seabed[after][0] - seabed[before][0]) || 0;
  return (
    seabed[before][1] + Math.max(0, Math.min(1, share)) * (seabed[after][1] - seabed[before][1])
  );
}

/** The scale of a chart's values. Without limits it takes in all of them, and zero. */
export interface Chart {
  readonly low?: number;
  readonly high?: number;
  /** Both axes, so that an order of convergence is a slope. */
  readonly logarithmic?: boolean;
}

/** What a table's rows and columns mean. There is one row for each node of the axes. */
export interface TableDescription {
  readonly title: string;
  /** By which an output chooses it, where an imager gives several results. */
  readonly name?: string;
  /** Slowest first. */
  readonly axes: readonly Axis[];
  /** A format that holds one value a node takes the first column. */
  readonly columns: readonly Quantity[];
  readonly mapFrame?: MapFrame;
  /** Of the source, in degrees on WGS84, where x, y and bearings are measured from it. */
  readonly origin?: { readonly longitude: number; readonly latitude: number };
  readonly scene?: Scene;
  /** Where a table of one axis is drawn as a curve for each column. */
  readonly chart?: Chart;
  /** Where the axes are (t, trace): whose the traces are, one shot's after another's. */
  readonly shots?: readonly Shot[];
}

const optionalKeys = ['name', 'mapFrame', 'origin', 'scene', 'chart', 'shots'] as const;

function typedAsPlain(_key: string, value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

/** The columns of the tables that are too large for memory. Arrow itself sees such a table as empty. */
const columnsOnDisk = new WeakMap<Table, readonly Store<Samples>[]>();

/** An Arrow table that views `columns` without a copy, with its description in the schema. */
export function gridTable(
  description: TableDescription,
  columns: readonly (Samples | Store<Samples>)[],
): Table {
  const { title, axes } = description;
  const nodes = nodeCount(axes);
  const lengths = columns.map((values) => values.length);
  if (lengths.length !== description.columns.length || lengths.some((found) => found !== nodes)) {
    throw new RangeError(
      `"${title}" needs ${description.columns.length} columns of ${nodes} values, ` +
        `but got columns of ${lengths.join(', ')}`,
    );
  }
  const stores = columns.map(asStore);
  const isOnDisk = stores.some(({ values }) => !values);
  const length = isOnDisk ? 0 : nodes;
  const children = stores.map(({ values: data = new Float32Array() }) =>
    data instanceof Float32Array
      ? makeData({ type: new Float32(), length, data })
      : makeData({ type: new Float64(), length, data }),
  );
  const fields = description.columns.map(
    ({ name, unit }, index) =>
      new Field(name, children[index].type, false, new Map([['unit', unit]])),
  );
  const metadata = new Map([
    ['paraxial.version', String(tableFormatVersion)],
    ['paraxial.title', title],
    ['paraxial.axes', JSON.stringify(axes)],
  ]);
  for (const key of optionalKeys) {
    if (!description[key]) continue;
    metadata.set(`paraxial.${key}`, JSON.stringify(description[key], typedAsPlain));
  }
  const rows = makeData({ type: new Struct(fields), length, children });
  const table = new Table(new RecordBatch(new Schema(fields, metadata), rows));
  if (isOnDisk) columnsOnDisk.set(table, stores);
  return table;
}

export function describeTable(table: Table): TableDescription {
  const { metadata, fields } = table.schema;
  const axes = metadata.get('paraxial.axes');
  if (axes === undefined) throw new TypeError('the table has no axes: make it with gridTable');
  const present = optionalKeys
    .filter((key) => metadata.has(`paraxial.${key}`))
    .map((key) => [key, JSON.parse(metadata.get(`paraxial.${key}`)!)]);
  return {
    title: metadata.get('paraxial.title') ?? '',
    axes: JSON.parse(axes) as Axis[],
    columns: fields.map((field) => ({ name: field.name, unit: field.metadata.get('unit') ?? '' })),
    ...Object.fromEntries(present),
  };
}

/** The column with this name or index, wherever it lies. */
export function columnStore(table: Table, column: string | number = 0): Store<Samples> {
  const { fields } = table.schema;
  const index =
    typeof column === 'string' ? fields.findIndex(({ name }) => name === column) : column;
  if (!fields[index]) throw new RangeError(`the table has no column ${column}`);
  return (
    columnsOnDisk.get(table)?.[index] ?? storeOf(table.getChildAt(index)!.toArray() as Samples)
  );
}

/** All of that column: a view if it is in memory, and otherwise a copy that is read from the disk. */
export function columnValues(table: Table, column: string | number = 0): Samples {
  const store = columnStore(table, column);
  return store.values ?? store.read(0, store.length);
}

/** Zeros in memory that worker threads can read without a copy. */
export function sharedSamples(length: number): Float32Array {
  return new Float32Array(new SharedArrayBuffer(4 * length));
}
