import type { Table } from '@paraxial/core';
import type { Job } from '../job/job.ts';
import type { UnitMessage } from './messages.ts';

/** What a whole unit adds to the counter of progress. */
export const progressPerUnit = 1e9;

/** Computes a unit in this thread, whichever it is, and counts its steps in `progress`. */
export function computeUnit(
  job: Job,
  { index, refinement, spare }: UnitMessage,
  progress: BigInt64Array,
  pause?: () => Promise<void> | undefined,
): Promise<Table> {
  return job.compute(job.units[index], {
    refinement,
    afterStep(share) {
      Atomics.add(progress, 0, BigInt(Math.floor(share * progressPerUnit)));
      return pause?.();
    },
    // Fresh memory costs a page fault for every thousand values, a tenth of a fast march.
    zeros(length) {
      const buffer = spare.pop();
      return buffer?.byteLength === 4 * length
        ? new Float32Array(buffer).fill(0)
        : new Float32Array(length);
    },
  });
}
