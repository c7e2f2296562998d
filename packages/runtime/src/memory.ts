import { nodeCount } from '@paraxial/core';
import { unitsAheadPerWorker } from './execute/pool.ts';
import type { Job } from './job/job.ts';

/** Node itself and the libraries, as measured in the main thread and in a worker. */
const [mainThreadBytes, workerBytes] = [75e6, 25e6];

/** A scheme's factors and scratch, in units of the field. */
const workingCopies = 3;

export function fieldBytes({ axes, traits, starter: { survey } }: Job): number {
  const values = axes.reduce((product, { count }) => product * count, survey.components.length);
  // Even a single frequency fills whole vectors.
  const frequencies = Math.max(survey.units[0].frequencies.length, 8);
  return (traits.precision === 'single' ? 8 : 16) * values * frequencies;
}

export function estimateMemory(job: Job, workers: number): number {
  const { survey } = job.starter;
  const { result, merge } = job.imager;
  const widths = survey.units.map((unit) => unit.frequencies.length);
  const lateral = nodeCount(survey.grid.lateral) * survey.components.length;
  const medium = 4 * nodeCount([job.medium.grid.march, ...job.medium.grid.lateral]);
  const spectra = 8 * lateral * widths.reduce((sum, width) => sum + width, 0);
  const image = 4 * nodeCount(result.axes) * result.columns.length;
  const partials = merge === 'sum' ? workers * unitsAheadPerWorker * image : spectra;
  const working = (workers - 1) * workerBytes + workers * workingCopies * fieldBytes(job);
  return Math.round(mainThreadBytes + medium + spectra + 2 * image + partials + working);
}
