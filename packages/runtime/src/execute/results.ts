import type { Table } from '@paraxial/core';
import { interval } from 'rxjs';
import { checkRefinement } from '../check.ts';
import type { Sweep } from '../job/job.ts';
import type { Plan } from '../plan.ts';
import type { Executor } from './executor.ts';
import { allocator } from './packing.ts';
import { Passes, settled, type PassSetting } from './passes.ts';
import { ThreadExecutor } from './thread-executor.ts';
import type { Threads } from './threads.ts';
import { progressPerUnit } from './unit.ts';

export interface Execution {
  /** The run closes them when its march ends, or fails. */
  readonly threads: Threads;
  /** Stops the run at once. It then rejects with the signal's reason, unless its job has a best so far. */
  readonly signal: AbortSignal;
  /** The share of the march that is done, from 0 to 1, about ten times a second. */
  onProgress?(share: number): void;
  /** Takes what goes wrong on the way, and is put right. */
  onWarning?(message: string): void;
}

/** How a job's units are to be computed, and the count of where they came from. */
export interface Labour extends Pick<PassSetting, 'checkpoints' | 'assignment'> {
  /** The threads, if absent. */
  readonly executor?: Executor;
  readonly tally: { readonly byWorker: number[]; restored: number };
}

export function emptyTally({ summary }: Plan): Labour['tally'] {
  return { byWorker: Array.from({ length: summary.workers }, () => 0), restored: 0 };
}

const progressMilliseconds = 100;

/** Does some work on a job's units, and then closes the threads. `sweeps` is its length, for the report of progress. */
export async function withPasses<Result>(
  { job, shared, scratch, summary, catalog }: Plan,
  { tally, sweeps, executor, checkpoints, assignment }: Labour & { readonly sweeps: number },
  { threads, signal, onProgress, onWarning }: Execution,
  work: (sweep: Sweep, passes: Passes) => Promise<Result>,
): Promise<Result> {
  const progress = new BigInt64Array(new SharedArrayBuffer(8));
  const whole = sweeps * job.units.length * progressPerUnit;
  const ticks = interval(progressMilliseconds).subscribe(() =>
    onProgress?.(Math.min(1, Number(Atomics.load(progress, 0)) / whole)),
  );
  const spent: ArrayBuffer[][] = [];
  const { workers } = summary;
  const here = new ThreadExecutor(
    threads,
    { job, message: { shared, scratch, progress }, workers, spent, shares: tally.byWorker },
    (message) => onWarning?.(message),
  );
  const passes = new Passes({
    executor: executor ?? here,
    memory: {
      zeros: allocator(scratch),
      largestInMemory: scratch.largestInMemory,
      recycle: (buffers) => void (spent.length < 2 * workers && spent.push(buffers)),
    },
    signal,
    checkpoints,
    assignment,
    iterates: job.iterates !== undefined,
    onRestored(units) {
      tally.restored += units;
      Atomics.add(progress, 0, BigInt(units) * BigInt(progressPerUnit));
    },
  });
  const sweep: Sweep = (name, merging, { units = [...job.units.keys()], question } = {}) =>
    passes.make({ sweep: name, question, units, together: units.length }, merging);

  try {
    return await work(sweep, passes);
  } catch (error) {
    if (job.iterates && checkpoints?.isWorthSaving) await checkpoints.save();
    signal.throwIfAborted();
    throw catalog.traced(error);
  } finally {
    ticks.unsubscribe();
    await here.close();
  }
}

/** The job's results: one list of them, and with a check a second from the finer grid. */
export function computeResults(
  plan: Plan,
  labour: Labour,
  execution: Execution,
  wantsAll: boolean,
): Promise<Table[][]> {
  const { iterates, imager } = plan.job;
  const refinements = plan.finer ? [1, checkRefinement] : [1];
  const wanted = new Set(
    wantsAll ? imager.results.keys() : plan.targets.flatMap(({ places }) => places),
  );
  const sweeps = iterates?.sweeps(wanted) ?? refinements.length;
  const units = [...plan.job.units.keys()];
  const together = refinements.length * units.length;
  return withPasses(plan, { ...labour, sweeps }, execution, async (sweep, passes) =>
    iterates
      ? [await iterates.run(sweep, wanted)]
      : settled(
          refinements.map((refinement) => passes.make({ refinement, units, together }, imager)),
        ),
  );
}
