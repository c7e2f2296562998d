// Arrow files that are too large to hold, a record batch at a time.
import {
  RecordBatchFileWriter,
  RecordBatchReader,
  Message,
  util,
  type RecordBatch,
  type Schema,
} from 'apache-arrow';
import type { OpenFile } from '../binary/file.ts';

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
