import type { Table } from '@paraxial/core';
import type { Job } from '../job/job.ts';
import { collectGarbageAbove, collectGarbageIfDue } from './garbage.ts';
import type { JobMessage, UnitMessage } from './messages.ts';
import { allocator } from './packing.ts';

/** What a whole unit adds to the counter of progress. */
export const progressPerUnit = 1e9;

/** Computes a unit in this thread, whichever it is, and counts its steps in `progress`. */
export async function computeUnit(
  job: Job,
  { index, refinement, sweep, question, berth, spare }: UnitMessage,
  { progress, scratch }: JobMessage,
  pause?: () => Promise<void> | undefined,
): Promise<Table[]> {
  collectGarbageIfDue();
  const partials = await job.compute(job.units[index], {
    refinement,
    sweep,
    question,
    berth,
    afterStep(share) {
      Atomics.add(progress, 0, BigInt(Math.floor(share * progressPerUnit)));
      collectGarbageAbove(scratch.ceiling);
      return pause?.();
    },
    zeros: allocator(scratch, spare),
  });
  return [partials].flat();
}
