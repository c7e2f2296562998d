import {
  columnValues,
  describeTable,
  InputError,
  nodeCount,
  tableFormatVersion,
} from '@paraxial/core';
import {
  RecordBatchFileWriter,
  RecordBatchReader,
  Table,
  type RecordBatch,
  type RecordBatchFileReader,
} from 'apache-arrow';
import type { OpenFile } from '../binary/file.ts';

const magic = 'ARROW1';

export function encodeArrow(table: Table): Uint8Array {
  return RecordBatchFileWriter.writeAll(table).toUint8Array(true);
}

function parse(bytes: Buffer): Table {
  if (bytes.toString('latin1', Math.max(magic.length, bytes.length - magic.length)) !== magic) {
    throw new Error('the closing mark is missing');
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

function checkRows(table: Table): void {
  const nodes = nodeCount(describeTable(table).axes);
  if (table.numRows !== nodes || columnValues(table).length !== nodes) {
    throw new Error(`the rows do not match the ${nodes} nodes of the axes`);
  }
}

/** A result that this program wrote, read whole. */
export function readArrow(file: OpenFile): Table {
  const bytes = file.bytes(0, file.size);
  let version: string | undefined;
  try {
    const table = parse(bytes);
    version = table.schema.metadata.get('paraxial.version');
    if (version === String(tableFormatVersion)) {
      checkRows(table);
      return table;
    }
  } catch (error) {
    throw new InputError({
      place: file.path,
      problem: `the file starts as Arrow, but its ${file.size} bytes cannot be read (${(error as Error).message})`,
      cure: 'It was probably cut off or damaged: copy it again.',
    });
  }
  throw new InputError({
    place: file.path,
    problem:
      version === undefined
        ? 'this Arrow file was not written by paraxial, so it states no axes'
        : `the table has format version ${version}, but this program reads ${tableFormatVersion}`,
    cure: 'Open it with the program that wrote it, or with pyarrow.',
  });
}
