import { InputError } from '@paraxial/core';
import { checkLimit, limits, pastLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { blanks, cellsOf, separators, wideBlanks, type Line } from './read-cells.ts';
import { conversionFrom, matchColumn, namesOf } from './read-headings.ts';
import { isNumber } from './read-numbers.ts';
import { refuseToolboxTable } from './toolbox-tables.ts';

export interface ColumnRequest {
  /** All that may be asked for, such as `depth`, `range`, `speed`, `frequency`, `re` and `im`. */
  readonly columns: readonly string[];
  /** Whether one of them holds names, so that a row may have just one number. */
  readonly labelled?: boolean;
  /** What the columns are in a file with no header: one order for each width that is allowed. */
  readonly unnamed?: readonly (readonly string[])[];
}

/** Where a table lies in a file, and what its columns are called. */
export interface Layout {
  readonly headings: readonly string[];
  /** The header's line, if there is one. */
  readonly header?: Line;
  readonly separator: string;
  /** The lines above the first row, and the rows. */
  readonly preamble: readonly Line[];
  readonly rows: readonly Line[];
}

interface Header {
  readonly line: Line;
  readonly separator: string;
  readonly headings: string[];
  readonly score: number;
}

export function quoted(text: string): string {
  const plain = oneLine(text.trim());
  return `"${plain.length > 60 ? `${plain.slice(0, 60)}…` : plain}"`;
}

const widthsOf = ({ unnamed = [] }: ColumnRequest): number[] => unnamed.map(({ length }) => length);

/** The fewest cells that make a row. */
const leastCells = (request: ColumnRequest): number =>
  Math.min(2, request.columns.length, ...widthsOf(request));

const leastNumbers = (request: ColumnRequest): number =>
  request.labelled ? 1 : leastCells(request);

/** The separator under which a line is all numbers. */
function numericSeparator(text: string, choices: string[], least: number): string | undefined {
  const fitting = choices.filter((separator) => {
    const cells = cellsOf(text, separator);
    return cells.length >= least && cells.every(isNumber);
  });
  return fitting.find((separator) => cellsOf(text, separator).length > 1) ?? fitting[0];
}

function asHeader(line: Line, choices: string[], request: ColumnRequest): Header | undefined {
  let best: Header | undefined;
  // Blanks come last, since they also part the words of one name.
  const marks = choices.filter((separator) => separator !== blanks);
  for (const separator of choices.includes(blanks) ? [...marks, wideBlanks, blanks] : marks) {
    const headings = cellsOf(line.text, separator);
    if (headings.length > limits.columns.most) continue;
    const matches = request.columns.flatMap((column) => matchColumn(headings, column).slice(0, 1));
    const exact = matches.filter(({ isExact }) => isExact).length;
    if (new Set(matches.map(({ index }) => index)).size < leastCells(request)) continue;
    // Prose in a comment names columns too, but not exactly.
    if (line.isComment && exact < leastCells(request)) continue;
    const isMarked = marks.includes(separator) && headings.length > 1;
    const score = exact + (line.isComment ? 0 : 100) + (isMarked ? 10 : 0);
    if (best === undefined || score > best.score) best = { line, separator, headings, score };
  }
  return best;
}

function underHeader(
  header: Header,
  lines: Line[],
  first: number,
  found: string,
  request: ColumnRequest,
): Layout {
  const { line, headings } = header;
  const between = lines
    .slice(lines.indexOf(line) + 1, first)
    .filter((other) => line.isComment || !other.isComment);
  const own = header.separator === wideBlanks ? blanks : header.separator;
  // Loggers put the units on a line of their own.
  const units = cellsOf(between[0]?.text ?? '', own);
  const areUnits = units.some(
    (unit) => /\p{L}/u.test(unit) && request.columns.some((column) => conversionFrom(unit, column)),
  );
  const start = lines.indexOf(areUnits ? between[0] : line) + 1;
  return {
    header: line,
    headings: headings.map((name, at) => (areUnits && units[at] ? `${name} (${units[at]})` : name)),
    separator:
      cellsOf(lines[first].text, own).filter(isNumber).length >= leastNumbers(request)
        ? own
        : found,
    preamble: lines.slice(0, start),
    // The header comes again where files were joined.
    rows: lines.slice(start).filter(({ isComment, text }) => !isComment && text !== line.text),
  };
}

function headerCure({ columns, unnamed }: ColumnRequest): string {
  const names = (unnamed?.[0] ?? columns).join(', ');
  return `Name the columns in a header line, as ${names}, with any unit in brackets.`;
}

const otherUnits = /(?<!\p{L})(km|kilomet\w+|ft|feet|fathoms?|nmi|khz)(?!\p{L})/iu;

/** Nothing above a table with no header may be a damaged row, or a header that was not known. */
function checkPreamble(
  path: string,
  { preamble, rows, separator }: Omit<Layout, 'headings'>,
  request: ColumnRequest,
): void {
  const width = cellsOf(rows[0].text, separator).length;
  const last = preamble.findLast(({ isComment }) => !isComment);
  for (const line of preamble) {
    const cells = cellsOf(line.text, separator).filter((cell) => cell !== '');
    const words = line.text.toLowerCase().split(/\P{L}+/u);
    const named = request.columns.filter((column) =>
      namesOf(column).some((name) => words.includes(name)),
    );
    const isCount = cells.length === 1 && cells[0] === String(rows.length);
    const isRow = !line.isComment && !isCount && cells.length > 0 && isNumber(cells[0]);
    const isHeader = line === last && cells.length === width && width > 1;
    const givesUnit = named.length > 0 && otherUnits.test(line.text);
    if (!isRow && !isHeader && !givesUnit) continue;
    throw new InputError({
      place: `${path}, line ${line.number}`,
      problem: `${quoted(line.text)} is neither a row of ${width} numbers nor a header with known names`,
      cure: `${headerCure(request)} Begin a title or a remark with #.`,
    });
  }
}

function withoutHeader(
  path: string,
  lines: Line[],
  first: number,
  separator: string,
  request: ColumnRequest,
): Layout {
  const rows = lines.slice(first).filter(({ isComment }) => !isComment);
  const layout = { separator, preamble: lines.slice(0, first), rows };
  const width = cellsOf(rows[0].text, separator).length;
  checkLimit('columns', width, `${path}, line ${rows[0].number}`);
  checkPreamble(path, layout, request);
  const headings = request.unnamed?.find(({ length }) => length === width);
  if (headings) return { ...layout, headings };
  const isWide = width > rows.length && widthsOf(request).includes(rows.length);
  const commas = separator === ',' ? ' With decimal commas, part the columns with semicolons.' : '';
  throw new InputError({
    place: `${path}, line ${rows[0].number}`,
    problem: isWide
      ? `the table looks transposed: it has ${rows.length} rows of ${width} numbers`
      : `the table has ${width} columns, and no header to say what they are`,
    cure: isWide ? 'Give each point a row of its own.' : headerCure(request) + commas,
  });
}

function noTable(path: string, lines: Line[], request: ColumnRequest): InputError {
  const line = lines.find(({ isComment }) => !isComment);
  const isTransposed = separators.some((separator) => {
    const rows = lines.map(({ text }) => cellsOf(text, separator));
    const named = rows.filter(
      ([name, ...cells]) =>
        cells.length > 0 &&
        cells.every(isNumber) &&
        request.columns.some((column) => matchColumn([name], column).length > 0),
    );
    return named.length > 1;
  });
  if (isTransposed) {
    const problem = 'the table looks transposed: its names run down the first column';
    return new InputError({ place: path, problem, cure: 'Give each point a row of its own.' });
  }
  return new InputError({
    place: line ? `${path}, line ${line.number}` : path,
    problem: line
      ? `no table of numbers with known columns follows ${quoted(line.text)}`
      : 'the file is empty',
    cure: `${headerCure(request)} Give a row of numbers for each point.`,
  });
}

export function findLayout(path: string, all: Line[], request: ColumnRequest): Layout {
  refuseToolboxTable(path, all);
  // Spreadsheets take a first line such as `sep=;` to name the separator.
  const stated = /^"?sep=(.)"?[\s,;]*$/i.exec(all[0]?.text ?? '')?.[1];
  const lines = stated === undefined ? all : all.slice(1);
  const choices = stated === undefined ? separators : [stated];
  const least = leastCells(request);
  let header: Header | undefined;
  let titles = 0;
  for (const [at, line] of lines.entries()) {
    if (!line.isComment) {
      const found = numericSeparator(line.text, choices, least);
      if (header) {
        const own = header.separator === wideBlanks ? blanks : header.separator;
        const isRow =
          found !== undefined ||
          cellsOf(line.text, own).filter(isNumber).length >= leastNumbers(request);
        if (isRow) return underHeader(header, lines, at, found ?? own, request);
      } else if (found !== undefined) return withoutHeader(path, lines, at, found, request);
      if (++titles > limits.titleLines.most) {
        throw pastLimit('titleLines', `${path}, line ${line.number}`);
      }
    }
    // Looking for a header in every remark of a long file would be slow.
    const mayBeHeader = !line.isComment || at < limits.titleLines.most;
    const candidate = mayBeHeader ? asHeader(line, choices, request) : undefined;
    if (candidate && candidate.score >= (header?.score ?? 0)) header = candidate;
  }
  throw noTable(path, lines.slice(0, 2 * limits.titleLines.most), request);
}
