import { InputError, isInputError, tableFormatVersion } from '@paraxial/core';
import {
  compressionRegistry,
  CompressionType,
  RecordBatchReader,
  Table,
  type RecordBatch,
  type RecordBatchFileReader,
} from 'apache-arrow';
import type { OpenFile } from '../binary/file.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { checkColumns, checkResult } from './content.ts';
import { longAt } from './flat-table.ts';
import { decodeLz4 } from './lz4.ts';
import { checkStructure, isStream, magic } from './structure.ts';

/** Whether it starts as Arrow's file form, which is also Feather's, or as its stream form. */
export function isArrow(file: OpenFile): boolean {
  return isStream(file) || file.bytes(0, magic.length).toString('latin1') === magic;
}

/** The library hands over a view of the frame alone. Its unpacked length lies just before it. */
function unpack(frame: Uint8Array): Uint8Array {
  return decodeLz4(frame, longAt(Buffer.from(frame.buffer, frame.byteOffset - 8, 8), 0));
}

function parse(file: OpenFile): Table {
  const bytes = file.bytes(0, file.size);
  // pandas compresses with LZ4 unless it is told not to.
  compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: unpack });
  if (isStream(file)) {
    const stream = RecordBatchReader.from(bytes).open();
    return new Table(stream.schema, stream.readAll());
  }
  const reader = (RecordBatchReader.from(bytes) as RecordBatchFileReader).open();
  const batches: RecordBatch[] = [];
  // Batch by batch, because Arrow's own iterator never gets past a damaged one.
  for (let index = 0; index < reader.numRecordBatches; index++) {
    const batch = reader.readRecordBatch(index);
    if (!batch) throw new Error(`batch ${index + 1} is missing`);
    batches.push(batch);
  }
  return new Table(reader.schema, batches);
}

const versionOf = (table: Table): string | undefined =>
  table.schema.metadata.get('paraxial.version');

function readChecked(
  file: OpenFile,
  checkRows?: (rows: number) => void,
): { table: Table; isResult: boolean } {
  try {
    const rows = checkStructure(file);
    checkRows?.(rows);
    const table = parse(file);
    checkColumns(table);
    const isResult = versionOf(table) === String(tableFormatVersion);
    if (isResult) checkResult(table);
    return { table, isResult };
  } catch (error) {
    if (isInputError(error)) throw error;
    // The library's own slips would tell a user nothing.
    const isSlip = (error as Error).name !== 'Error' || /undefined/.test(String(error));
    const message = isSlip
      ? 'its parts do not fit together'
      : oneLine((error as Error).message).slice(0, 200);
    throw new InputError({
      place: file.path,
      problem: `the file starts as Arrow, but its ${file.size} bytes cannot be read (${message})`,
      cure: /codec/i.test(message)
        ? 'Save it with LZ4 compression or with none.'
        : 'It was probably cut off or damaged: copy it again.',
    });
  }
}

/** Any program's table, read whole. `isResult` says that its rows are the nodes of our axes. */
export function readAnyArrow(file: OpenFile): { table: Table; isResult: boolean } {
  return readChecked(file, (rows) => checkLimit('rows', rows, file.path));
}

/** A result that this program wrote, read whole. */
export function readArrow(file: OpenFile): Table {
  const { table, isResult } = readChecked(file);
  if (isResult) return table;
  const version = versionOf(table);
  throw new InputError({
    place: file.path,
    problem:
      version === undefined
        ? 'this Arrow file was not written by paraxial, so it states no axes'
        : `the table has format version ${oneLine(version).slice(0, 20)}, but this program reads ${tableFormatVersion}`,
    cure: 'Open it with the program that wrote it, or with pyarrow.',
  });
}
