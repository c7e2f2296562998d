import { InputError, isInputError, shown } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import { cellFault, cellValue } from '../csv/read-cell-value.ts';
import { blanks, cellsOf, linesOf } from '../csv/read-cells.ts';
import { quoted } from '../csv/read-layout.ts';
import { isGap, isNumber } from '../csv/read-numbers.ts';
import { limits, pastLimit } from '../limits.ts';
import { streamLines } from '../text/lines.ts';
import type { GridFile } from './contracts.ts';
import { wordsIn } from './names.ts';
import { copyRepeats, placesOf } from './places.ts';
import { findXyzLayout, type XyzLayout } from './xyz-layout.ts';

/** What programs write for a missing value, where a format has no way to declare it. */
const markers = new Set([-9999, -32767, -32768, 32767, -99999, 99999, -999999, 999999]);
const isMarker = (value: number): boolean => markers.has(value) || Math.abs(value) >= 1e20;

function forEachRow(
  file: OpenFile,
  layout: XyzLayout,
  visit: (x: number, y: number, value: number, line: number) => void,
): void {
  const {
    separator,
    marks,
    cells: [xCell, yCell, valueCell],
    scales,
  } = layout;
  const marksInFile = (): typeof marks => marks;
  let line = 0;
  const refusal = (problem: string, cure: string): InputError =>
    new InputError({ place: `${file.path}, line ${line}`, problem, cure });
  const numberIn = (cell: string = '', name: string): number => {
    const value = cellValue(cell, marksInFile, separator);
    if (!Number.isNaN(value) || (name === 'value' && isGap(cell))) return value;
    const { problem, cure } = cellFault(name, cell);
    throw refusal(problem, cure);
  };
  for (const text of streamLines(file, 'rowLength')) {
    if (++line < layout.firstLine) continue;
    const isPlain = /^\s*[+-]?\d[\d\s.,;+-]*$/.test(text);
    if (!isPlain && (layout.headerLines.includes(text) || (linesOf(text)[0]?.isComment ?? true)))
      continue;
    const cells =
      isPlain && separator === blanks ? text.trim().split(/[ \t]+/) : cellsOf(text, separator);
    const isLong = cells.length > layout.width && !/^[#!%]/.test(cells[layout.width]);
    // An empty last cell shows as a trailing separator. Without one, the row was cut short.
    const isShort =
      cells.length < layout.width &&
      (separator === blanks || text.split(separator).length <= valueCell);
    if (isLong || isShort) {
      throw refusal(
        `the row ${quoted(text)} has ${cells.length} cells, but the table has ${layout.width} columns`,
        'Give every row a cell for each column, with NaN for a missing value. If the file is cut off, copy it again.',
      );
    }
    const value = numberIn(cells[valueCell], 'value');
    visit(
      numberIn(cells[xCell], 'x') * scales[0],
      numberIn(cells[yCell], 'y') * scales[1],
      isMarker(value) ? NaN : value * scales[2],
      line,
    );
  }
}

/** Rising nodes, and the node of each coordinate. Those that differ only by rounding share one. */
function nodesOf(coordinates: ReadonlySet<number>): [Float64Array, Map<number, number>] {
  const sorted = Float64Array.from(coordinates).sort();
  const steps = sorted.subarray(1).map((next, at) => next - sorted[at]);
  // The widest step may be the jump from −180° to 180°, which says nothing of the spacing.
  const span = sorted.at(-1)! - sorted[0];
  const widest = steps.reduce((most, step) => Math.max(most, step), 0);
  const tolerance = Math.max(1e-9 * span, (1e-3 * (span - widest)) / sorted.length);
  const [nodes, indices]: [number[], Map<number, number>] = [[], new Map()];
  for (const coordinate of sorted) {
    if (!(coordinate - nodes.at(-1)! <= tolerance)) nodes.push(coordinate);
    indices.set(coordinate, nodes.length - 1);
  }
  return [Float64Array.from(nodes), indices];
}

/** A table with a row for each node, or undefined for any other file. One pass finds its axes. */
export function xyzGrid(file: OpenFile, name: string | undefined): GridFile | undefined {
  const { path } = file;
  const layout = layoutOf(file, name);
  if (!layout) return undefined;

  const [xs, ys] = [new Set<number>(), new Set<number>()];
  let count = 0;
  const scattered = (): InputError =>
    new InputError({
      place: path,
      problem: `the points do not form a grid: ${count} of them have ${xs.size} values of x and ${ys.size} of y`,
      cure: 'Grid the soundings first, as with gmt surface or gdal_grid.',
    });
  forEachRow(file, layout, (x, y) => {
    count++;
    // Stop early where the file is too small to fill the grid, however rounding may merge the nodes.
    const [fewer, more] = [Math.min(xs.add(x).size, ys.add(y).size), Math.max(xs.size, ys.size)];
    if (fewer > 1000 && fewer * more > 200 * file.size) throw scattered();
    if (more > limits.axisNodes.most) throw pastLimit('axisNodes', path);
  });
  const [[x, columnAt], [y, rowAt]] = [nodesOf(xs), nodesOf(ys)];
  if (count < 0.05 * x.length * y.length || count < 1.5 * Math.max(x.length, y.length))
    throw scattered();

  const read = (columns: Int32Array, rows: Int32Array): Float32Array => {
    const values = new Float32Array(columns.length * rows.length).fill(NaN);
    const [columnPlaces, rowPlaces] = [placesOf(columns, x.length), placesOf(rows, y.length)];
    forEachRow(file, layout, (east, north, value, line) => {
      const [row, column] = [rowPlaces[rowAt.get(north)!], columnPlaces[columnAt.get(east)!]];
      if (!(row >= 0 && column >= 0) || Number.isNaN(value)) return;
      const at = row * columns.length + column;
      if (!Number.isNaN(values[at]) && values[at] !== Math.fround(value)) {
        throw new InputError({
          place: `${path}, line ${line}`,
          problem: `the point (${east}, ${north}) has the value ${shown(value)} here, but ${shown(values[at])} above`,
          cure: 'Keep one value for each point.',
        });
      }
      values[at] = value;
    });
    return copyRepeats(values, columns, columnPlaces);
  };
  const { variable, coordinates, convention, statesUnit } = layout;
  return { path, format: 'XYZ', x, y, variable, coordinates, convention, statesUnit, read };
}

function layoutOf(file: OpenFile, name?: string): XyzLayout | undefined {
  const head: string[] = [];
  for (const text of streamLines(file, 'rowLength')) if (head.push(text) === 1000) break;
  return findXyzLayout(file.path, linesOf(head.join('\n')), name);
}

/** Whether a table has columns for x and y, more than one y, and no column for the range along a track. */
export function spreadsOverMap(file: OpenFile): boolean {
  let layout: XyzLayout | undefined;
  try {
    layout = layoutOf(file);
  } catch (error) {
    if (!isInputError(error)) throw error;
    // A table with several candidates for the seabed is a grid all the same.
    return error.details.option !== undefined;
  }
  if (!layout || layout.headerLines.some((line) => /\b(range|dist\w*|r)\b/.test(wordsIn(line))))
    return false;
  let first: string | undefined;
  let number = 0;
  for (const text of streamLines(file, 'rowLength')) {
    const north =
      ++number < layout.firstLine
        ? undefined
        : cellsOf(text.trim(), layout.separator)[layout.cells[1]];
    if (north !== undefined && isNumber(north) && north !== (first ??= north)) return true;
  }
  return false;
}
