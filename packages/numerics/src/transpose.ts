import { sharedSamples } from '@paraxial/core';

/** Lines taken at a time, so that what is read and what is written both stay in the cache. */
const band = 32;

/** A copy of `values`, which come in lines of `length`, in shared memory with the two axes exchanged. */
export function transposed(values: Float32Array, length: number): Float32Array {
  const lines = values.length / length;
  const result = sharedSamples(values.length);
  for (let first = 0; first < lines; first += band) {
    transposeBand(values, result, length, lines, first, Math.min(first + band, lines));
  }
  return result;
}

function transposeBand(
  values: Float32Array,
  result: Float32Array,
  length: number,
  lines: number,
  first: number,
  end: number,
): void {
  for (let sample = 0; sample < length; sample++) {
    for (let line = first; line < end; line++) {
      result[sample * lines + line] = values[line * length + sample];
    }
  }
}
