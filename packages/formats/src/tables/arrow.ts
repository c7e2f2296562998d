import { describeTable, nodeCount, rowSteps, tableFormatVersion } from '@paraxial/core';
import { DataType, Message, Precision, Table, type MessageHeader } from 'apache-arrow';
import { Footer } from 'apache-arrow/ipc/metadata/file';
import type { BinaryData } from '../arrays/stored-array.ts';
import { numbersIn } from '../arrow/columns.ts';
import { readAnyArrow } from '../arrow/ipc.ts';
import type { OpenFile } from '../binary/file.ts';
import { pickedTables } from './arrays.ts';
import { quantityIn } from './columns.ts';
import type { FileTables } from './contracts.ts';
import { rowTables } from './rows.ts';

/** In bytes: the footer's length and the closing mark, and a message's mark and length. */
const [trailer, prefix] = [10, 8];

/** Where the columns of a result lie, if it is as we wrote it: one batch of floats, not compressed. */
function storedResult(file: OpenFile): { table: Table; columns: BinaryData[] } | undefined {
  const { path, size } = file;
  if (size < 2 * trailer || file.bytes(size - 6, 6).toString('latin1') !== 'ARROW1')
    return undefined;
  try {
    const length = file.bytes(size - trailer, 4).readUInt32LE();
    const footer = Footer.decode(file.bytes(size - trailer - length, length));
    const { schema } = footer;
    const isOurs = schema.metadata.get('paraxial.version') === String(tableFormatVersion);
    if (!isOurs || footer.numRecordBatches !== 1) return undefined;
    const { offset, metaDataLength } = footer.getRecordBatch(0)!;
    const message = Message.decode(file.bytes(offset + prefix, metaDataLength - prefix));
    const batch = (message as Message<MessageHeader.RecordBatch>).header();
    const table = new Table(schema);
    const isPlain =
      schema.fields.every(
        ({ type }) => DataType.isFloat(type) && type.precision !== Precision.HALF,
      ) && batch.nodes.every(({ nullCount }) => nullCount === 0);
    if (!isPlain || batch.compression || batch.length !== nodeCount(describeTable(table).axes))
      return undefined;
    const columns = schema.fields.map(({ type }, at): BinaryData => ({
      path,
      // Each column has a buffer for its nulls, and then one for its values.
      start: offset + metaDataLength + batch.buffers[2 * at + 1].offset,
      type: type.precision === Precision.SINGLE ? 'float32' : 'float64',
      byteOrder: 'little',
    }));
    return { table, columns };
  } catch {
    // The reader of whole files says what is wrong.
    return undefined;
  }
}

/** One of our results, or any program's columns of numbers. */
export function arrowTables(file: OpenFile, mostValues: number): FileTables {
  const stored = file.size / 8 > mostValues ? storedResult(file) : undefined;
  if (stored) {
    const { axes, shots, ...description } = describeTable(stored.table);
    const steps = rowSteps(axes);
    const placed = axes.map((axis, at) => ({ ...axis, distance: steps[at] }));
    // The shots' places go by the count of traces, which thinning breaks.
    const isWhole = nodeCount(axes) * stored.columns.length <= mostValues;
    const kept = isWhole ? { ...description, shots } : description;
    return pickedTables(file.path, kept, placed, stored.columns, mostValues);
  }
  const { table, isResult } = readAnyArrow(file);
  if (isResult) return { tables: [table] };
  const columns = table.schema.fields.flatMap(({ name }, at) => {
    const values = numbersIn(table.getChildAt(at)!);
    return values ? [{ heading: name, ...quantityIn(name), values }] : [];
  });
  return rowTables(columns, file.path);
}
