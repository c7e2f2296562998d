// A checkpoint is an Arrow file. Its schema describes tables, and its rows hold their columns in pieces.
import { createHash } from 'node:crypto';
import {
  gridTable,
  nodeCount,
  piecesOf,
  storeOf,
  type Allocator,
  type Samples,
  type Store,
  type Table,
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
import type { Slots } from '../execute/merge.ts';
import { isDouble, type Entry, type EntryNote, type Flattened, type TableNote } from './entry.ts';

export const checkpointFormatVersion = 1;

/** Small columns share a row of up to this many values. */
const sharedRow = 1 << 16;

const precisions = [new Float32(), new Float64()];
const fields = ['single', 'double'].map(
  (name, at) => new Field(name, new List(new Field('value', precisions[at], false)), false),
);

function rowOf(schema: Schema, values: Samples): RecordBatch {
  const own = Number(values instanceof Float64Array);
  const children = fields.map(({ type }, at) => {
    const data = at === own ? values : [new Float32Array(), new Float64Array()][at];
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

/** Columns of one precision end to end, in pieces that are not small. */
function* joined(columns: readonly Store<Samples>[], buffer: Samples): Generator<Samples> {
  let held = 0;
  for (const column of columns) {
    for (const [, values] of piecesOf(column)) {
      if (held > 0 && held + values.length > buffer.length) {
        yield buffer.subarray(0, held);
        held = 0;
      }
      if (values.length > buffer.length) yield values;
      else {
        buffer.set(values, held);
        held += values.length;
      }
    }
  }
  if (held > 0) yield buffer.subarray(0, held);
}

/** The bytes of a checkpoint of the job with this fingerprint. */
export function encodeCheckpoint(job: string, entries: readonly Flattened[]): Iterable<Uint8Array> {
  const notes = entries.map(({ note }) => note);
  const schema = new Schema(
    fields,
    new Map([
      ['paraxial.checkpoint.version', String(checkpointFormatVersion)],
      ['paraxial.checkpoint.job', job],
      ['paraxial.checkpoint.entries', JSON.stringify(notes)],
    ]),
  );
  function* rows(): Generator<RecordBatch> {
    const columns = entries.flatMap((entry) => entry.columns);
    for (const buffer of [new Float32Array(sharedRow), new Float64Array(sharedRow)]) {
      const alike = columns.filter((column) => isDouble(column) === buffer instanceof Float64Array);
      for (const values of joined(alike, buffer)) yield rowOf(schema, values);
    }
  }
  return encodeBatches(schema, rows());
}

/** The reverse of `joined`: those in single precision come first. */
function fill(columns: readonly Store<Samples>[], batches: Iterator<RecordBatch>): void {
  let left: Samples = new Float32Array();
  for (const double of [false, true]) {
    for (const store of columns.filter((column) => isDouble(column) === double)) {
      for (let first = 0; first < store.length;) {
        if (left.length === 0)
          left = (batches.next().value as RecordBatch).getChildAt(Number(double))!.get(0).toArray();
        const count = Math.min(left.length, store.length - first);
        store.write(first, left.subarray(0, count));
        [left, first] = [left.subarray(count), first + count];
      }
    }
  }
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

    const columns: Store<Samples>[] = [];
    function nextColumn(length: number, double: boolean): Store<Samples> {
      columns.push(double ? storeOf(new Float64Array(length)) : zeros.store(length));
      return columns.at(-1)!;
    }
    const nextTable = ({ description, double }: TableNote): Table =>
      gridTable(
        description,
        double.map((each) => nextColumn(nodeCount(description.axes), each)),
      );
    const filled = (notes: EntryNote['open']): Slots =>
      notes.map((tables) => tables?.map(nextTable) ?? []);
    const entries = (JSON.parse(stated('entries')) as EntryNote[]).map((note) => ({
      ...note,
      closed: filled(note.closed),
      open: filled(note.open),
    }));
    fill(columns, batches);
    return entries;
  });
}
