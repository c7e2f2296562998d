import { coordinate, describeTable, InputError, nodeCount, type Table } from '@paraxial/core';
import { DataType, Precision, type Vector } from 'apache-arrow';
import type { OpenFile } from '../binary/file.ts';
import { conversionFrom } from '../csv/read-headings.ts';
import { quoted } from '../csv/read-layout.ts';
import { soleMatch, type ColumnFile } from '../csv/read.ts';
import { shortestDecimal } from '../text/decimal.ts';
import { readAnyArrow } from './ipc.ts';

/** Columns that are found by their headings, whatever the file's format. */
export type NamedColumns = Pick<ColumnFile, 'headings' | 'headerPlace' | 'place' | 'values'>;

interface Column {
  readonly heading: string;
  /** Undefined unless it holds numbers. A null is NaN. */
  read(): number[] | undefined;
}

const headingOf = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);

/** `words` are an integer in two's complement, lowest first. Arrow's own conversion gets some wrong. */
function decimalValue(words: Uint32Array, scale: number): number {
  let digits = 0n;
  for (let at = words.length - 1; at >= 0; at--) digits = (digits << 32n) | BigInt(words[at]);
  return Number(`${BigInt.asIntN(32 * words.length, digits)}e${-scale}`);
}

export function numbersIn(vector: Vector): number[] | undefined {
  const type = DataType.isDictionary(vector.type) ? vector.type.dictionary : vector.type;
  let toNumber: (value: unknown) => number = Number;
  if (DataType.isDecimal(type))
    toNumber = (value) => decimalValue(value as Uint32Array, type.scale);
  else if (DataType.isFloat(type)) {
    // As it would be printed, so that a depth of 37.2 m is the same in any format.
    if (type.precision === Precision.SINGLE) toNumber = (value) => shortestDecimal(Number(value));
  } else if (!DataType.isInt(type)) return undefined;
  return Array.from(vector, (value) => (value === null ? NaN : toNumber(value)));
}

/** Our own results keep their coordinates in the schema. */
function axisColumns(table: Table): Column[] {
  const { axes } = describeTable(table);
  return axes.map((axis, at) => {
    const stride = nodeCount(axes.slice(at + 1));
    const onRow = (_: unknown, row: number): number =>
      coordinate(axis, Math.floor(row / stride) % axis.count);
    return {
      heading: headingOf(axis.name, axis.unit),
      read: () => Array.from({ length: table.numRows }, onRow),
    };
  });
}

export function arrowColumns(file: OpenFile): NamedColumns {
  const { table, isResult } = readAnyArrow(file);
  const columns: Column[] = [
    ...(isResult ? axisColumns(table) : []),
    ...table.schema.fields.map(({ name, metadata }, at) => ({
      heading: headingOf(name, metadata.get('unit')),
      read: () => numbersIn(table.getChildAt(at)!),
    })),
  ];
  const headings = columns.map(({ heading }) => heading);
  const { path } = file;
  const place = (row: number): string => `${path}, row ${row + 1}`;
  return {
    headings,
    headerPlace: path,
    place,
    values(column, { gaps } = {}) {
      const { index, unit } = soleMatch(headings, column, path);
      const numbers = columns[index].read();
      if (!numbers) {
        const problem = `the column ${quoted(headings[index])} does not hold numbers`;
        throw new InputError({ place: path, problem, cure: 'Save it as floats or integers.' });
      }
      const convert = conversionFrom(unit, column)!;
      return numbers.map((value, row) => {
        if (gaps && (Number.isNaN(value) || gaps.includes(value))) return NaN;
        const converted = convert(value);
        if (Number.isFinite(value) && Number.isFinite(converted)) return converted;
        throw new InputError({
          place: place(row),
          problem: `the ${column} is ${Number.isNaN(value) ? 'missing' : 'infinite, or too large for its unit'}`,
          cure: 'Give a number, or remove the row.',
        });
      });
    },
  };
}
