import { thinningInWords, type Axis, type Table } from '@paraxial/core';
import type { RawLayout } from '../contracts.ts';

/** What a data file holds, as results do. */
export interface FileTables {
  readonly tables: readonly Table[];
  /** Any other files that were read. */
  readonly companions?: readonly string[];
  /** Full sentences, each naming the file. */
  readonly warnings?: readonly string[];
}

export interface TableOptions extends Omit<RawLayout, 'counts'> {
  /** About how many values to keep of a large file. The rest are passed over evenly as it is read. */
  readonly mostValues: number;
  /** Of an NPY or raw file, slowest first. */
  readonly axes?: readonly Partial<Axis>[];
}

export function thinningWarnings(
  path: string,
  axes: readonly Pick<Axis, 'name'>[],
  strides: readonly number[],
): string[] {
  const words = thinningInWords(axes, strides);
  return words ? [`${path} is large, so only ${words} is read.`] : [];
}
