import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { defer, type Observable } from 'rxjs';
import type { Checkpoints } from '../checkpoint/checkpoints.ts';
import { namesIn, readJson, writeDurably } from '../checkpoint/durable.ts';
import type { InputRecord } from '../checkpoint/identity.ts';
import { Deferred, type Executor, type Pass } from '../execute/executor.ts';
import { missingBatches, type Assignment } from '../execute/passes.ts';
import { RunFailure, unpackError, type PackedError } from '../failure.ts';
import type { Job } from '../job/job.ts';
import type { Plan } from '../plan.ts';
import { arrayLimit, cancelJobs, submit } from './commands.ts';
import {
  readSubmission,
  slurmFolder,
  submissionFormatVersion,
  writeSubmission,
  type Order,
  type Submission,
} from './submission.ts';

/** So many rounds in a row may store nothing before the run gives up. */
const mostStalls = 3;

/** All that it runs comes as its arguments, so no path is ever read by a shell. */
const script = '#!/bin/sh\nexec "$@"\n';

/** An inversion's passes are many and short, so it runs as one job, on the threads of one node. */
export function isShared({ units, iterates }: Job): boolean {
  return units.length > 1 && iterates?.mostAtOnce === undefined;
}

export function failureName(round: string, task: number): string {
  return `failure-${round}-${task}.json`;
}

/** Slurm reads the whole path as a pattern. A percent sign can be escaped in it, and a backslash cannot. */
function logPattern(folder: string, name: string): string {
  return folder.includes('\\') ? '/dev/null' : join(folder.replaceAll('%', '%%'), name);
}

function resourceWords({ request: { workers, memory }, options }: Order): string[] {
  const { partition, account, time, sbatch = [] } = options;
  const mem = memory && `${Math.ceil(memory / 2 ** 20)}M`;
  const named = Object.entries({ partition, account, time, mem, 'cpus-per-task': workers });
  return [
    '--nodes=1',
    '--ntasks=1',
    '--requeue',
    '--open-mode=append',
    ...named.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}=${value}`])),
    ...sbatch,
  ];
}

/** Has a job array store the missing batches, and a dependent job start the run again. */
export class SlurmExecutor implements Executor {
  private readonly passes: Record<string, number> = {};
  private submitted?: Promise<never>;

  /** `earlier` is the submission whose merge this process is. */
  constructor(
    private readonly order: Order,
    private readonly run: { plan: Plan; checkpoints: Checkpoints; inputs: readonly InputRecord[] },
    private readonly earlier?: Submission,
  ) {}

  compute({ name, units }: Pass): Observable<never> {
    if (isShared(this.run.plan.job)) this.passes[name] = units.length;
    // Passes that are asked for together share one array.
    return defer(() => (this.submitted ??= nextTurn().then(() => this.submit())));
  }

  private async submit(): Promise<never> {
    const { plan, checkpoints, inputs } = this.run;
    // The jobs replay the passes that this process has merged.
    await checkpoints.write();
    const batches = Object.entries(this.passes).flatMap(([pass, units]) =>
      missingBatches(checkpoints, pass, units).map((batch) => ({ pass, ...batch })),
    );
    const missing = batches.reduce((sum, { units }) => sum + units, 0);
    const stalls = this.countStalls(missing);
    const limit = await arrayLimit();
    const { request, options } = this.order;
    const count = Math.min(
      batches.length,
      Math.max(limit, 1),
      options.tasks ?? Infinity,
      Math.ceil(missing / (request.workers ?? 1)),
    );
    // Neighbouring batches cost alike, so they are dealt out in turn.
    const tasks = Array.from({ length: count }, (): Record<string, number[]> =>
      Object.fromEntries(Object.keys(this.passes).map((pass) => [pass, []])),
    );
    batches.forEach(({ pass, batch }, at) => tasks[at % count][pass].push(batch));
    await this.enqueue(limit > 0, {
      ...this.order,
      formatVersion: submissionFormatVersion,
      round: randomUUID().slice(0, 8),
      fingerprint: checkpoints.fingerprint,
      inputs,
      stamps: [...plan.sources],
      passes: this.passes,
      tasks: tasks satisfies Assignment[],
      missing,
      stalls,
    });
    throw new Deferred();
  }

  /** Tasks that died are tried again. One that failed and said why would only do so again. */
  private countStalls(missing: number): number {
    const { earlier } = this;
    if (!earlier || !Object.keys(this.passes).some((pass) => pass in earlier.passes)) return 0;
    const folder = slurmFolder(this.run.plan.folder);
    const told = earlier.tasks
      .map((_, task) => failureName(earlier.round, task))
      .find((name) => namesIn(folder).includes(name));
    const failure = told && readJson<PackedError>(join(folder, told));
    if (failure) throw unpackError(failure);
    const stalls = missing < earlier.missing ? 0 : earlier.stalls + 1;
    if (stalls < mostStalls) return stalls;
    throw new RunFailure(
      `The tasks ended ${stalls} times without finishing ${missing} units. Their logs are in ${folder}. ` +
        'Give them more --time or --memory, and run again: finished work is kept.',
    );
  }

  private async enqueue(hasArrays: boolean, submission: Submission): Promise<void> {
    const outputs = this.run.plan.folder;
    const folder = slurmFolder(outputs);
    if (this.earlier && readSubmission(outputs)?.outcome) return;
    const path = join(
      folder,
      writeDurably(folder, () => 'job.sh', [Buffer.from(script)]),
    );
    const enter = (part: string, log: string, own: readonly string[]): Promise<string> =>
      submit([
        `--job-name=paraxial-${part}`,
        `--output=${logPattern(folder, log)}`,
        ...resourceWords(submission),
        `--chdir=${folder}`,
        ...own,
        path,
        ...submission.command,
        'slurm-job',
        outputs,
        submission.round,
        part,
      ]);
    const { length } = submission.tasks;
    const begun = { ...submission, submitter: this.earlier?.merge };
    writeSubmission(outputs, begun);
    const array =
      length > 0
        ? await enter(
            'task',
            hasArrays ? 'task-%A_%a.log' : 'task-%j.log',
            hasArrays ? [`--array=0-${length - 1}`] : [],
          )
        : undefined;
    try {
      writeSubmission(outputs, { ...begun, array });
      // After any end and not only a good one, or a task that is killed would hold the merge for ever.
      const merge = await enter(
        'merge',
        'merge-%j.log',
        array ? [`--dependency=afterany:${array}`] : [],
      );
      writeSubmission(outputs, { ...submission, array, merge });
    } catch (error) {
      if (array) await cancelJobs([array]);
      throw error;
    }
  }
}
