// A checkpoint is an Arrow file. Its schema describes tables, and its rows hold their columns in pieces.
import { createHash } from 'node:crypto';
import {
  describeTable,
  gridTable,
  nodeCount,
  piecesOf,
  storeOf,
  type Allocator,
  type Samples,
  type Store,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import { withFile, type OpenFile } from '@paraxial/formats';
import { decodeBatches, encodeBatches } from '@paraxial/formats/arrow-batches';
import {
  Field,
  Float32,
  Float64,
  List,
  makeData,
  RecordBatch,
  Schema,
  Struct,
  type Data,
} from 'apache-arrow';
import type { Slots, Stretch } from '../execute/merge.ts';
import { storesOf } from '../execute/packing.ts';

export const checkpointFormatVersion = 1;

/** Merged work, and the pass that it belongs to. */
export interface Entry extends Stretch {
  readonly pass: string;
}

interface TableNote {
  readonly description: TableDescription;
  /** For each column. */
  readonly double: readonly boolean[];
}

type EntryNote = Omit<Entry, 'closed' | 'open'> & Record<'closed' | 'open', (TableNote[] | null)[]>;

const precisions = [new Float32(), new Float64()];
const fields = ['single', 'double'].map(
  (name, at) => new Field(name, new List(new Field('value', precisions[at], false)), false),
);

function rowOf(schema: Schema, values: Samples): RecordBatch {
  const isDouble = values instanceof Float64Array;
  const children = fields.map(({ type }, at) => {
    const data = at === Number(isDouble) ? values : [new Float32Array(), new Float64Array()][at];
    const child = makeData({ type: precisions[at] as Float32, data }) as Data;
    return makeData({
      type: type as List,
      length: 1,
      valueOffsets: Int32Array.of(0, data.length),
      child,
    });
  });
  return new RecordBatch(schema, makeData({ type: new Struct(fields), length: 1, children }));
}

/** The bytes of a checkpoint of the job with this fingerprint. */
export function encodeCheckpoint(job: string, entries: readonly Entry[]): Iterable<Uint8Array> {
  const noted = (slots: Slots): TableNote[][] =>
    slots.map((tables) =>
      tables.map((table) => ({
        description: describeTable(table),
        double: storesOf(table).map(({ values }) => values instanceof Float64Array),
      })),
    );
  const notes = entries.map(({ pass, from, to, closed, open }) => ({
    pass,
    from,
    to,
    closed: noted(closed),
    open: noted(open),
  }));
  const schema = new Schema(
    fields,
    new Map([
      ['paraxial.checkpoint.version', String(checkpointFormatVersion)],
      ['paraxial.checkpoint.job', job],
      ['paraxial.checkpoint.entries', JSON.stringify(notes)],
    ]),
  );
  function* rows(): Generator<RecordBatch> {
    const tables = entries.flatMap(({ closed, open }) => [closed, open].flat(2));
    for (const column of tables.flatMap(storesOf)) {
      for (const [, values] of piecesOf(column)) yield rowOf(schema, values);
    }
  }
  return encodeBatches(schema, rows());
}

function checksumOf(file: OpenFile): string {
  const hash = createHash('sha256');
  const piece = Buffer.allocUnsafe(1 << 20);
  for (let at = 0; at < file.size; at += piece.length) {
    const part = piece.subarray(0, Math.min(piece.length, file.size - at));
    file.fill(at, part);
    hash.update(part);
  }
  return hash.digest('hex');
}

/** The entries, or why the file will not do. Nothing is parsed unless its SHA-256 begins with `checksum`. */
export function readCheckpoint(
  path: string,
  expected: { readonly job: string; readonly checksum: string },
  zeros: Allocator,
): Entry[] | string {
  return withFile(path, (file) => {
    if (!checksumOf(file).startsWith(expected.checksum)) return 'its checksum is wrong';
    const { schema, batches } = decodeBatches(file);
    const stated = (key: string): string => schema.metadata.get(`paraxial.checkpoint.${key}`) ?? '';
    if (stated('version') !== String(checkpointFormatVersion))
      return `it has format version ${stated('version')}, not ${checkpointFormatVersion}`;
    if (stated('job') !== expected.job) return 'it belongs to another job';

    function nextColumn(length: number, double: boolean): Store<Samples> {
      const store = double ? storeOf(new Float64Array(length)) : zeros.store(length);
      for (let first = 0; first < length;) {
        const row = batches.next().value as RecordBatch;
        const values = row.getChildAt(Number(double))!.get(0).toArray() as Samples;
        store.write(first, values);
        first += values.length;
      }
      return store;
    }
    const nextTable = ({ description, double }: TableNote): Table =>
      gridTable(
        description,
        double.map((each) => nextColumn(nodeCount(description.axes), each)),
      );
    const filled = (notes: EntryNote['open']): Slots =>
      notes.map((tables) => tables?.map(nextTable) ?? []);
    return (JSON.parse(stated('entries')) as EntryNote[]).map((note) => ({
      ...note,
      closed: filled(note.closed),
      open: filled(note.open),
    }));
  });
}
