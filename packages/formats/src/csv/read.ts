import { InputError } from '@paraxial/core';
import { readText } from '../text/decode.ts';
import { checkRowLengths } from '../text/size.ts';
import { cellFault, cellValue, possibleValues } from './read-cell-value.ts';
import { blanks, cellsOf, linesOf } from './read-cells.ts';
import { conversionFrom, matchColumn, namesOf, unitsOf, type Match } from './read-headings.ts';
import { findLayout, quoted, type ColumnRequest, type Layout } from './read-layout.ts';
import { isGap, marksShown, type DecimalMark } from './read-numbers.ts';

/** The one heading that names a column, in a unit that it can have. */
export function soleMatch(headings: readonly string[], column: string, place: string): Match {
  const matches = matchColumn(headings, column);
  const [first, second] = matches.map(({ index }) => quoted(headings[index]));
  if (matches.length === 0) {
    throw new InputError({
      place,
      problem: `there is no ${column} among the columns ${headings.map(quoted).join(', ')}`,
      cure: `Name one of them: ${namesOf(column).slice(0, 4).join(', or ')}.`,
    });
  }
  if (!matches[0].isExact) {
    const units = unitsOf(column);
    throw new InputError({
      place,
      problem: `the column ${first} gives the ${column} in "${matches[0].unit}", which is not a unit known for it`,
      cure:
        (units.length > 0 ? `Use one of ${units.join(', ')}.` : `Name it plain ${column}.`) +
        ' If the column holds something else, rename it.',
    });
  }
  if (matches.length > 1) {
    const problem = `both ${first} and ${second} may be the ${column}`;
    throw new InputError({ place, problem, cure: 'Remove or rename one of them.' });
  }
  return matches[0];
}

/** A table of numbers in a text file. A column is checked only when it is asked for. */
export class ColumnFile {
  /** The lines above the first row, without their comment marks. */
  readonly preamble: readonly string[];
  private readonly cells: readonly (readonly string[])[];

  constructor(
    private readonly path: string,
    private readonly layout: Layout,
  ) {
    this.preamble = layout.preamble.map(({ text }) => text);
    this.cells = layout.rows.map(({ text }, row) => this.checkedRow(text, row));
  }

  /** The file and the line of a row, for a message. */
  place(row: number): string {
    return `${this.path}, line ${this.layout.rows[row].number}`;
  }

  get headings(): readonly string[] {
    return this.layout.headings;
  }

  /** The file and the line of the header, for a message. */
  get headerPlace(): string {
    const { header } = this.layout;
    return header ? `${this.path}, line ${header.number}` : this.place(0);
  }

  has(column: string): boolean {
    return matchColumn(this.layout.headings, column).length > 0;
  }

  /** The cells, as text, of the columns whose headings match. An empty one repeats the one above. */
  labels(pattern: RegExp): { heading: string; labels: string[] }[] {
    return this.layout.headings.flatMap((heading, index) => {
      if (!pattern.test(heading)) return [];
      let label = '';
      const labels = this.cells.map((row) => (label = row[index] || label));
      return [{ heading: quoted(heading), labels }];
    });
  }

  /** Whether the header gives the column a unit. */
  statesUnit(column: string): boolean {
    return this.match(column).unit !== '';
  }

  /**
   * In the project's units. An empty cell or a NaN is refused, unless `gaps` is given. Then those,
   * and the numbers that it lists as standing for none, become NaN.
   */
  values(column: string, { gaps }: { readonly gaps?: readonly number[] } = {}): number[] {
    const { index, unit } = this.match(column);
    const convert = conversionFrom(unit, column)!;
    const cells = this.cells.map((row) => row[index] ?? '');
    let marks: DecimalMark[] | undefined;
    const marksInFile = (): DecimalMark[] => (marks ??= this.decimalMarks(cells));
    return cells.map((cell, row) => {
      if (gaps && (isGap(cell) || possibleValues(cell).some((value) => gaps.includes(value))))
        return NaN;
      const value = cellValue(cell, marksInFile, this.layout.separator);
      if (Number.isNaN(value)) {
        throw new InputError({ place: this.place(row), ...cellFault(column, cell) });
      }
      const converted = convert(value);
      if (Number.isFinite(converted)) return converted;
      const problem = `the ${column} ${quoted(cell)} is too large for its unit`;
      throw new InputError({ place: this.place(row), problem, cure: 'Correct it or the unit.' });
    });
  }

  /** What the column itself shows, or else the whole table. */
  private decimalMarks(cells: readonly string[]): DecimalMark[] {
    const own = marksShown(cells);
    return own.length > 0 ? own : marksShown(this.cells.flat());
  }

  private checkedRow(text: string, row: number): string[] {
    const { separator, headings } = this.layout;
    const cells = cellsOf(text, separator);
    // Between blanks an empty cell cannot be seen, so a short row may have lost any of them.
    const fits =
      separator === blanks ? cells.length === headings.length : cells.length <= headings.length;
    if (fits || /^[#!%]/.test(cells[headings.length] ?? '')) return cells;
    throw new InputError({
      place: this.place(row),
      problem: `the row ${quoted(text)} has ${cells.length} cells, but the table has ${headings.length} columns`,
      cure:
        separator === ','
          ? 'A comma parts the columns here, so write numbers with a decimal point and no commas.'
          : 'Give every row a cell for each column, and every column a name.',
    });
  }

  private match(column: string): Match {
    return soleMatch(this.headings, column, this.headerPlace);
  }
}

export function parseColumns(text: string, path: string, request: ColumnRequest): ColumnFile {
  checkRowLengths(text, path);
  return new ColumnFile(path, findLayout(path, linesOf(text), request));
}

/** Reads a CSV or text table as people save them, and finds its columns by name or by position. */
export function readColumns(path: string, request: ColumnRequest): ColumnFile {
  return parseColumns(readText(path), path, request);
}
