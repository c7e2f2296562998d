import type { Table } from '@paraxial/core';
import type { Job, Sweep } from '../job/job.ts';
import { Merger } from './merge.ts';

/** Sweeps in this thread alone. They take turns, since a job computes one unit at a time. */
export function sweepHere(job: Job): Sweep {
  let turn = Promise.resolve<Table[]>([]);
  return (name, merging, { units = [...job.units.keys()], question } = {}) => {
    async function merged(): Promise<Table[]> {
      const merger = new Merger(merging, units.length);
      for (const index of units)
        merger.add(await job.compute(job.units[index], { sweep: name, question }));
      return merger.finish();
    }
    return (turn = turn.then(merged));
  };
}

/** All of a job's results, computed in this thread alone. */
export function computeHere(job: Job): Promise<Table[]> {
  const sweep = sweepHere(job);
  return job.iterates?.run(sweep, new Set(job.imager.results.keys())) ?? sweep('', job.imager);
}
