import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { describeTable, InputError, nodeCount, z, type Axis } from '@paraxial/core';
import { readTables, type TableOptions } from '@paraxial/formats/tables';
import { renderDataPng } from '@paraxial/plot';
import type { Installation } from '../installation.ts';
import { writeWhole } from '../output/staging.ts';
import { parseYaml } from '../pipeline/yaml.ts';
import { checkedDestination } from './destination.ts';
import { pageOf } from './page.ts';

export interface PlotRequest extends Pick<TableOptions, 'type' | 'byteOrder'> {
  readonly file: string;
  /** A PNG or HTML file. By default, the file's name with `.png` added, in the working folder. */
  readonly out?: string;
  /** Of an NPY or raw file, as YAML. */
  readonly axes?: string;
}

/** A picture averages over its pixels, so it has a use for more values than a page can hold. */
const mostValues = { picture: 2 ** 24, page: 3.4e6 };

/** As everywhere in a pipeline. */
const usualUnits: Readonly<Record<string, string>> = {
  x: 'm',
  y: 'm',
  z: 'm',
  range: 'm',
  depth: 'm',
  t: 's',
  frequency: 'Hz',
};

function statedAxes(text: string): Partial<Axis>[] {
  const axis = z.strictObject({
    name: z.string().optional(),
    count: z.number().int().positive().optional(),
    step: z.number().positive().optional(),
    origin: z.number().optional(),
    unit: z.string().optional(),
  });
  const { data, error } = z
    .array(axis)
    .min(1)
    .safeParse(parseYaml(text, () => '--axes').value);
  if (data) return data.map((own) => ({ unit: usualUnits[own.name?.toLowerCase() ?? ''], ...own }));
  const [{ path, message }] = error.issues;
  const [place, key] = path;
  throw new InputError({
    place: ['--axes', typeof place === 'number' && `axis ${place + 1}`, key]
      .filter(Boolean)
      .join(', '),
    problem: message.charAt(0).toLowerCase() + message.slice(1),
    cure: "Give a list, slowest first, such as '[{ name: z, count: 300, step: 10, origin: 0, unit: m }]'.",
  });
}

/** Draws any data file. It gives the path of what it wrote. */
export async function plotFile(
  { file, out = `${basename(file)}.png`, axes, type, byteOrder }: PlotRequest,
  installation: Installation,
): Promise<{ path: string; warnings: readonly string[] }> {
  const extensions = ['.png', '.html'];
  checkedDestination(out, extensions, [file]);
  const isPage = extname(out).toLowerCase() === '.html';
  const {
    tables,
    companions = [],
    warnings = [],
  } = await readTables(file, {
    mostValues: isPage ? mostValues.page : mostValues.picture,
    axes: axes === undefined ? undefined : statedAxes(axes),
    type,
    byteOrder,
  });
  if (tables.every((table) => nodeCount(describeTable(table).axes) === 0))
    throw new InputError({
      place: file,
      problem: 'it holds no values',
      cure: 'Draw another file.',
    });
  const path = checkedDestination(out, extensions, [file, ...companions]);
  const results = tables.map((table) => [table]);
  await writeWhole(
    path,
    isPage
      ? pageOf({ title: basename(file), results, warnings }, installation)
      : renderDataPng(tables, readFileSync(installation.assets.font)),
  );
  return { path, warnings };
}
