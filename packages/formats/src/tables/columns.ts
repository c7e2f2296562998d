import { InputError, type Quantity } from '@paraxial/core';
import { cellFault, cellValue } from '../csv/read-cell-value.ts';
import { blanks, cellsOf, separators, wideBlanks, type Line } from '../csv/read-cells.ts';
import { quoted } from '../csv/read-layout.ts';
import { isGap, isNumber, marksShown, type DecimalMark } from '../csv/read-numbers.ts';
import { refuseToolboxTable } from '../csv/toolbox-tables.ts';

/** One column of a table whose headings are not known beforehand. */
export interface Column extends Quantity {
  readonly heading: string;
  /** A gap is NaN. In a column of names, each row's place among `labels`. */
  readonly values: readonly number[];
  readonly labels?: readonly string[];
}

/** The units that may follow a name after an underscore, as they are shown. */
const units = ['m', 'km', 'ft', 's', 'ms', 'Hz', 'kHz', 'dB', 'deg', 'rad', 'm/s', 's/m', 'Pa'];
const unitSpelled = (text: string): string | undefined =>
  units.find((unit) => unit.toLowerCase() === text.toLowerCase().replace('_', '/'));

/** `Range (m)`, `range [m]` and `range_m` are one quantity. */
export function quantityIn(heading: string): Quantity {
  const bracketed = /^(.+?)\s*[([]([^()[\]]*)[)\]]$/.exec(heading);
  const joined = /^(.+?)[_ ](m_s|[a-z/]+)$/i.exec(heading);
  const [, name, unit] =
    bracketed ?? (joined && unitSpelled(joined[2]) ? joined : ['', heading, '']);
  return { name: name.toLowerCase(), unit: unitSpelled(unit) ?? unit };
}

const infinity = /^([+-]?)inf(inity)?$/i;
const isValue = (cell: string): boolean => isNumber(cell) || isGap(cell) || infinity.test(cell);

/** The one that makes values of the most cells. Of equals, one that parts the rows at all. */
export function separatorOf(rows: readonly Line[]): string {
  const score = (separator: string): number => {
    const cells = rows.flatMap(({ text }) => cellsOf(text, separator));
    const share = cells.filter(isValue).length / cells.length;
    return share > 0 && cells.length > rows.length ? 1 + share : share;
  };
  const scores = separators.map(score);
  return separators[scores.indexOf(Math.max(...scores))];
}

/** From the header, and any line of units under it. A header may be a comment. */
function headingsOf(
  above: readonly Line[],
  separator: string,
  width: number,
): string[] | undefined {
  const fitting = (line?: Line): string[] | undefined =>
    (separator === blanks ? [blanks, wideBlanks] : [separator])
      .map((mark) => cellsOf(line?.text ?? '', mark))
      .find(({ length }) => length === width || (length > width && !line?.isComment));
  const plain = above.filter(({ isComment }) => !isComment);
  const [upper, lower] = [-2, -1].map((at) => fitting(plain.at(at)));
  const bare = lower?.map((cell) => cell.replace(/^[([]|[)\]]$/g, ''));
  if (upper && bare?.some(unitSpelled))
    return upper.map((name, at) => (bare[at] ? `${name} (${bare[at]})` : name));
  return lower ?? fitting(above.at(-1));
}

/** Every column of a table in text, in any of the separators and decimal marks that people use. */
export function textColumns(lines: readonly Line[], path: string): Column[] {
  refuseToolboxTable(path, lines);
  const plain = lines.filter(({ isComment }) => !isComment);
  const separator = separatorOf(plain.slice(-50));
  const numbersIn = (line: Line): number => cellsOf(line.text, separator).filter(isValue).length;
  // A title may hold a number too, but a row of a few columns is half numbers or ends in one.
  const first = plain.findIndex((line) => {
    const cells = cellsOf(line.text, separator);
    const isRow =
      2 * numbersIn(line) > cells.length || (separator !== blanks && isNumber(cells.at(-1) ?? ''));
    return isRow && cells.some(isNumber);
  });
  if (first < 0) {
    throw new InputError({
      place: path,
      problem: lines.length > 0 ? 'the file holds no table of numbers' : 'the file is empty',
      cure: 'Give a row of numbers for each point, under a header such as "range_m,tl_db".',
    });
  }
  const above = lines.slice(0, lines.indexOf(plain[first]));
  // The header comes again where files were joined.
  const rows = plain.slice(first).filter((row) => row.text !== plain[first - 1]?.text);
  const cells = rows.map((row) => cellsOf(row.text, separator));
  const headings =
    headingsOf(above, separator, cells[0].length) ?? cells[0].map((_, at) => `column ${at + 1}`);
  const odd = cells.findIndex(
    ({ length }) => length > headings.length || (separator === blanks && length < headings.length),
  );
  if (odd >= 0) {
    throw new InputError({
      place: `${path}, line ${rows[odd].number}`,
      problem: `the row ${quoted(rows[odd].text)} has ${cells[odd].length} cells, but the table has ${headings.length} columns`,
      cure: 'Give every row a cell for each column. Begin a title or a remark with #.',
    });
  }
  let marks: DecimalMark[] | undefined;
  const marksInFile = (): DecimalMark[] => (marks ??= marksShown(cells.flat()));
  return headings.map((heading, at) => {
    const own = cells.map((row) => row[at] ?? '');
    const named = { heading, ...quantityIn(heading) };
    if (!own.some(isNumber) && !own.every(isValue)) {
      const places = new Map([...new Set(own)].map((label, place) => [label, place]));
      return { ...named, labels: [...places.keys()], values: own.map((cell) => places.get(cell)!) };
    }
    const values = own.map((cell, row) => {
      const value = cellValue(cell, marksInFile, separator);
      if (!Number.isNaN(value) || isGap(cell)) return value;
      if (infinity.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
      const place = `${path}, line ${rows[row].number}`;
      throw new InputError({ place, ...cellFault(named.name, cell) });
    });
    return { ...named, values };
  });
}
