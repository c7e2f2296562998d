import { totalmem } from 'node:os';
import { nodeCount } from '@paraxial/core';
import { unitsAheadPerWorker } from './execute/pool.ts';
import type { Job } from './job/job.ts';
import type { Outline } from './summary.ts';

/** Node itself and the libraries, as measured in the main thread and in a worker. */
const [mainThreadBytes, workerBytes] = [75e6, 25e6];

/** What the machine, or the process's control group, allows. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** The most bytes of one store that stay in memory, in a run that may have `memory`. */
export function largestInMemory(memory: number): number {
  return Math.min(memory / 16, 2 ** 30);
}

export function estimateMemory({ imager }: Job, outline: Outline, workers: number): number {
  const image = imager.results.reduce(
    (sum, { axes, columns }) => sum + 4 * nodeCount(axes) * columns.length,
    0,
  );
  const partials = (imager.merge === 'sum' ? workers * unitsAheadPerWorker : 2) * image;
  const working = (workers - 1) * workerBytes + workers * outline.unitBytes;
  return Math.round(mainThreadBytes + outline.inputBytes + 2 * image + partials + working);
}
