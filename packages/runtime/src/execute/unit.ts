import type { Table } from '@paraxial/core';
import type { Job } from '../job/job.ts';
import type { UnitMessage } from './messages.ts';

/** Computes a unit in this thread, whichever it is, and counts its slices in `progress`. */
export function computeUnit(
  job: Job,
  { index, spare }: UnitMessage,
  progress: BigInt64Array,
  pause?: () => Promise<void> | undefined,
): Promise<Table> {
  const unit = job.starter.survey.units[index];
  const work = BigInt(unit.frequencies.length);
  return job.compute(unit, {
    afterSlice() {
      Atomics.add(progress, 0, work);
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
