// What the user does with a run on Slurm: submit it, look at it, wait for it and cancel it.
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError } from '@paraxial/core';
import { stateFolder } from '../checkpoint/claim.ts';
import { readJson } from '../checkpoint/durable.ts';
import { Shelf } from '../checkpoint/shelf.ts';
import { Deferred } from '../execute/executor.ts';
import { missingBatches } from '../execute/passes.ts';
import { RunFailure, unpackError } from '../failure.ts';
import type { RunRecord } from '../output/record.ts';
import { recordName } from '../output/targets.ts';
import { outputFolder } from '../plan.ts';
import { alone, runPipeline, type RunContext } from '../run.ts';
import { cancelJobs, type Queued } from './commands.ts';
import { SlurmExecutor } from './executor.ts';
import {
  jobsOf,
  queuedFor,
  readSubmission,
  slurmFolder,
  writeSubmission,
  type Order,
  type Submission,
} from './submission.ts';

export { workAsJob } from './job.ts';

export interface SlurmStatus {
  /** `stopped` is where the jobs have ended, and left no word of why. */
  readonly state: 'queued' | 'running' | 'done' | 'failed' | 'cancelled' | 'stopped';
  readonly jobs: { readonly array?: string; readonly merge?: string };
  readonly tasks: { readonly count: number; readonly running: number; readonly waiting: number };
  /** Of the passes that the array shares. */
  readonly units: { readonly count: number; readonly stored: number };
  /** Slurm's reason for the wait, or the error. */
  readonly reason?: string;
  readonly logs: string;
}

/** These would undo what the executor asks of sbatch. */
const reservedOptions = /^(-[aWMD]|--(array|wrap|wait|clusters|chdir|test-only)(=|$))/;

function checkOptions({ sbatch = [] }: Order['options']): void {
  for (const word of sbatch) {
    const place = `--sbatch ${word}`;
    if (reservedOptions.test(word))
      throw new InputError({
        place,
        problem: 'paraxial sets this itself, or cannot follow such a job',
        cure: 'Leave it out. --tasks limits the array.',
      });
    if (!/^(--[a-z][\w-]*(=.*)?|-[a-zA-Z]\S*)$/s.test(word))
      throw new InputError({
        place,
        problem: 'this is not one option of sbatch',
        cure: 'Give each by itself, like --sbatch=--qos=long.',
      });
  }
}

/** Submits what is missing. If nothing is, it writes any outputs that are lacking, and gives the record. */
export async function submitRun(order: Order, context: RunContext): Promise<RunRecord | undefined> {
  checkOptions(order.options);
  const present = readSubmission(outputFolder(order.request));
  const asked = ({ workingFolder, request }: Order): string =>
    JSON.stringify([workingFolder, request]);
  if (present && asked(present) === asked(order) && (await queuedFor(present)).length > 0)
    return undefined;
  return runPipeline(
    { ...order.request, keepsFinished: true },
    {
      ...context,
      role: {
        ...alone,
        labour: (plan, checkpoints, inputs) => ({
          ...alone.labour(plan),
          executor: new SlurmExecutor(order, { plan, checkpoints, inputs }),
        }),
      },
    },
  ).catch((error: unknown) => {
    if (error instanceof Deferred) return undefined;
    throw error;
  });
}

function submissionIn(outputs: string): Submission {
  const submission = readSubmission(outputs);
  if (submission) return submission;
  throw new InputError({
    place: outputs,
    problem: 'no run was submitted to Slurm from this folder',
    cure: 'Name the folder of its outputs.',
  });
}

function describe(outputs: string, submission: Submission, queued: readonly Queued[]): SlurmStatus {
  const { outcome, array, merge, passes, tasks, fingerprint } = submission;
  const shelf = new Shelf(join(stateFolder(outputs), fingerprint));
  const count = Object.values(passes).reduce((sum, units) => sum + units, 0);
  const missing = Object.entries(passes)
    .flatMap(([pass, units]) => missingBatches(shelf, pass, units))
    .reduce((sum, { units }) => sum + units, 0);
  const waiting = queued.filter(({ state }) => state === 'PENDING');
  const [own, ownWaiting] = [queued, waiting].map((list) =>
    list.filter(({ job }) => job === array),
  );
  const inQueue =
    queued.length === 0 ? 'stopped' : waiting.length < queued.length ? 'running' : 'queued';
  const state = typeof outcome === 'object' ? 'failed' : (outcome ?? inQueue);
  return {
    state,
    jobs: { array, merge },
    tasks: {
      count: tasks.length,
      running: own.length - ownWaiting.length,
      waiting: ownWaiting.length,
    },
    units: { count, stored: state === 'done' ? count : count - missing },
    reason:
      typeof outcome === 'object'
        ? outcome.message
        : state === 'queued'
          ? (ownWaiting[0] ?? waiting[0]).reason
          : undefined,
    logs: slurmFolder(outputs),
  };
}

/** The submission and its jobs in the queue, as they stood at one moment. */
async function lookAt(outputs: string): Promise<[Submission, Queued[]]> {
  for (;;) {
    const submission = submissionIn(outputs);
    const queued = await queuedFor(submission);
    // A merge that has just ended has left an outcome, or has submitted the next round.
    if (JSON.stringify(submissionIn(outputs)) === JSON.stringify(submission))
      return [submission, queued];
  }
}

export async function slurmStatus(outputs: string): Promise<SlurmStatus> {
  return describe(outputs, ...(await lookAt(outputs)));
}

/** The manual asks that squeue not be called in a tight loop, so the wait between looks grows to this. */
const longestWaitMilliseconds = 15_000;

/** So many looks in a row may fail, as they do while the controller is busy. */
const mostFailedLooks = 20;

/** Waits for the run's end. A signal ends only the wait. */
export async function followRun(
  outputs: string,
  signal: AbortSignal,
  onStatus: (status: SlurmStatus) => void,
): Promise<RunRecord> {
  const started = performance.now();
  for (let failures = 0; ;) {
    const status = await slurmStatus(outputs).catch((error: unknown) => {
      if (!(error instanceof RunFailure) || ++failures > mostFailedLooks) throw error;
    });
    if (status) {
      failures = 0;
      onStatus(status);
      const { outcome } = submissionIn(outputs);
      if (outcome === 'done') return readJson<RunRecord>(join(outputs, recordName))!;
      if (typeof outcome === 'object') throw unpackError(outcome);
      if (outcome || status.state === 'stopped') {
        throw new RunFailure(
          `The run ${outcome ? 'was cancelled' : `stopped before its merge was done. The logs are in ${status.logs}`}. ` +
            'Finished work is kept, and the same command goes on from there.',
        );
      }
    }
    const wait = Math.min(250 + (performance.now() - started) / 20, longestWaitMilliseconds);
    await pause(wait, undefined, { signal }).catch(() => {
      throw new RunFailure(
        'Stopped waiting. The jobs go on: see `paraxial status` and `paraxial cancel`.',
      );
    });
  }
}

/** Gives the jobs that it cancelled. Their finished work is kept. */
export async function cancelRun(outputs: string): Promise<string[]> {
  const cancelled = new Set<string>();
  // A merge may be submitting the next round just now, so look until nothing is left.
  for (;;) {
    const [submission, queued] = await lookAt(outputs);
    if (queued.length === 0) {
      if (cancelled.size > 0 && !submission.outcome)
        writeSubmission(outputs, { ...submission, outcome: 'cancelled' });
      return [...cancelled];
    }
    // The merge goes first, or the end of the array would start it.
    for (const job of jobsOf(submission).filter((each) => !cancelled.has(each))) {
      await cancelJobs([job]);
      cancelled.add(job);
    }
    await pause(300);
  }
}
