import { columnValues, describeTable, coordinate, shown, type Table } from '@paraxial/core';
import { extensionOf } from '../binary/file.ts';
import { detectFormat } from '../detect.ts';
import { holdsGrid } from '../grids/open.ts';
import { hasSegyName } from '../segy/recognise.ts';
import { Statistics } from '../statistics.ts';
import { readTables } from './index.ts';

/** A longer table is thinned, with a warning. */
const mostValues = 64e6;

const span = (from: number, to: number, unit: string): string =>
  `${shown(from)} to ${shown(to)} ${unit}`.trimEnd();

function factsOf(table: Table): [string, string][] {
  const { title, axes, columns } = describeTable(table);
  const along = axes.map((axis): [string, string] => [
    axis.name,
    axis.labels?.join(', ') ??
      `${span(coordinate(axis, 0), coordinate(axis, axis.count - 1), axis.unit)}, count ${axis.count}`,
  ]);
  const values = columns.map(({ name, unit }): [string, string] => {
    const statistics = new Statistics();
    statistics.add(columnValues(table, name));
    const { min, max } = statistics.summary();
    return [name, min === null || max === null ? 'no finite value' : span(min, max, unit)];
  });
  return [['title', title], ...along, ...values];
}

/** What a CTD cast or a table in text holds. Undefined for a grid, and for a file of any other format. */
export async function inspectTable(path: string): Promise<Record<string, unknown> | undefined> {
  const hasOwnSummary = ['.in', '.env', '.xyz'].includes(extensionOf(path)) || hasSegyName(path);
  if (hasOwnSummary || detectFormat(path) || holdsGrid(path)) return undefined;
  const { tables, warnings = [] } = await readTables(path, { mostValues });
  const facts = tables.flatMap((table, at) =>
    factsOf(table).map(([name, fact]) => [at === 0 ? name : `${name} (${at + 1})`, fact]),
  );
  return { format: 'table', ...Object.fromEntries(facts), warnings };
}
