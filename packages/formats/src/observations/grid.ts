import { InputError, shown } from '@paraxial/core';
import type { NamedColumns } from '../arrow/columns.ts';
import { matchColumn } from '../csv/read-headings.ts';
import { tidy } from '../text/decimal.ts';
import { pressuresIn, type Pressures } from './pressures.ts';
import { openColumns } from './read.ts';

/** Complex pressure at every combination of some ranges, bearings and depths. */
export interface PressureGrid {
  /** In hertz, where the file says. */
  readonly frequency?: number;
  /** In metres, degrees and metres, each rising. An axis that the file has no column for is empty. */
  readonly axes: readonly [ranges: number[], bearings: number[], depths: number[]];
  /** With depth fastest. */
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

const axisNames = [
  ['range', 'm'],
  ['bearing', '°'],
  ['depth', 'm'],
];

const cure = 'Give one row for each combination of the ranges, bearings and depths.';

function gridOf(
  table: NamedColumns,
  pressures: Pressures,
  places: readonly (number[] | undefined)[],
  rows: readonly number[],
): PressureGrid {
  const axes = places.map((values) =>
    values ? [...new Set(rows.map((row) => values[row]))].sort((a, b) => a - b) : [],
  );
  const counts = axes.map(({ length }) => Math.max(1, length));
  const indices = axes.map((nodes) => new Map(nodes.map((node, index) => [node, index])));
  const inWords = (node: number): string =>
    axes
      .flatMap((nodes, axis) => {
        const stride = counts.slice(axis + 1).reduce((product, count) => product * count, 1);
        const [name, unit] = axisNames[axis];
        return nodes.length > 0
          ? `${name} ${shown(nodes[Math.floor(node / stride) % counts[axis]], 9)}${unit === 'm' ? ' m' : unit}`
          : [];
      })
      .join(', ');

  const rowAt = new Map<number, number>();
  for (const row of rows) {
    const node = places.reduce(
      (outer, values, axis) =>
        outer * counts[axis] + (values ? indices[axis].get(values[row])! : 0),
      0,
    );
    if (rowAt.has(node))
      throw new InputError({
        place: table.place(row),
        problem: `${inWords(node)} comes twice`,
        cure,
      });
    rowAt.set(node, row);
  }
  const [real, imaginary] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let node = 0; node < counts[0] * counts[1] * counts[2]; node++) {
    const row = rowAt.get(node);
    if (row === undefined)
      throw new InputError({
        place: table.headerPlace,
        problem: `there is no row for ${inWords(node)}`,
        cure,
      });
    const parts = pressures.at(row);
    if (!parts.every(Number.isFinite))
      throw new InputError({
        place: table.place(row),
        problem: 'the pressure is blank or not a number',
        cure: 'Give it in every row.',
      });
    [real[node], imaginary[node]] = parts;
  }
  return { axes: [axes[0], axes[1], axes[2]], real, imaginary };
}

/** Reads a grid for each frequency from CSV or Arrow, whose rows may come in any order. */
export function readPressureGrids(path: string): PressureGrid[] {
  const table = openColumns(path, 'bearing');
  const optional = (column: string): number[] | undefined =>
    matchColumn(table.headings, column).length > 0 ? table.values(column).map(tidy) : undefined;
  const ranges = table.values('receiver range').map(tidy);
  const [places, frequencies] = [
    [ranges, optional('bearing'), optional('receiver depth')],
    optional('frequency'),
  ];
  const pressures = pressuresIn(table);
  if (ranges.length === 0)
    throw new InputError({ place: path, problem: 'the table has no rows', cure });
  if (!pressures.hasPhase) {
    throw new InputError({
      place: table.headerPlace,
      problem: 'the pressure has no phase',
      cure: 'Give re and im, or add a column phase (deg) or phase (rad).',
    });
  }
  const rowsAt = new Map<number | undefined, number[]>();
  for (const row of ranges.keys()) {
    if (!rowsAt.has(frequencies?.[row])) rowsAt.set(frequencies?.[row], []);
    rowsAt.get(frequencies?.[row])!.push(row);
  }
  return Array.from(rowsAt, ([frequency, rows]) => ({
    frequency,
    ...gridOf(table, pressures, places, rows),
  }));
}
