import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gridTable, isInputError, type Axis, type MapFrame, type Table } from '@paraxial/core';
import { afterAll } from 'vitest';
import { findWriter, type TraceFile } from './index.ts';

/** A folder that lasts for one test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'paraxial-formats-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const save = (name: string, ...pieces: (Uint8Array | string)[]): string => {
    const path = join(folder, name);
    writeFileSync(path, Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
    return path;
  };
  const write = async (name: string, table: Table): Promise<string> => {
    const [pieces] = await findWriter(name)!.encode(table, join(folder, name));
    return save(name, ...pieces);
  };
  return { folder, save, write };
}

/** The message of the InputError that `action` must throw. */
export function refusal(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
  throw new Error('nothing was refused');
}

export function bytesOf(values: ArrayBufferView): Buffer {
  return Buffer.from(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
}

export function allSamples(file: TraceFile): number[] {
  const values = new Float64Array(file.traces * file.samples);
  file.read(0, file.traces, values);
  return [...values];
}

export function axis(name: string, count: number, step: number, origin = 0): Axis {
  return { name, count, step, origin, unit: name === 't' ? 's' : 'm' };
}

/** The value in row r and column c is r + c / 1024, so that each one tells where it belongs. */
export function numberedTable(
  vertical: Axis,
  lateral: Axis,
  more: { title?: string; mapFrame?: MapFrame } = {},
): Table {
  const values = Float32Array.from(
    { length: vertical.count * lateral.count },
    (_, index) => Math.floor(index / lateral.count) + (index % lateral.count) / 1024,
  );
  const columns = [{ name: 'amplitude', unit: '' }];
  return gridTable({ title: 'Image', axes: [vertical, lateral], columns, ...more }, [values]);
}
