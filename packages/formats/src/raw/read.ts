import { InputError } from '@paraxial/core';
import { product, type StoredArray } from '../arrays/stored-array.ts';
import type { OpenFile } from '../binary/file.ts';
import { numberBytes } from '../binary/numbers.ts';
import type { RawLayout } from '../contracts.ts';

/** Sentences on what would explain the file's size, most likely first. */
function likelyCauses(size: number, counts: readonly number[], valueBytes: number): string[] {
  const values = product(counts);
  const causes: string[] = [];
  const otherType = valueBytes === 4 ? 'float64' : 'float32';
  if (size === values * numberBytes[otherType]) {
    causes.push(`That is the size of ${otherType} values: if they are, state that type.`);
  }
  if (size === values * valueBytes + 8) {
    causes.push('The 8 spare bytes may be Fortran record markers: write it with stream access.');
  }
  const fitting = counts.flatMap((count, axis) => {
    const needed = size / valueBytes / (values / count);
    return Number.isInteger(needed) ? [counts.with(axis, needed).join(' × ')] : [];
  });
  if (fitting.length > 0) causes.push(`Counts of ${fitting.join(' or ')} would fit.`);
  return causes;
}

export function storedRaw(file: OpenFile, raw: RawLayout | undefined): StoredArray {
  const { path, size } = file;
  if (!raw) {
    throw new InputError({
      place: path,
      problem: `the file has no SEG-Y, SU, RSF or NPY header, so its ${size} bytes have no known shape`,
      cure: 'If it holds raw floats, give the count along each axis in `axes`, slowest first.',
    });
  }
  const { counts, byteOrder = 'little', type = 'float32' } = raw;
  const expected = product(counts) * numberBytes[type];
  if (size !== expected) {
    const doubt = size < expected ? 'was not cut off' : 'has no header';
    throw new InputError({
      place: path,
      problem: `the file has ${size} bytes, but ${counts.join(' × ')} ${type} values take ${expected}`,
      cure: [
        ...likelyCauses(size, counts, numberBytes[type]),
        `Check the counts, and that the file ${doubt}.`,
      ].join(' '),
    });
  }
  const axes = counts.map((count) => ({ count }));
  return { axes, files: [path], data: { path, start: 0, type, byteOrder } };
}
