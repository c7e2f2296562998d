import { readFileSync, statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import {
  columnStore,
  gridTable,
  InputError,
  isInputError,
  nodeCount,
  type Allocator,
  type Medium,
  type OptionPath,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import {
  findWriter,
  holdsGathers,
  writableExtensions,
  type Writer,
  type WritingCost,
} from '@paraxial/formats';
import type { Installation } from '../installation.ts';
import { inKnownCase, listed, suggest } from '../pipeline/spelling.ts';
import { obstacleTo } from './obstacles.ts';

export const recordName = 'run.json';

const drawnExtensions = ['.png', '.html'];

/** One entry of the pipeline's `output`. */
export interface Output {
  readonly file: string;
  /** The name of the result that it holds, where the imager gives several. */
  readonly result?: string;
}

/** How results were made, for an output that tells it. Nothing here depends on timings or threads. */
export interface Provenance {
  /** Path of the pipeline's file, if it has one. */
  readonly file?: string;
  /** As `run.json` has it. */
  readonly pipeline?: object;
  readonly warnings?: readonly string[];
  /** Only on a grid. */
  readonly medium?: Medium;
}

/** An output that has been checked. */
export interface Target {
  readonly output: Output;
  /** The absolute paths of the files that it makes. */
  readonly paths: readonly string[];
  /** The places, among the results, of those that it may draw on. */
  readonly places: readonly number[];
  readonly cost: WritingCost;
  /** Takes all of the imager's results, and gives each file's bytes. */
  encode(
    results: readonly Table[],
    provenance?: Provenance,
    zeros?: Allocator,
  ): Promise<Iterable<Uint8Array>[]>;
}

/** A file's format, with the results that it will hold. */
interface Encoding {
  readonly fileNames: readonly string[];
  readonly warning?: string;
  readonly cost: WritingCost;
  encode(
    results: readonly Table[],
    path: string,
    provenance: Provenance,
    zeros?: Allocator,
  ): Promise<Iterable<Uint8Array>[]>;
}

/** It holds each level at the picture's width, and of a cube three planes, in double precision. */
function pictureCost({ axes }: TableDescription): WritingCost {
  const [canvas, pixelsAcross] = [8e6, 1000];
  const planes = axes.length === 3 ? axes.map(({ count }) => nodeCount(axes) / count) : [];
  const values =
    Math.min((axes[0]?.count ?? 0) * pixelsAcross, nodeCount(axes) * 100) +
    3 * Math.max(0, ...planes);
  return { file: 3e5, memory: canvas + 8 * values };
}

/** A page is thinned to a size, and is held several times over as text. */
function pageCost(offered: readonly TableDescription[]): WritingCost {
  const values = offered.reduce(
    (sum, { axes, columns }) => sum + nodeCount(axes) * (columns.length + 1),
    0,
  );
  const file = 1e5 + Math.min(5.4 * values, 18e6);
  return { file, memory: 7 * file, bytesPerSecond: 3e7 };
}

/** A picture shows every result offered to it. */
async function pictureOf(
  file: string,
  offered: readonly TableDescription[],
  { assets }: Installation,
): Promise<Encoding> {
  const { checkPlottable, renderPng } = await import('@paraxial/plot');
  checkPlottable(offered, file);
  return {
    fileNames: [file],
    cost: pictureCost(offered[0]),
    encode: async (results) => [[renderPng(results, readFileSync(assets.font))]],
  };
}

function reportOf(
  file: string,
  offered: readonly TableDescription[],
  installation: Installation,
): Encoding {
  return {
    fileNames: [file],
    cost: pageCost(offered),
    encode: async (results, _, provenance) => [
      [(await import('../seeing/page.ts')).runPage(results, provenance, installation)],
    ],
  };
}

const traceExtensions = ['.sgy', '.segy', '.su'];

/** Traces form a line, a cube or gathers, so any further axes of only one node are left out. */
function fittedTo(file: string, result: TableDescription): TableDescription {
  const asTraces = traceExtensions.includes(extname(file).toLowerCase());
  const spare = result.axes.findLast(({ count }) => count === 1);
  const isCube = result.axes.length === 3 && result.axes[1].name === 'y';
  const fits = isCube || holdsGathers(result.axes) || result.axes.length <= 2;
  if (!asTraces || fits || !spare) return result;
  return fittedTo(file, { ...result, axes: result.axes.filter((axis) => axis !== spare) });
}

/** A data file holds one result: the one that its format is made for, or else the first. */
function dataOf(file: string, offered: readonly TableDescription[], writer: Writer): Encoding {
  const chosen = Math.max(
    0,
    offered.findIndex(({ name }) => name !== undefined && name === writer.prefers),
  );
  const description = fittedTo(file, offered[chosen]);
  if (description.axes[0]?.labels && !writer.holdsAllColumns) {
    throw new InputError({
      place: file,
      problem: 'this format cannot hold the names of the values',
      cure: 'Write a .csv file.',
    });
  }
  writer.check(description, file);
  // A snapshot's first column is the wave itself, but a real part of pressure is of little use alone.
  const halved = !writer.holdsAllColumns && description.columns[1]?.name === 'im';
  return {
    fileNames: writer.fileNames(file),
    cost: writer.cost(description, file),
    warning: halved
      ? `${file} holds only the column \`re\`, and not \`im\`. Write .csv or .arrow to keep all.`
      : undefined,
    encode(results, path, _provenance, zeros) {
      const table = results[chosen];
      if (description === offered[chosen]) return writer.encode(table, path, zeros);
      const columns = description.columns.map((_, column) => columnStore(table, column));
      return writer.encode(gridTable(description, columns), path, zeros);
    },
  };
}

/** The places, among the results, of those that an output may hold. */
function offeredTo(
  { file, result }: Output,
  { results, sideResults = [] }: TargetContext,
  option: OptionPath,
): number[] {
  const names = results.map(({ name }) => name ?? '');
  // A file that is called after a result holds it.
  const known = inKnownCase(result ?? basename(file, extname(file)), names);
  if (known !== undefined) return [names.indexOf(known)];
  if (result === undefined)
    return [...names.keys()].filter((at) => !sideResults.includes(names[at]));
  throw new InputError({
    problem: `the imager gives no result "${result}"`,
    cure: names[0] ? suggest(result, names, 'results') : 'It has only one: give the file alone.',
    option,
  });
}

interface TargetContext {
  readonly folder: string;
  readonly results: readonly TableDescription[];
  readonly sideResults?: readonly string[];
  readonly inputs: readonly string[];
  /** Whether an output is one that the user never named, which may be left out. */
  isOptional(option: OptionPath): boolean;
  /** Only in an inversion: the text of a pipeline at this path that holds the estimate. */
  pipelineText?(results: readonly Table[], path: string): string;
}

function pipelineOf(file: string, { pipelineText }: TargetContext, option: OptionPath): Encoding {
  if (pipelineText) {
    return {
      fileNames: [file],
      cost: { file: 1e3 },
      encode: async (results, path) => [[Buffer.from(pipelineText(results, path))]],
    };
  }
  throw new InputError({
    problem: `"${file}" would be a pipeline, which only an inversion writes`,
    cure: `Use one of the extensions ${listed([...writableExtensions, ...drawnExtensions])}.`,
    option,
  });
}

/** Checks, before the run, that every output can hold the result and can be written. */
export async function planTargets(
  outputs: readonly Output[],
  context: TargetContext,
  installation: Installation,
): Promise<{ targets: Target[]; warnings: string[] }> {
  const inputs = context.inputs.map((path) => statSync(path));
  const taken = new Set<string>();
  const claim = (name: string, option: OptionPath): string => {
    const path = resolve(context.folder, name);
    const obstacle = taken.has(path) ? 'is named twice' : obstacleTo(path, inputs);
    taken.add(path);
    if (obstacle === undefined) return path;
    const cure = 'Choose another name, or another folder with --out.';
    throw new InputError({ problem: `${path} ${obstacle}`, cure, option });
  };

  const targets: Target[] = [];
  const warnings: string[] = [];
  for (const [index, output] of outputs.entries()) {
    const [{ file }, option] = [output, ['output', index]];
    const [extension, writer] = [extname(file).toLowerCase(), findWriter(file)];
    const isPipeline = ['.yaml', '.yml'].includes(extension);
    if (!writer && !isPipeline && !drawnExtensions.includes(extension)) {
      throw new InputError({
        problem: `the extension of "${file}" names no format`,
        cure: suggest(extension, [...writableExtensions, ...drawnExtensions], 'extensions'),
        option,
      });
    }
    let places: number[];
    let encoding: Encoding;
    const among = <Item>(all: readonly Item[]): Item[] => places.map((place) => all[place]);
    try {
      // A page has room for the side results too.
      const isPage = extension === '.html';
      const sideResults = isPage ? [] : context.sideResults;
      places = isPipeline ? [0] : offeredTo(output, { ...context, sideResults }, option);
      const offered = among(context.results);
      if (isPipeline) encoding = pipelineOf(file, context, option);
      else if (writer) encoding = dataOf(file, offered, writer);
      else if (isPage) encoding = reportOf(file, offered, installation);
      else encoding = await pictureOf(file, offered, installation);
    } catch (error) {
      if (!isInputError(error) || !context.isOptional(option)) throw error;
      warnings.push(`${file} is not written: ${error.details.problem}.`);
      continue;
    }
    const { fileNames, encode, warning, cost } = encoding;
    if (warning) warnings.push(warning);
    const paths = fileNames.map((name) => claim(name, option));
    targets.push({
      output,
      paths,
      places,
      cost,
      encode: (results, provenance = {}, zeros) =>
        encode(among(results), paths[0], provenance, zeros),
    });
  }
  claim(recordName, ['output']);
  return { targets, warnings };
}
