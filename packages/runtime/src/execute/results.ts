import type { Table } from '@paraxial/core';
import {
  filter,
  fromEvent,
  interval,
  lastValueFrom,
  mergeMap,
  share,
  takeUntil,
  toArray,
  windowCount,
} from 'rxjs';
import { checkRefinement } from '../check.ts';
import type { Sweep } from '../job/job.ts';
import type { Plan } from '../plan.ts';
import { berthsFor } from './crew.ts';
import { mergePartials, type Merging } from './merge.ts';
import { movableBuffers, packTable } from './packing.ts';
import { Pool, type Task } from './pool.ts';
import type { Threads } from './threads.ts';
import { progressPerUnit } from './unit.ts';

export interface Execution {
  /** The run closes them when its march ends, or fails. */
  readonly threads: Threads;
  /** Stops the run at once. It then rejects with the signal's reason, unless its job has a best so far. */
  readonly signal: AbortSignal;
  /** The share of the march that is done, from 0 to 1, about ten times a second. */
  onProgress?(share: number): void;
}

const progressMilliseconds = 100;

/** Units in each of some ways. They share one queue, so that no worker waits between the ways. */
type SweepAll = (
  ways: readonly Omit<Task, 'index'>[],
  merging: Merging,
  units?: readonly number[],
) => Promise<Table[][]>;

/** Does some work on a job's threads, and then closes them. `sweeps` is its length, for the report of progress. */
export async function onThreads<Result>(
  { job, shared, summary, catalog }: Plan,
  { shares, sweeps }: { readonly shares: number[]; readonly sweeps: number },
  { threads, signal, onProgress }: Execution,
  work: (sweep: Sweep, sweepAll: SweepAll) => Promise<Result>,
): Promise<Result> {
  const progress = new BigInt64Array(new SharedArrayBuffer(8));
  const whole = sweeps * job.units.length * progressPerUnit;
  const ticks = interval(progressMilliseconds).subscribe(() =>
    onProgress?.(Math.min(1, Number(Atomics.load(progress, 0)) / whole)),
  );
  const spent: ArrayBuffer[][] = [];
  const release = (partials: readonly Table[]): unknown =>
    spent.push(movableBuffers(partials.map(packTable)));
  const pool = new Pool(threads, {
    job,
    message: { shared, progress },
    workers: summary.workers,
    spent,
    shares,
  });
  const aborted = fromEvent(signal, 'abort').pipe(share());

  const sweepAll: SweepAll = async (ways, merging, units = [...job.units.keys()]) => {
    signal.throwIfAborted();
    const tasks = ways.flatMap((way) => units.map((index) => ({ ...way, index })));
    const crew = Math.max(
      1,
      Math.min(job.largestCrew ?? 1, Math.floor(summary.workers / tasks.length)),
    );
    const manned = tasks.flatMap((task) =>
      crew > 1 ? berthsFor(crew).map((berth) => ({ ...task, berth })) : [task],
    );
    return lastValueFrom(
      pool.compute(manned).pipe(
        filter((_, task) => task % crew === 0),
        windowCount(units.length),
        // An empty window opens after the last full one.
        filter((_, window) => window < ways.length),
        mergeMap(mergePartials(merging, release)),
        toArray(),
        takeUntil(aborted),
      ),
    );
  };
  const sweep: Sweep = async (name, merging, { units, question } = {}) =>
    (await sweepAll([{ sweep: name, question }], merging, units))[0];

  try {
    return await work(sweep, sweepAll);
  } catch (error) {
    signal.throwIfAborted();
    throw catalog.traced(error);
  } finally {
    ticks.unsubscribe();
    pool.close();
  }
}

/** The job's results: one list of them, and with a check a second from the finer grid. */
export function computeResults(
  plan: Plan,
  shares: number[],
  execution: Execution,
  wantsAll: boolean,
): Promise<Table[][]> {
  const { iterates, imager } = plan.job;
  const ways = (plan.finer ? [1, checkRefinement] : [1]).map((refinement) => ({ refinement }));
  const wanted = new Set(
    wantsAll ? imager.results.keys() : plan.targets.flatMap(({ places }) => places),
  );
  const sweeps = iterates?.sweeps(wanted) ?? ways.length;
  return onThreads(plan, { shares, sweeps }, execution, async (sweep, sweepAll) =>
    iterates ? [await iterates.run(sweep, wanted)] : sweepAll(ways, imager),
  );
}
