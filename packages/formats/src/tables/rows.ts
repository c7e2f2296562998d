import { basename } from 'node:path';
import {
  axisThrough,
  indexAxis,
  gridTable,
  InputError,
  nodeCount,
  type Axis,
} from '@paraxial/core';
import { conversionFrom, matchColumn } from '../csv/read-headings.ts';
import type { Column } from './columns.ts';
import type { FileTables } from './contracts.ts';

export const axisNames =
  /^([xyzt]|(reduced_)?time|range|depth|frequency|bearing|offset|angle|p|ray_parameter|trace|iteration|parameter|coefficient|other|longitude|latitude)$/;
/** In a table of shots, these follow from the trace. */
const siteNames = /^(shot|(source|receiver)_[xyz])$/;
/** Scattered rows fill few nodes of their grid, which may have no more than this. */
const mostSparseNodes = 4e6;

/** Gives the coordinates of observations their usual names and units, whatever their headings. */
function inOurTerms(column: Column): Column {
  for (const [known, name, unit] of [
    ['frequency', 'frequency', 'Hz'],
    ['receiver range', 'range', 'm'],
    ['receiver depth', 'depth', 'm'],
  ]) {
    const [match] = matchColumn([column.heading], known);
    const isOther = axisNames.test(column.name) && column.name !== name;
    if (!match?.isExact || isOther || column.labels) continue;
    const values = column.values.map(conversionFrom(match.unit, known)!);
    return { ...column, name, unit: match.unit ? unit : '', values };
  }
  return column;
}

interface Gridding {
  readonly keys: readonly Column[];
  readonly axes: readonly Axis[];
  /** Each row's node. */
  readonly nodes: readonly number[];
}

/** Undefined unless these columns tell every row from every other. */
function griddedBy(keys: readonly Column[]): Gridding | undefined {
  if (!keys.every(({ values }) => values.every(Number.isFinite))) return undefined;
  const nodes = keys[0].values.map(() => 0);
  const axes = keys.map(({ name, unit, values, labels }) => {
    const distinct = Float64Array.from(new Set(values)).sort();
    const places = new Map(Array.from(distinct, (value, place) => [value + 0, place]));
    values.forEach((value, row) => (nodes[row] = nodes[row] * places.size + places.get(value)!));
    return { ...axisThrough(name, unit, distinct), ...(labels && { labels }) };
  });
  const fits = nodeCount(axes) <= Math.max(2 * nodes.length, mostSparseNodes);
  return fits && new Set(nodes).size === nodes.length ? { keys, axes, nodes } : undefined;
}

/** By as many of the coordinates as make a grid that is mostly filled, or failing that any grid. */
function chooseGridding(columns: readonly Column[]): Gridding | undefined {
  // The range of a reach is its value.
  const isReach = columns.some(({ name }) => name === 'first_range');
  const named = columns.filter(
    ({ name }) => axisNames.test(name) && !(isReach && name === 'range'),
  );
  const choices = [named, columns.slice(0, 1), columns.slice(0, 2)];
  for (const candidates of choices.map((all) => all.slice(0, columns.length - 1))) {
    const found = candidates.flatMap((_, at) => griddedBy(candidates.slice(0, at + 1)) ?? []);
    const filled = found.findLast(({ axes, nodes }) => 2 * nodes.length > nodeCount(axes));
    if (found.length > 0) return filled ?? found[0];
  }
  return undefined;
}

/** Rows as a grid. The columns that are named as coordinates, or else the first, are its axes. */
export function rowTables(found: readonly Column[], path: string): FileTables {
  const hasTraces = found.some(({ name }) => name === 'trace');
  // A search's history counts its `frequencies`, which are no coordinate.
  const isHistory = found[0]?.name === 'iteration';
  const columns = found
    .filter(({ name }) => !(hasTraces && siteNames.test(name)))
    .map((column) => (isHistory ? column : inOurTerms(column)));
  const gridding = chooseGridding(columns);
  const rows = columns[0]?.values ?? [];
  const { keys, axes, nodes }: Gridding = gridding ?? {
    keys: [],
    axes: [indexAxis('row', rows.length, 1)],
    nodes: [...rows.keys()],
  };
  const drawn = columns.filter((column) => !keys.includes(column) && !column.labels);
  if (drawn.length === 0 || rows.length === 0) {
    const cure = 'Give a column of numbers beside those that say where each row lies.';
    throw new InputError({ place: path, problem: 'the table has no values', cure });
  }
  const samples = drawn.map(({ values }) => {
    const onGrid = new Float64Array(nodeCount(axes)).fill(NaN);
    nodes.forEach((node, row) => (onGrid[node] = values[row]));
    return onGrid;
  });
  const quantities = drawn.map(({ name, unit }) => ({ name, unit }));
  const warning = `${path}: no columns tell each row's place, so the rows are taken in order. Name the coordinates, such as range_m and depth_m, and give each place once.`;
  return {
    tables: [gridTable({ title: basename(path), axes, columns: quantities }, samples)],
    warnings: gridding || columns.length === 1 ? [] : [warning],
  };
}
