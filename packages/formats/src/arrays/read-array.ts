import { InputError, storeOf, type Host, type Store } from '@paraxial/core';
import { withFile, type OpenFile } from '../binary/file.ts';
import type { ArrayFile, RawLayout } from '../contracts.ts';
import { formatNames, formatOf } from '../detect.ts';
import { storedNpy } from '../npy/read.ts';
import { storedRaw } from '../raw/read.ts';
import { storedRsf } from '../rsf/read.ts';
import { loadValues, valueCount, type StoredArray } from './stored-array.ts';

export function storedArray(file: OpenFile, raw?: RawLayout): StoredArray {
  const format = formatOf(file);
  if (format === 'npy') return storedNpy(file);
  if (format === 'rsf') return storedRsf(file);
  if (format === undefined) return storedRaw(file, raw);
  throw new InputError({
    place: file.path,
    problem: `the file is in ${formatNames[format]} format, which is not read as an array`,
    cure: 'Give an RSF, NPY or raw file.',
  });
}

/** Reads an RSF, NPY or raw file of any size into a store. `raw` applies only to a file with no header. */
export function storeArray(
  path: string,
  raw: RawLayout | undefined,
  newStore: Host['store'],
): Omit<ArrayFile, 'values'> & { readonly values: Store } {
  const array = withFile(path, (file) => storedArray(file, raw));
  const values = newStore(valueCount(array));
  loadValues(array, values, newStore);
  const { axes, files, unit, mapFrame } = array;
  return { axes, values, files, ...(unit && { unit }), ...(mapFrame && { mapFrame }) };
}

/** Likewise into memory. `allocate` is called only after the file's size has been checked. */
export function readArray(
  path: string,
  raw?: RawLayout,
  allocate: (length: number) => Float32Array = (length) => new Float32Array(length),
): ArrayFile {
  const array = storeArray(path, raw, (length) => storeOf(allocate(length)));
  return { ...array, values: array.values.values! };
}
