import { RecordBatchFileWriter, tableFromIPC } from 'apache-arrow';
import { describeTable, InputError, tableFormatVersion, type Table } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';

export function encodeArrow(table: Table): Uint8Array {
  return RecordBatchFileWriter.writeAll(table).toUint8Array(true);
}

/** A result that this program wrote, read whole. */
export function readArrow(file: OpenFile): Table {
  const damaged = (detail: string): InputError =>
    new InputError({
      place: file.path,
      problem: `the file starts as Arrow, but its ${file.size} bytes cannot be read (${detail})`,
      cure: 'It was probably cut off or damaged: copy it again.',
    });
  const bytes = file.bytes(0, file.size);
  if (file.size < 18 || bytes.toString('latin1', file.size - 6) !== 'ARROW1') {
    throw damaged('the closing mark is missing');
  }
  let table: Table;
  let version: string | undefined;
  try {
    table = tableFromIPC(bytes);
    version = table.schema.metadata.get('paraxial.version');
    // Parses the metadata, so that damage to it is reported here.
    if (version === String(tableFormatVersion)) describeTable(table);
  } catch (error) {
    throw damaged((error as Error).message);
  }
  if (version === String(tableFormatVersion)) return table;
  throw new InputError({
    place: file.path,
    problem:
      version === undefined
        ? 'this Arrow file was not written by paraxial, so it states no axes'
        : `the table has format version ${version}, but this program reads ${tableFormatVersion}`,
    cure: 'Open it with the program that wrote it, or with pyarrow.',
  });
}
