import { columnStore, describeTable, nodeCount, type Quantity, type Table } from '@paraxial/core';
import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { headingWithUnit, siteColumns, siteRows, tidyCoordinates } from '../long-form.ts';

/** Only one group is in memory at a time, and readers share the groups among their threads. */
const rowsPerGroup = 1 << 17;

interface Column extends Quantity {
  readonly element: Pick<SchemaElement, 'type' | 'converted_type'>;
  /** Whether few values repeat, so that a dictionary of them pays. */
  readonly repeats: boolean;
  rows(first: number, count: number): Float32Array | Float64Array | unknown[];
}

/** A column in which each of `nodes` holds for `stride` rows, over and over. */
function cycling(quantity: Quantity, nodes: readonly (number | string)[], stride: number): Column {
  const isText = typeof nodes[0] === 'string';
  return {
    name: quantity.name,
    unit: quantity.unit,
    element: isText ? { type: 'BYTE_ARRAY', converted_type: 'UTF8' } : { type: 'DOUBLE' },
    repeats: true,
    rows(first, count) {
      const rows = [];
      for (let row = first; row < first + count; row++)
        rows.push(nodes[Math.floor(row / stride) % nodes.length]);
      return rows;
    },
  };
}

function columnsOf(table: Table): Column[] {
  const { axes, columns, shots } = describeTable(table);
  const sites = shots && siteRows(shots);
  return [
    ...axes.map((axis, at) =>
      cycling(axis, axis.labels ?? tidyCoordinates(axis), nodeCount(axes.slice(at + 1))),
    ),
    ...(sites
      ? siteColumns.map((column, at) =>
          cycling(
            column,
            sites.map((row) => row[at]),
            1,
          ),
        )
      : []),
    ...columns.map((quantity, at): Column => {
      const samples = columnStore(table, at);
      return {
        ...quantity,
        element: { type: samples.values instanceof Float64Array ? 'DOUBLE' : 'FLOAT' },
        repeats: false,
        rows: (first, count) => samples.read(first, count),
      };
    }),
  ];
}

export function* parquetPieces(table: Table): Generator<Uint8Array> {
  const columns = columnsOf(table);
  const units = Object.fromEntries(columns.map((column) => [headingWithUnit(column), column.unit]));
  const bytes = new ByteWriter();
  const file = new ParquetWriter({
    writer: bytes,
    schema: [
      { name: 'root', num_children: columns.length },
      ...columns.map((column): SchemaElement => ({
        name: headingWithUnit(column),
        repetition_type: 'REQUIRED',
        ...column.element,
      })),
    ],
    kvMetadata: [...table.schema.metadata, ['paraxial.units', JSON.stringify(units)]].map(
      ([key, value]) => ({ key, value }),
    ),
  });
  const taken = (): Uint8Array => {
    const piece = new Uint8Array(bytes.getBuffer());
    // The writer counts its place in the file apart from that in its buffer.
    bytes.index = 0;
    return piece;
  };
  const rows = columnStore(table).length;
  for (let first = 0; first < rows; first += rowsPerGroup) {
    const count = Math.min(rowsPerGroup, rows - first);
    const columnData = columns.map((column) => ({
      name: headingWithUnit(column),
      data: column.rows(first, count),
      ...(!column.repeats && { encoding: 'PLAIN' as const }),
    }));
    // It gives a promise only for a writer that flushes by itself.
    void file.write({ columnData, rowGroupSize: count });
    yield taken();
  }
  void file.finish();
  yield taken();
}
