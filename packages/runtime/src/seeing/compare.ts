import { basename, extname, join } from 'node:path';
import {
  columnValues,
  describeTable,
  gridTable,
  InputError,
  nodeCount,
  type Table,
} from '@paraxial/core';
import { readTables } from '@paraxial/formats/tables';
import type { Installation } from '../installation.ts';
import { writeWhole } from '../output/staging.ts';
import { recordName } from '../output/targets.ts';
import { pooledWarnings } from '../sweep/warnings.ts';
import { aligned, type Held } from './align.ts';
import { checkedDestination } from './destination.ts';
import { labelsOf } from './labels.ts';
import { comparedParts, measured } from './measures.ts';
import { inYaml, pageOf } from './page.ts';
import { findRuns, stemOf, type Run } from './runs.ts';
import { comparisonSheets, type Comparison } from './sheets.ts';

export type { Comparison };

export interface CompareRequest {
  /** Run folders or result files, or one folder of runs. */
  readonly paths: readonly string[];
  /** What the others are set against. By default, the first. */
  readonly reference?: string;
  /** Whether results on other grids may be interpolated onto the reference's. */
  readonly interpolate?: boolean;
  /** An HTML file. */
  readonly out?: string;
}

const comparisonFormatVersion = 1;
/** Of one result, over all the runs: a gigabyte in single precision. */
const mostValues = 2 ** 28;

/** For each result, its file's name in each run. They match by name, or else but for the extension. */
function matchedNames(runs: readonly Run[]): string[][] {
  const names = runs.map(({ files }) => [...files.keys()]);
  for (const key of [(name: string): string => name, stemOf]) {
    // A lone file goes with whichever result of the runs has its name.
    const matches = names[0]
      .map((name) => names.map((own) => own.find((each) => key(each) === key(name))))
      .filter((match) => match.every((name) => name !== undefined));
    if (matches.length > 0) return matches as string[][];
  }
  return [names.map(([first]) => first)];
}

/** An NPY file states nothing of itself, but its run's record does. */
function described(table: Table, name: string, { record }: Run): Table {
  const { file: _, ...known } = record?.arrays?.find(({ file }) => file === name) ?? {};
  if (!('axes' in known)) return table;
  const counts = [known, describeTable(table)].map(({ axes }) =>
    axes.map(({ count }) => count).join(),
  );
  return counts[0] === counts[1] ? gridTable(known, [columnValues(table)]) : table;
}

/** Reads the runs' results, and measures each against the reference's. */
export async function compareRuns(
  request: CompareRequest,
  installation: Installation,
): Promise<Comparison> {
  const [warnings, notes]: string[][] = [[], []];
  const runs = findRuns(request.paths, request.reference, warnings);
  const labels = labelsOf(runs);
  const inputs = runs.flatMap(({ path, files }) => [join(path, recordName), ...files.values()]);
  if (request.out !== undefined) checkedDestination(request.out, ['.html'], inputs);
  const [figures, results]: [Table[][], Comparison['results'][number][]] = [[], []];
  const seen = new Set<string>();
  for (const names of matchedNames(runs)) {
    const held: Held[] = [];
    for (const [at, run] of runs.entries()) {
      const path = run.files.get(names[at])!;
      const found = await readTables(path, { mostValues: mostValues / runs.length });
      held.push({ path, table: described(found.tables[0], names[at], run) });
      warnings.push(...(found.warnings ?? []));
      inputs.push(...(found.companions ?? []));
    }
    // One result is often written in several formats.
    const { axes, columns } = describeTable(held[0].table);
    const identity = `${stemOf(names[0])} ${nodeCount(axes)}`;
    if (seen.has(identity)) continue;
    seen.add(identity);
    const { tables, notes: steps } = aligned(held, request.interpolate ?? false);
    notes.push(...steps);
    const parts = comparedParts(tables[0]);
    const file = [...new Set(names)].join(', ');
    for (const part of parts) {
      const against = tables.slice(1).map((table, at) => ({
        run: labels[at + 1],
        ...measured(tables[0], table, part),
      }));
      const apart = against.findIndex(({ nodes }) => nodes === 0);
      if (apart >= 0 && part === parts[0]) {
        throw new InputError({
          place: held[apart + 1].path,
          problem: `it has no value at any node at which ${held[0].path} has one`,
          cure: 'Compare results that cover the same ground.',
        });
      }
      const { unit } = columns[part.real];
      results.push({
        file,
        quantity: part.label,
        unit,
        nodes: nodeCount(describeTable(tables[0]).axes),
        against,
      });
    }
    if (request.out === undefined) continue;
    const { title } = describeTable(tables[0]);
    const named = title === basename(held[0].path) || extname(title) ? file : `${title} (${file})`;
    const [first, ...others] = tables;
    const values = columns.map((_, at) => columnValues(first, at));
    figures.push([gridTable({ ...describeTable(first), title: named }, values), ...others]);
  }

  const comparison: Comparison = {
    formatVersion: comparisonFormatVersion,
    runs: runs.map(({ path, record }, at) => ({
      label: labels[at],
      path,
      seconds: record?.timings.total,
      marchSeconds: record?.timings.march,
      workers: record?.plan.workers,
    })),
    results,
    notes: [...new Set(notes)],
    warnings,
  };
  if (request.out === undefined) return comparison;
  const output = checkedDestination(request.out, ['.html'], inputs);
  const own = pooledWarnings(
    runs.map(({ record }, at) => ({ name: labels[at], warnings: record?.warnings ?? [] })),
  );
  const report = {
    title: `Comparison of ${runs.length} ${runs.some(({ record }) => record) ? 'runs' : 'files'}`,
    subtitle: `Differences are from ${labels[0]}`,
    runs: labels,
    sheets: comparisonSheets(comparison),
    results: figures,
    warnings: [...comparison.notes, ...warnings, ...own],
    listings: runs.flatMap(({ record }, at) =>
      record ? [{ title: `Pipeline of ${labels[at]}`, text: inYaml(record.pipeline) }] : [],
    ),
  };
  await writeWhole(output, pageOf(report, installation));
  return { ...comparison, output };
}
