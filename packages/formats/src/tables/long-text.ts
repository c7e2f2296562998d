import { stridesFor } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import { cellsOf, linesOf, type Line } from '../csv/read-cells.ts';
import { streamLines } from '../text/lines.ts';
import { separatorOf, textColumns } from './columns.ts';
import { thinningWarnings } from './contracts.ts';
import { axisNames } from './rows.ts';

/** The header is sought among this many lines. */
const headLines = 200;
/** A coordinate with more values than this is no axis of a grid. */
const mostPlaces = 500_000;

/**
 * About `mostRows` of a table that is too long to hold, from two passes through it. Where its first
 * columns are coordinates, the rows that are kept still form a grid.
 */
export function thinnedLines(
  file: OpenFile,
  mostRows: number,
): { lines: Line[]; warnings: string[] } {
  const opening: string[] = [];
  for (const text of streamLines(file, 'rowLength')) if (opening.push(text) === headLines) break;
  const head = linesOf(opening.join('\n'));
  const columns = textColumns(head, file.path);
  const plain = head.filter(({ isComment }) => !isComment);
  const separator = separatorOf(plain.slice(-50));
  const firstRow = plain.at(-columns[0].values.length)!.number;
  function* rows(): Generator<Line> {
    let number = 0;
    for (const text of streamLines(file, 'rowLength')) {
      if (++number < firstRow) continue;
      const [line] = linesOf(text);
      if (line && !line.isComment) yield { ...line, number };
    }
  }

  const keys = columns.slice(
    0,
    Math.max(
      0,
      columns.findIndex(({ name }) => !axisNames.test(name)),
    ),
  );
  let ranks = keys.map(() => new Map<string, number>());
  let count = 0;
  for (const { text } of rows()) {
    count++;
    const cells = ranks.length > 0 ? cellsOf(text, separator) : [];
    ranks.forEach((known, at) => {
      // A copy, since a slice would keep its whole piece of the file alive.
      if (!known.has(cells[at])) known.set(structuredClone(cells[at]), known.size);
    });
    if (ranks.some(({ size }) => size > mostPlaces)) ranks = [];
  }
  const found = ranks.map(({ size }, at) => ({ name: keys[at].name, count: size }));
  const isGrid = found.length > 0 && found.reduce((all, axis) => all * axis.count, 1) < 2 * count;
  const axes = isGrid ? found : [{ name: 'the rows', count }];
  const strides = isGrid ? stridesFor(axes, mostRows) : [Math.ceil(count / mostRows)];

  const lines = head.filter(({ number }) => number < firstRow);
  let row = 0;
  for (const line of rows()) {
    const cells = isGrid ? cellsOf(line.text, separator) : [];
    const places = isGrid ? ranks.map((known, at) => known.get(cells[at])!) : [row++];
    if (places.every((place, at) => place % strides[at] === 0)) lines.push(structuredClone(line));
  }
  return { lines, warnings: thinningWarnings(file.path, axes, strides) };
}
