import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { plainHost } from '@paraxial/testing';
import { columnValues, isInputError } from 'paraxial/plugin';
import { afterAll } from 'vitest';
import plugin from './index.ts';

/** A scratch folder for one test file, and the plugin run on what is in it. */
export function workbench() {
  const folder = mkdtempSync(join(tmpdir(), 'velocity-model-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const write = (name, bytes) => writeFileSync(join(folder, name), bytes);

  // The name has no telling extension, so the format has to come from the content.
  function load(bytes, options = {}) {
    write('model.dat', bytes);
    const [warnings, inputs] = [[], []];
    const host = plainHost({
      input: (path) => (inputs.push(basename(path)), resolve(folder, path)),
      warn: (message) => warnings.push(message),
    });
    const medium = plugin.create(plugin.options.parse({ file: 'model.dat', ...options }), { host });
    const [depth, across] = [medium.grid.march, medium.grid.lateral[0]];
    const speeds = columnValues(medium.slab(0, depth.count), 'speed');
    return { medium, depth, across, speeds, rows: lines(speeds, across.count), warnings, inputs };
  }

  /** The option at fault in brackets, then the message. */
  function refusal(bytes, options) {
    try {
      load(bytes, options);
    } catch (error) {
      if (isInputError(error)) return `[${error.details.option?.join('.') ?? ''}] ${error.message}`;
      throw error;
    }
    throw new Error('the model was accepted');
  }
  return { write, load, refusal };
}

export const grid = (rows, columns, value) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => value(row, column)),
  );
export const flipped = (rows) => grid(rows[0].length, rows.length, (row, at) => rows[at][row]);
const lines = (values, length) =>
  grid(values.length / length, length, (row, column) => values[row * length + column]);

export const raw = (rows, Type = Float32Array) => Buffer.from(Type.from(rows.flat()).buffer);

/** NPY version 1.0. */
export function npy(rows, shape = [rows.length, rows[0].length]) {
  const dictionary = `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape.join(', ')},), }`;
  const header = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${dictionary.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([header, raw(rows)]);
}

export function rsf(assignments, rows) {
  const header = `${assignments} data_format="native_float" esize=4 in="stdin"\n\f\f\x04`;
  return Buffer.concat([Buffer.from(header), raw(rows)]);
}

/** Big-endian traces `{ speeds, x, y, dead, delay, inline, crossline }`, with source and receiver in centimetres. */
export function su(traces) {
  return Buffer.concat(
    traces.flatMap(
      ({ speeds, x = 0, y = 0, dead = false, delay = 0, inline = 0, crossline = 0 }, index) => {
        const header = Buffer.alloc(240);
        header.writeInt32BE(index + 1, 0);
        header.writeInt16BE(dead ? 2 : 1, 28);
        header.writeInt16BE(-100, 70);
        [x, y, x, y].forEach((metres, word) =>
          header.writeInt32BE(Math.round(100 * metres), 72 + 4 * word),
        );
        header.writeInt16BE(delay, 108);
        header.writeUInt16BE(speeds.length, 114);
        header.writeUInt16BE(5000, 116);
        header.writeInt32BE(inline, 188);
        header.writeInt32BE(crossline, 192);
        return [header, raw(speeds).swap32()];
      },
    ),
  );
}

/** The samples are IEEE floats, whatever `formatCode` claims. */
export function segy(traces, formatCode = 5) {
  const header = Buffer.alloc(3600).fill(0x40, 0, 3200);
  header.writeUInt16BE(5000, 3216);
  header.writeUInt16BE(traces[0].speeds.length, 3220);
  header.writeUInt16BE(formatCode, 3224);
  return Buffer.concat([header, su(traces)]);
}
