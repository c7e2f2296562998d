import {
  columnStore,
  describeTable,
  nodeCount,
  type Axis,
  type Quantity,
  type Samples,
  type Table,
} from '@paraxial/core';
import { pieceBytes } from '../binary/file.ts';
import type { Writer } from '../contracts.ts';
import {
  headingWithUnit,
  longFormCost,
  siteColumns,
  siteRows,
  tidyCoordinates,
} from '../long-form.ts';
import { shortestDecimal } from '../text/decimal.ts';

const rowsAtOnce = 4096;

function textCell(text: string): string {
  // A spreadsheet would run a cell that starts like a formula.
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const heading = (quantity: Quantity): string => textCell(headingWithUnit(quantity));

/** Each node's coordinate and its comma. */
function coordinateCells(axis: Axis): string[] {
  return (axis.labels?.map(textCell) ?? tidyCoordinates(axis)).map((cell) => `${cell},`);
}

function* pieces(table: Table): Generator<Uint8Array> {
  const { axes, columns, shots } = describeTable(table);
  const cells = axes.map(coordinateCells);
  if (shots)
    siteRows(shots).forEach(
      (sites, trace) => (cells[axes.length - 1][trace] += `${sites.join()},`),
    );
  const stores = columns.map((_, column) => columnStore(table, column));
  let values: Samples[] = [];
  const nodes = axes.map(() => 0);
  const rows = nodeCount(axes);
  let text = `${[...axes, ...(shots ? siteColumns : []), ...columns].map(heading).join(',')}\n`;
  for (let row = 0; row < rows; row++) {
    const at = row % rowsAtOnce;
    if (at === 0) values = stores.map((store) => store.read(row, Math.min(rowsAtOnce, rows - row)));
    for (let axis = 0; axis < axes.length; axis++) text += cells[axis][nodes[axis]];
    for (let column = 0; column < values.length; column++) {
      const samples = values[column];
      text += samples instanceof Float32Array ? shortestDecimal(samples[at]) : samples[at];
      text += column < values.length - 1 ? ',' : '\n';
    }
    for (let axis = axes.length - 1; axis >= 0 && ++nodes[axis] === axes[axis].count; axis--) {
      nodes[axis] = 0;
    }
    if (text.length >= pieceBytes) {
      yield Buffer.from(text);
      text = '';
    }
  }
  yield Buffer.from(text);
}

/** Any Arrow table, as its columns stand. A column's `unit` joins its heading, and a null is left blank. */
export function* encodeColumns(table: Table): Generator<Uint8Array> {
  const { fields } = table.schema;
  const names = fields.map(({ name, metadata }) =>
    heading({ name, unit: metadata.get('unit') ?? '' }),
  );
  yield Buffer.from(`${names.join()}\n`);
  const columns = fields.map((_, column) => table.getChildAt(column)!);
  const cell = (value: unknown): string =>
    typeof value === 'string' ? textCell(value) : String(value ?? '');
  for (let row = 0; row < table.numRows; row += rowsAtOnce) {
    const lines = Array.from({ length: Math.min(rowsAtOnce, table.numRows - row) }, (_, at) =>
      columns.map((column) => cell(column.get(row + at))).join(),
    );
    yield Buffer.from(`${lines.join('\n')}\n`);
  }
}

/** One row for each node: its coordinates, slowest first, and then every column. */
export const csvWriter: Writer = {
  holdsAllColumns: true,
  check(): void {},
  cost: (result) => ({
    ...longFormCost(result, { coordinate: 5, value: 14 }),
    bytesPerSecond: 4e7,
  }),
  fileNames: (fileName) => [fileName],
  encode: async (result) => [pieces(result)],
};
