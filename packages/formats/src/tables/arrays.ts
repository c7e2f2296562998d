import { basename } from 'node:path';
import {
  everyNth,
  gridTable,
  indexAxis,
  InputError,
  rowSteps,
  stridesFor,
  type Axis,
  type TableDescription,
} from '@paraxial/core';
import { storedArray } from '../arrays/read-array.ts';
import type { StoredArray } from '../arrays/stored-array.ts';
import type { OpenFile } from '../binary/file.ts';
import type { FileFormat } from '../contracts.ts';
import { readRsfHeader } from '../rsf/header.ts';
import { thinningWarnings, type FileTables, type TableOptions } from './contracts.ts';
import { readPicked, type StoredAxis } from './picked.ts';

const shortNames: ReadonlyMap<string, string> = new Map([
  ['time', 't'],
  ['depth', 'z'],
]);

/** An axis with no step is an index. */
function completed(axes: StoredArray['axes']): Axis[] {
  const names = axes.map(({ name }, at) => name?.toLowerCase() || `axis ${at}`);
  return axes.map(({ count, step, origin = 0, unit = '', nodes }, at) => {
    // In the ocean, depth keeps its name.
    const short = names.includes('range') ? undefined : shortNames.get(names[at]);
    const name = names.indexOf(names[at]) < at ? `axis ${at}` : (short ?? names[at]);
    return step
      ? { name, count, step, origin, unit, ...(nodes && { nodes }) }
      : indexAxis(name, count);
  });
}

function withStated({ axes }: StoredArray, stated: TableOptions['axes'], place: string): Axis[] {
  if (!stated) return completed(axes);
  const counts = axes.map(({ count }) => count);
  if (
    stated.length === axes.length &&
    stated.every(({ count }, at) => (count ?? counts[at]) === counts[at])
  )
    return completed(stated.map((axis, at) => ({ ...axis, count: counts[at] })));
  throw new InputError({
    place,
    problem: `the array is ${counts.join(' × ')}, but its axes are stated as ${stated.map(({ count }) => count ?? '?').join(' × ')}`,
    cure: 'Give one axis for each of its own, slowest first. The counts may be left out.',
  });
}

/** A table whose columns lie in a file on `axes`, in any order. */
export function pickedTables(
  path: string,
  description: Omit<TableDescription, 'axes'>,
  axes: readonly StoredAxis[],
  columns: readonly StoredArray['data'][],
  mostValues: number,
): FileTables {
  const strides = stridesFor(axes, mostValues / columns.length);
  const thinned = axes.map(({ distance: _, ...axis }, at) => everyNth(axis, strides[at]));
  const values = columns.map((data) => readPicked(data, axes, strides));
  return {
    tables: [gridTable({ ...description, axes: thinned }, values)],
    warnings: thinningWarnings(path, axes, strides),
  };
}

/** An RSF, NPY or raw file. RSF's fastest axis runs down its pictures, so it comes first here. */
export function arrayTables(
  file: OpenFile,
  format: FileFormat | undefined,
  { axes: stated, mostValues, ...layout }: TableOptions,
): FileTables {
  const { path } = file;
  if (!format && !stated?.every(({ count }) => count)) {
    throw new InputError({
      place: path,
      problem: `the file is not SEG-Y, SU, RSF, NPY, Arrow, NetCDF or text, so its ${file.size} bytes have no known shape`,
      cure: "If it holds raw floats, give paraxial plot each axis's count, slowest first: --axes '[{ name: x, count: 500, step: 25 }, { name: z, count: 300, step: 10 }]'.",
    });
  }
  const array = storedArray(file, { ...layout, counts: stated?.map(({ count }) => count!) ?? [] });
  const whole = withStated(array, stated, path);
  const distances = array.strides ?? rowSteps(whole);
  const axes = whole.map((axis, at) => ({ ...axis, distance: distances[at] }));
  const fastest = axes.at(-1)!.name;
  const isOcean = axes.some(({ name }) => name === 'range');
  const isTurned = /^[zt]$/.test(fastest) || (format === 'rsf' && !isOcean && fastest !== 'x');
  if (isTurned) axes.unshift(axes.pop()!);
  const header = format === 'rsf' ? readRsfHeader(file).assignments : undefined;
  const [name, unit] = ['label', 'unit'].map((key) => header?.get(key)?.value);
  const columns = [{ name: name || 'value', unit: unit ?? '' }];
  const description = { title: basename(path), columns, mapFrame: array.mapFrame };
  const found = pickedTables(path, description, axes, [array.data], mostValues);
  return { ...found, companions: array.files };
}
