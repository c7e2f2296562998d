// Finds the separator, the decimal mark and the columns of a table of x, y and a value.
import { InputError } from '@paraxial/core';
import { blanks, cellsOf, separators, wideBlanks, type Line } from '../csv/read-cells.ts';
import { quoted } from '../csv/read-layout.ts';
import { isGap, isNumber, marksShown, type DecimalMark } from '../csv/read-numbers.ts';
import type { Coordinates, GridFile, StatedConvention } from './contracts.ts';
import { conventionIn, metresIn, namesRelief, refuseWestOrSouth, wordsIn } from './names.ts';

export interface XyzLayout {
  /** The number of the first row's line. */
  readonly firstLine: number;
  readonly separator: string;
  /** Those that the first rows show. */
  readonly marks: readonly DecimalMark[];
  readonly width: number;
  /** Of x, y and the value: their cells, and the factors that take them to metres. */
  readonly cells: readonly number[];
  readonly scales: readonly number[];
  /** The header's lines, which come again where files were joined. */
  readonly headerLines: readonly string[];
  readonly variable?: string;
  readonly coordinates?: Coordinates;
  readonly convention?: StatedConvention;
  readonly statesUnit?: GridFile['statesUnit'];
}

const axisNames = [
  /^(?:utm )?(x|lon|long|lng|longitude|east|easting)\b(?: coord\w*)? ?(.*)/,
  /^(?:utm )?(y|lat|latitude|north|northing)\b(?: coord\w*)? ?(.*)/,
];
const headerCure =
  'Name the columns in a header line, as x_m, y_m, depth_m or lon, lat, elevation. Begin a remark with #.';

const axisCells = (headings: readonly string[]): number[][] =>
  axisNames.map((pattern) =>
    headings.flatMap((heading, at) => (pattern.test(wordsIn(heading)) ? [at] : [])),
  );

function separatorOf({ text, isComment }: Line): string | undefined {
  if (isComment) return undefined;
  return separators.find((separator) => {
    const cells = cellsOf(text, separator);
    const numbers = cells.filter(isNumber).length;
    // A title may hold numbers too, among its words.
    return (
      numbers >=
      (separator === blanks ? Math.max(2, cells.filter((cell) => !isGap(cell)).length - 1) : 2)
    );
  });
}

/** The unit in a value's heading: what stands in brackets, or a last word that is one. */
function valueUnit(heading: string): string {
  const known =
    /\b(k?m|cm|mm|dm|(?:kilo)?met(?:er|re)s?|ft|foot|feet|yd|yards?|fms?|fath|fathoms?|kft|nmi|inch|inches)\b/.exec(
      wordsIn(heading),
    );
  return known?.[1] ?? /^[^([]*[([](.*)[)\]]/.exec(heading)?.[1] ?? '';
}

function namedColumns(
  headings: readonly string[],
  place: string,
  variable: string | undefined,
): Pick<XyzLayout, 'cells' | 'scales' | 'variable' | 'coordinates' | 'convention' | 'statesUnit'> {
  const axes = axisCells(headings);
  const all = headings.map(quoted).join(', ');
  if (axes.some(({ length }) => length > 1)) {
    throw new InputError({
      place,
      problem: `the columns ${all} give the position more than once`,
      cure: 'Keep one pair of coordinates.',
    });
  }
  const others = [...headings.keys()].filter(
    (at) => headings[at] !== '' && !axes.flat().includes(at),
  );
  const likely = others.filter((at) =>
    variable === undefined
      ? namesRelief(headings[at])
      : wordsIn(headings[at]) === wordsIn(variable),
  );
  const choices = likely.length === 0 && variable === undefined ? others : likely;
  if (choices.length !== 1) {
    throw new InputError({
      place,
      option: ['variable'],
      problem: `no one column of ${all} is ${variable === undefined ? 'clearly the seabed' : quoted(variable)}`,
      cure:
        others.length > 0
          ? 'Name its heading with the option variable.'
          : 'Add a column of depths or elevations.',
    });
  }
  const parts = axes.map(([at], axis) => axisNames[axis].exec(wordsIn(headings[at]))!);
  const [x, y] = axes.map(([at], axis): [Coordinates | undefined, number] => {
    const [, name, unit] = parts[axis];
    if (name.startsWith('l') || /\b(deg|degrees?|dd)\b|°/.test(unit)) {
      refuseWestOrSouth(unit, quoted(headings[at]), place);
      return ['degrees', 1];
    }
    if (unit === '') return [name.length > 1 ? 'metres' : undefined, 1];
    return ['metres', metresIn(unit, quoted(headings[at]), place)];
  });
  if (x[0] && y[0] && x[0] !== y[0]) {
    throw new InputError({
      place,
      problem: `the columns ${all} mix degrees and lengths`,
      cure: 'Give both coordinates in one of them.',
    });
  }
  const heading = headings[choices[0]];
  const values = conventionIn(heading);
  return {
    cells: [...axes.flat(), choices[0]],
    scales: [x[1], y[1], metresIn(valueUnit(heading), quoted(heading), place)],
    variable: quoted(heading).slice(1, -1),
    coordinates: x[0] ?? y[0],
    convention: values && { values, by: `the heading ${quoted(heading)}` },
    statesUnit: {
      plane: parts.some(([, , unit]) => unit !== ''),
      values: valueUnit(heading) !== '',
    },
  };
}

/** Where lines that hold no rows of numbers do hold a grid's header. */
function refuseBareHeader(path: string, lines: readonly Line[]): undefined {
  const header = lines.findIndex(
    ({ text, isComment }) =>
      !isComment &&
      separators.some((separator) =>
        axisCells(cellsOf(text, separator)).every(({ length }) => length > 0),
      ),
  );
  if (header < 0) return;
  const row = lines.slice(header + 1).find(({ isComment }) => !isComment);
  throw new InputError({
    place: `${path}, line ${(row ?? lines[header]).number}`,
    problem: row
      ? `${quoted(row.text)} is not a row of numbers`
      : 'the header has no rows below it',
    cure: 'Give a row of plain numbers for each node, with any minus sign in front.',
  });
}

/** From a file's first lines. Undefined where they hold no rows of numbers. */
export function findXyzLayout(
  path: string,
  lines: readonly Line[],
  variable: string | undefined,
): XyzLayout | undefined {
  const first = lines.findIndex(separatorOf);
  if (first < 0) return refuseBareHeader(path, lines);
  const separator = separatorOf(lines[first])!;
  const rows = lines
    .slice(first)
    .filter(({ isComment }) => !isComment)
    .map(({ text }) => cellsOf(text, separator));
  const width = Math.max(...rows.slice(0, 20).map(({ length }) => length));
  const common = { firstLine: lines[first].number, separator, marks: marksShown(rows.flat()) };
  const above = lines.slice(0, first);
  const refusal = (line: Line, problem: string): InputError =>
    new InputError({ place: `${path}, line ${line.number}`, problem, cure: headerCure });

  // A header that is a comment counts only where no other does, and with a name for each column.
  for (const line of above.toReversed().sort((one, other) => +one.isComment - +other.isComment)) {
    for (const own of separator === blanks ? [',', wideBlanks, blanks] : [separator, ',', blanks]) {
      const names = cellsOf(line.text, own);
      const isSure = own === separator && own !== blanks && !line.isComment;
      if (
        axisCells(names).some(({ length }) => length === 0) ||
        (!isSure && names.length !== width)
      )
        continue;
      const below = above.filter(({ number, isComment }) => number > line.number && !isComment);
      // Data servers put the units on a line of their own.
      const units = cellsOf(below[0]?.text ?? '', own);
      const stray = units.some(isNumber) ? below[0] : below[1];
      if (stray) throw refusal(stray, `${quoted(stray.text)} is not a row of numbers`);
      const headings = names.map((name, at) =>
        units[at] && !wordsIn(name).endsWith(` ${wordsIn(units[at])}`)
          ? `${name} (${units[at]})`
          : name,
      );
      const headerLines = [line, ...below].map(({ text }) => text);
      return {
        ...common,
        width: headings.length,
        headerLines,
        ...namedColumns(headings, `${path}, line ${line.number}`, variable),
      };
    }
  }
  const last = above.findLast(({ isComment }) => !isComment);
  const cells = cellsOf(last?.text ?? '', separator);
  if (last && (cells.length === width || (cells.length > 1 && cells.some(isNumber)))) {
    throw refusal(
      last,
      `${quoted(last.text)} is neither a row of numbers nor a header with known names`,
    );
  }
  if (width !== 3)
    throw refusal(
      lines[first],
      `the table has ${width} columns, and no header to say which are x, y and the seabed`,
    );
  if (variable !== undefined)
    throw refusal(lines[first], `no header names the column ${quoted(variable)}`);
  return { ...common, width, cells: [0, 1, 2], scales: [1, 1, 1], headerLines: [] };
}
