// A store as a matrix, whose rows are its levels. A band is a run of columns through all the rows.
import type { Store } from './store.ts';
import type { Samples } from './tables.ts';

/** 16 MB, so that a row's part is still a long read where there are a thousand rows. */
export const valuesInBand = 1 << 22;

/** How many cells make a band, if each has this many values in all its rows. */
export function cellsInBand(valuesInCell: number): number {
  return Math.max(1, Math.floor(valuesInBand / valuesInCell));
}

/** The columns from `first`, as a matrix of their own at the start of `buffer`. */
export function readBand(
  store: Store<Samples>,
  rows: number,
  [first, count]: readonly [first: number, count: number],
  buffer: Float32Array,
): Float32Array {
  const width = store.length / rows;
  for (let row = 0; row < rows; row++) {
    const part = store.read(row * width + first, count, buffer.subarray(row * count));
    if (store.values) buffer.set(part, row * count);
  }
  return buffer.subarray(0, rows * count);
}

export function writeBand(store: Store<Samples>, rows: number, first: number, band: Samples): void {
  const [width, count] = [store.length / rows, band.length / rows];
  for (let row = 0; row < rows; row++)
    store.write(row * width + first, band.subarray(row * count, (row + 1) * count));
}
