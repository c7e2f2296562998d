import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  outputFolder,
  type RunContext,
  type RunRecord,
  type RunRequest,
  type SlurmOptions,
} from '@paraxial/runtime';
import {
  cancelRun,
  followRun,
  slurmStatus,
  submitRun,
  workAsJob,
  type SlurmStatus,
} from '@paraxial/runtime/slurm';
import { aligned, print, printJson, tell } from '../text.ts';
import { describePlan, interruptOnSignals } from './run.ts';

function describeJobs({ jobs: { array, merge }, tasks }: SlurmStatus): string {
  if (!array) return `job ${merge}`;
  return `array ${array} of ${tasks.count} ${tasks.count === 1 ? 'task' : 'tasks'}, then merge ${merge}`;
}

function describeStatus(status: SlurmStatus): string {
  const { state, reason, tasks, units, logs } = status;
  return aligned([
    ['state', reason ? `${state}: ${reason}` : state],
    ['jobs', describeJobs(status)],
    ...(tasks.count > 0
      ? [
          ['tasks', `${tasks.running} running, ${tasks.waiting} waiting`],
          ['units', `${units.stored} of ${units.count} finished`],
        ]
      : []),
    ['logs', logs],
  ]);
}

/** Submits a run and, unless it is to `detach`, waits for its record. */
export async function runOnSlurm(
  request: RunRequest,
  { detach, ...options }: SlurmOptions & { readonly detach?: boolean },
  context: RunContext,
): Promise<RunRecord | SlurmStatus> {
  const command = [process.execPath, process.argv[1]];
  const record = await submitRun(
    { command, workingFolder: process.cwd(), request, options },
    context,
  );
  if (record) return record;
  const outputs = outputFolder(request);
  if (detach) return slurmStatus(outputs);
  let told = '';
  return followRun(outputs, context.signal, (status) => {
    if (status.jobs.merge && describeJobs(status) !== told)
      tell(`slurm: ${(told = describeJobs(status))}`);
    context.onProgress?.(status.units.stored / (status.units.count || 1));
  });
}

export function printStatus(status: SlurmStatus, json: boolean): void {
  if (json) printJson(status);
  else print(describeStatus(status));
}

/** A pipeline stands for the folder that it lies in. */
function folderOf(path: string): string {
  return resolve(existsSync(path) && statSync(path).isFile() ? dirname(path) : path);
}

export async function status(path: string, json: boolean): Promise<void> {
  printStatus(await slurmStatus(folderOf(path)), json);
}

export async function cancel(path: string): Promise<void> {
  const jobs = await cancelRun(folderOf(path));
  print(
    jobs.length === 0
      ? 'None of its jobs was in the queue.'
      : `Cancelled ${jobs.toReversed().join(' and ')}. Finished work is kept, and the same command goes on from there.`,
  );
}

/** What Slurm runs. All that it tells goes to the job's log. */
export async function job(
  [outputs, round, part]: readonly string[],
  context: Pick<RunContext, 'installation' | 'threads'>,
): Promise<void> {
  const interruption = new AbortController();
  await workAsJob(outputs, round, part, {
    ...context,
    signal: interruption.signal,
    onPlan(summary) {
      interruptOnSignals(interruption);
      tell(describePlan(summary));
    },
    onWarning: (warning) => tell(`warning: ${warning}`),
  });
}
