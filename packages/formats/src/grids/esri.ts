import { InputError } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import { cellFault, cellValue } from '../csv/read-cell-value.ts';
import { blanks } from '../csv/read-cells.ts';
import { quoted } from '../csv/read-layout.ts';
import { isGap, isNumber, marksShown, type DecimalMark } from '../csv/read-numbers.ts';
import { checkLimit } from '../limits.ts';
import { streamLines } from '../text/lines.ts';
import type { GridFile } from './contracts.ts';
import { copyRepeats, placesOf } from './places.ts';

const headerLine =
  /^[\s"]*(ncols|nrows|[xy]ll(?:corner|center|centre)|cellsize|d[xy]|nodata(?:_value)?)"?\s*([\s,;=:])[\s"]*(.*?)[\s,;"]*$/i;
const remark = /^\s*(#|\/\/)|^[\s,;]*$/;

interface Header {
  readonly entries: Map<string, { readonly text: string; readonly line: number }>;
  /** The number of lines above the values. */
  readonly lines: number;
  /** A comma or a semicolon, where a spreadsheet has put one between the cells, or else a blank. */
  readonly separator: string;
  /** Some of the first values. */
  readonly firstCells: readonly string[];
}

const cellsIn = (text: string, separator: string): string[] =>
  text.match(separator === ',' ? /[^\s";,]+/g : /[^\s";]+/g) ?? [];

/** Undefined where the file is not an ESRI grid. */
function readHeader(file: OpenFile): Header | undefined {
  const entries: Header['entries'] = new Map();
  let [lines, separator, firstRow] = [0, blanks, ''];
  for (const text of streamLines(file, 'lineBytes')) {
    firstRow = text.slice(0, 4096);
    const [, key, mark, value] = headerLine.exec(firstRow) ?? [];
    // A title may stand above the header.
    if (!key && (entries.size > 0 ? !remark.test(text) : lines > 20)) break;
    lines++;
    if (!key) continue;
    if (mark === ',' || mark === ';') separator = mark;
    const name = key.toLowerCase().replace('centre', 'center').replace('_value', '');
    if (entries.has(name) && entries.get(name)!.text !== value) {
      throw new InputError({
        place: `${file.path}, line ${lines}`,
        problem: `${key} is ${quoted(value)} here, but ${quoted(entries.get(name)!.text)} above`,
        cure: 'Keep one of the two lines.',
      });
    }
    entries.set(name, { text: value, line: lines });
  }
  if (!entries.has('ncols') && !entries.has('nrows')) return undefined;
  // No number has a comma at its end, or two that do not group thousands.
  const isListed = (cell: string): boolean => /,$|,.*,/.test(cell) && !isNumber(cell);
  if (separator === blanks && cellsIn(firstRow, blanks).some(isListed)) separator = ',';
  return { entries, lines, separator, firstCells: cellsIn(firstRow, separator).slice(0, -1) };
}

/** The decimal marks of the header's numbers and of the values, which some programs write differently. */
function marksOf({ entries, firstCells }: Header): Record<'header' | 'values', DecimalMark[]> {
  const header = marksShown([...entries.values()].map(({ text }) => text));
  const values = marksShown(firstCells);
  return {
    header: header.length > 0 ? header : values,
    values: values.length > 0 ? values : header.filter((mark) => mark === ','),
  };
}

/** An ESRI ASCII raster, or undefined for any other file. */
export function esriGrid(file: OpenFile): GridFile | undefined {
  const header = readHeader(file);
  if (!header) return undefined;
  const { path } = file;
  const { entries, separator } = header;
  const marks = marksOf(header);
  const numberIn = (text: string): number => cellValue(text, () => marks.header, separator);
  const stated = (names: string[], kind: string, fits: (value: number) => boolean): number => {
    const name = names.find((each) => entries.has(each));
    const entry = entries.get(name ?? '');
    if (entry && fits(numberIn(entry.text))) return numberIn(entry.text);
    throw new InputError({
      place: `${path}, line ${entry?.line ?? header.lines + 1}`,
      problem: entry
        ? `${name} is ${quoted(entry.text)}, which is not ${kind}`
        : `the header ends with no ${names.join(' or ')}`,
      cure: 'Give ncols, nrows, xllcorner, yllcorner and cellsize, each with its number on a line of its own.',
    });
  };
  const [width, height] = ['ncols', 'nrows'].map((name) =>
    stated([name], 'a count', (count) => Number.isInteger(count) && count > 0),
  );
  const wrongCount = (held: string): InputError =>
    new InputError({
      place: path,
      problem: `the header promises ${width} × ${height} = ${width * height} values, but the file holds ${held}`,
      cure: 'If it is cut off, copy it again. Otherwise correct ncols and nrows.',
    });
  // A value and its separator take two bytes or more.
  if (2 * width * height > file.size) throw wrongCount(`only ${file.size} bytes`);
  checkLimit('axisNodes', Math.max(width, height), path);
  const [x, y] = ['x', 'y'].map((axis) => {
    const step = stated([`d${axis}`, 'cellsize'], 'a positive number', (size) => size > 0);
    const first = stated([`${axis}llcenter`, `${axis}llcorner`], 'a number', Number.isFinite);
    const offset = entries.has(`${axis}llcenter`) ? 0 : 0.5;
    return Float64Array.from(
      { length: axis === 'x' ? width : height },
      (_, node) => first + (node + offset) * step,
    );
  });
  const marker = entries.get('nodata')?.text;
  // Programs print the same single-precision marker to different numbers of digits.
  const gap = Math.fround(
    marker === undefined
      ? -9999
      : stated(['nodata'], 'a number', (value) => Number.isFinite(value) || isGap(marker)),
  );

  const valueOf = (cell: string, line: number): number => {
    const value = cellValue(cell, () => marks.values, separator);
    if (!Number.isNaN(value))
      return Math.fround(value) === gap || Math.abs(value) > 1e30 ? NaN : value;
    if (isGap(cell)) return NaN;
    const cure = 'Give numbers parted by spaces, with the NODATA_value where there is none.';
    throw new InputError({ place: `${path}, line ${line}`, ...cellFault('value', cell, cure) });
  };

  const read = (columns: Int32Array, rows: Int32Array): Float32Array => {
    const values = new Float32Array(columns.length * rows.length);
    const [columnPlaces, rowPlaces] = [placesOf(columns, width), placesOf(rows, height)];
    let [line, count] = [0, 0];
    for (const text of streamLines(file, 'lineBytes')) {
      if (++line <= header.lines || remark.test(text)) continue;
      // Rows may be wrapped, so only the count says where a value belongs.
      for (const cell of cellsIn(text, separator)) {
        const [row, column] = [rowPlaces[Math.floor(count / width)], columnPlaces[count % width]];
        if (row >= 0 && column >= 0) values[row * columns.length + column] = valueOf(cell, line);
        count++;
      }
    }
    if (count !== width * height) throw wrongCount(String(count));
    return copyRepeats(values, columns, columnPlaces);
  };
  return { path, format: 'ESRI ASCII', x, y: y.reverse(), read };
}

export function hasEsriHeader(file: OpenFile): boolean {
  return readHeader(file) !== undefined;
}
