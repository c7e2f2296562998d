import type { Samples } from '@paraxial/core';

/** Moves values into or out of a SIMD lane. */
export function copyStrided(
  source: Samples,
  sourceStart: number,
  sourceStride: number,
  target: Samples,
  targetStart: number,
  targetStride: number,
  count: number,
): void {
  for (let index = 0; index < count; index++) {
    target[targetStart + index * targetStride] = source[sourceStart + index * sourceStride];
  }
}
