// Arrow files that are too large to hold, a record batch at a time.
import { columnStore, type Table } from '@paraxial/core';
import {
  RecordBatchFileWriter,
  RecordBatchReader,
  Message,
  util,
  type RecordBatch,
  type Schema,
} from 'apache-arrow';
import {
  BufferRegion,
  FieldNode,
  RecordBatch as BatchHeader,
} from 'apache-arrow/ipc/metadata/message';
import type { OpenFile } from '../binary/file.ts';
import { runsOf } from '../binary/pieces.ts';

/** The magic word and its padding, after which a file is a stream. */
const streamStart = 8;

/** The library's own writer keeps all that it writes until it is closed. */
class PieceWriter extends RecordBatchFileWriter {
  readonly pieces: Uint8Array[] = [];

  protected override _write(chunk: Parameters<typeof util.toUint8Array>[0]): this {
    const piece = util.toUint8Array(chunk);
    this.pieces.push(piece);
    this._position += piece.length;
    return this;
  }

  /** The format wants the schema here as well as in the footer, and the library leaves it out. */
  protected override _writeSchema(schema: Schema): this {
    return super._writeSchema(schema)._writeMessage(Message.from(schema));
  }

  /** One batch, whose columns need not be in memory. Each has a buffer for its nulls, which is empty. */
  *writeColumns(table: Table): Generator<Uint8Array> {
    const columns = table.schema.fields.map((_, at) => columnStore(table, at));
    const sizes = columns.map(({ values, length }) => values?.byteLength ?? 4 * length);
    let end = 0;
    const regions = sizes.flatMap((size) => {
      const start = end;
      end += size + (size % 8);
      return [new BufferRegion(start, 0), new BufferRegion(start, end - start)];
    });
    const nodes = columns.map(({ length }) => new FieldNode(length, 0));
    this._writeMessage(Message.from(new BatchHeader(columns[0].length, nodes, regions, null), end));
    for (const [at, column] of columns.entries()) {
      for (const values of runsOf(column)) yield* this._write(values).pieces.splice(0);
      this._writePadding(sizes[at] % 8);
    }
  }
}

/** A result as one batch, so that a reader can map each column whole, or pick from it. */
export function* encodeResult(table: Table): Generator<Uint8Array> {
  const writer = new PieceWriter();
  writer.reset(undefined, table.schema);
  yield* writer.writeColumns(table);
  writer.finish();
  yield* writer.pieces;
}

/** The IPC file format. A batch's pieces view its memory, and all are given before the next batch is taken. */
export function* encodeBatches(
  schema: Schema,
  batches: Iterable<RecordBatch>,
): Generator<Uint8Array> {
  const writer = new PieceWriter();
  writer.reset(undefined, schema);
  for (const batch of batches) {
    writer.write(batch);
    yield* writer.pieces.splice(0);
  }
  writer.finish();
  yield* writer.pieces.splice(0);
}

/** Reads what `encodeBatches` wrote. It trusts the file, so check that first. */
export function decodeBatches(file: OpenFile): { schema: Schema; batches: Iterator<RecordBatch> } {
  function* pieces(): Generator<Uint8Array> {
    for (let at = streamStart; at < file.size; at += 1 << 20) yield file.bytes(at, 1 << 20);
  }
  const reader = RecordBatchReader.from(pieces()).open();
  return { schema: reader.schema, batches: reader[Symbol.iterator]() };
}
