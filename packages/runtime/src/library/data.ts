// Data that a program holds reaches the plugins as scratch files, so that it meets every check that a file does.
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  describeTable,
  gridTable,
  InputError,
  nodeCount,
  type Axis,
  type DataGrid,
  type Samples,
  type Table,
} from '@paraxial/core';
import { encodeColumns, findWriter } from '@paraxial/formats';
import { isRecord } from '../pipeline/document.ts';

// The program's copy of Arrow is not ours, so its classes differ.
const isTable = (value: unknown): value is Table =>
  isRecord(value) && 'schema' in value && typeof value.getChildAt === 'function';

const isGrid = (value: unknown): value is DataGrid =>
  isRecord(value) && Array.isArray(value.axes) && typeof value.values === 'object';

/** On the axes (t or z, y, x), whatever their order was. */
function tableOf({ values, axes: given }: DataGrid, place: string): Table {
  const refuse = (problem: string, cure: string): never => {
    throw new InputError({ place, problem, cure });
  };
  const stated = given.map(({ name, count, step, origin = 0 }): Axis => {
    if (Number.isInteger(count) && count > 0 && step > 0 && Number.isFinite(step + origin))
      return { name, count, step, origin, unit: name === 't' ? 's' : 'm' };
    return refuse(
      `the axis ${name} has the count ${count}, the step ${step} and the origin ${origin}`,
      'Give each axis a whole count and a step above zero.',
    );
  });
  const axes = [...'tzyx'].flatMap((name) => stated.filter((axis) => axis.name === name));
  if (axes.length < stated.length || !/^[tz](y?x)?$/.test(axes.map(({ name }) => name).join(''))) {
    refuse(
      `the axes are ${stated.map(({ name }) => name).join(', ') || 'missing'}`,
      'Name one of them t or z, and the others x, or y and x.',
    );
  }
  if (values.length !== nodeCount(axes)) {
    refuse(
      `there are ${values.length} values, and the axes have ${nodeCount(axes)} nodes`,
      'Give one flat array, with the last axis fastest.',
    );
  }
  const strides = axes.map((axis) => nodeCount(stated.slice(stated.indexOf(axis) + 1)));
  const ordered: Samples = new Float32Array(values.length);
  for (let at = 0; at < ordered.length; at++) {
    let from = 0;
    for (let axis = axes.length - 1, rest = at; axis >= 0; axis--) {
      from += (rest % axes[axis].count) * strides[axis];
      rest = Math.floor(rest / axes[axis].count);
    }
    ordered[at] = values[from];
  }
  return gridTable({ title: place, axes, columns: [{ name: 'value', unit: '' }] }, [ordered]);
}

/** The format that the plugins read such a table from. */
function extensionFor(table: Table): string | undefined {
  if (!table.schema.metadata.has('paraxial.axes')) return undefined;
  return { t: '.sgy', z: '.rsf' }[describeTable(table).axes[0]?.name] ?? '.csv';
}

/** The data within one pipeline, for the length of its run. */
export class HeldData {
  private folder?: string;
  private readonly names = new Map<string, string>();

  /** The value, with a path in place of each table and grid, and a list for each typed array. */
  async asPlain(value: unknown, place: string = ''): Promise<unknown> {
    if (isTable(value)) return this.store(value, place);
    if (isGrid(value)) return this.store(tableOf(value, place), place);
    if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
    if (typeof value !== 'object' || value === null) return value;
    const entries: [string, unknown][] = [];
    for (const [key, item] of Object.entries(value)) {
      if (item !== undefined)
        entries.push([key, await this.asPlain(item, `${place}${place && '.'}${key}`)]);
    }
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }

  /** Calls the data by its place in the pipeline, and not by its scratch file. */
  renamed(text: string): string {
    for (const [path, name] of this.names) text = text.replaceAll(path, name);
    return text;
  }

  discard(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }

  private async store(table: Table, place: string): Promise<string> {
    this.folder ??= mkdtempSync(join(tmpdir(), 'paraxial-data-'));
    const extension = extensionFor(table);
    const path = join(this.folder, `${this.names.size}${extension ?? '.csv'}`);
    this.names.set(path, `the data in ${place}`);
    const [pieces] = extension
      ? await findWriter(path)!.encode(table, path)
      : [encodeColumns(table)];
    await writeFile(path, pieces);
    return path;
  }
}
