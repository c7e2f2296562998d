import { InputError } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';

export const npyMagic = '\x93NUMPY';

export interface NpyHeader {
  /** NumPy's name for the type, such as `<f4`; absent for records with fields. */
  readonly descriptor?: string;
  readonly fortranOrder: boolean;
  readonly shape: readonly number[];
  /** Bytes before the values. */
  readonly start: number;
}

export function readNpyHeader(file: OpenFile): NpyHeader {
  const fault = (byte: number, problem: string): InputError =>
    new InputError({
      place: `${file.path}, byte ${byte}`,
      problem,
      cure: 'The file was probably cut off or damaged: copy it again, or save it again with numpy.save.',
    });
  const lead = file.bytes(0, 12);
  if (lead.length < 12)
    throw fault(file.size, `the file ends in its header, at ${file.size} bytes`);
  const version = lead[6];
  if (version < 1 || version > 3) throw fault(7, `the NPY version is ${version}, not 1, 2 or 3`);
  const [textStart, length] =
    version === 1 ? [10, lead.readUInt16LE(8)] : [12, lead.readUInt32LE(8)];
  const start = textStart + length;
  if (start > file.size) {
    throw fault(9, `the header promises to be ${start} bytes long, but the file has ${file.size}`);
  }
  checkLimit('npyHeaderBytes', length, `${file.path}, byte 9`);
  const text = file.bytes(textStart, length).toString('latin1');
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  // Python 2 wrote long integers with an L.
  const counts = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (!order || counts === undefined) {
    const found = oneLine(text).trim().slice(0, 100);
    throw fault(textStart + 1, `the header gives no shape or no order: it reads "${found}"`);
  }
  return {
    descriptor: /['"]descr['"]\s*:\s*['"]([^'"]*)['"]/.exec(text)?.[1],
    fortranOrder: order[1] === 'True',
    shape: (counts.match(/\d+/g) ?? []).map(Number),
    start,
  };
}

/** A version 1.0 header for little-endian float32 in C order, padded to 64 bytes. */
export function encodeNpyHeader(shape: readonly number[]): Uint8Array {
  const counts = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '<f4', 'fortran_order': False, 'shape': (${counts}), }`;
  const length = 64 * Math.ceil((10 + fields.length + 1) / 64) - 10;
  const header = Buffer.from(`${npyMagic}\x01\0\0\0${fields.padEnd(length - 1)}\n`, 'latin1');
  header.writeUInt16LE(length, 8);
  return header;
}
