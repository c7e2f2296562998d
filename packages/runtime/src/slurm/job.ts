// What runs on the cluster's nodes: a task of the array, or the merge.
import { claimFolder } from '../checkpoint/claim.ts';
import { writeJson } from '../checkpoint/durable.ts';
import { requireUnchanged } from '../checkpoint/identity.ts';
import { Deferred } from '../execute/executor.ts';
import { packError, RunFailure } from '../failure.ts';
import type { RunRequest } from '../plan.ts';
import { runPipeline, type Role, type RunContext } from '../run.ts';
import { failureName, isShared, SlurmExecutor } from './executor.ts';
import { readSubmission, slurmFolder, writeSubmission, type Submission } from './submission.ts';

/** The process that submitted a merge may still hold the folder when that starts. */
const patienceSeconds = 60;

/** The cores and the memory that Slurm has given this job. */
function allocation({ memory }: RunRequest): Pick<RunRequest, 'workers' | 'memory'> {
  const stated = (name: string): number | undefined =>
    Number(process.env[`SLURM_${name}`]) || undefined;
  const workers = stated('CPUS_ON_NODE') ?? stated('CPUS_PER_TASK') ?? 1;
  const megabytes = stated('MEM_PER_NODE') ?? (stated('MEM_PER_CPU') ?? 0) * workers;
  return { workers, memory: memory ?? (megabytes * 2 ** 20 || undefined) };
}

function roleOf(submission: Submission, task: number | undefined): Role {
  const { command, workingFolder, request, options } = submission;
  return {
    inputs: () => submission.inputs,
    // Tasks write only their own checkpoints.
    claim: async (folder) =>
      task === undefined ? claimFolder(folder, patienceSeconds) : undefined,
    labour(plan, checkpoints, inputs) {
      if (checkpoints.fingerprint !== submission.fingerprint) {
        throw new RunFailure(
          `${request.pipeline}, or paraxial itself, has changed since the run was submitted. Run the command again.`,
        );
      }
      if (task !== undefined) return { assignment: submission.tasks[task] };
      if (!isShared(plan.job)) return {};
      const earlier = { ...submission, merge: process.env.SLURM_JOB_ID };
      const order = { command, workingFolder, request, options };
      return { executor: new SlurmExecutor(order, { plan, checkpoints, inputs }, earlier) };
    },
  };
}

/** Does one job's part, and leaves word of how that ended for those who follow the run. */
export async function workAsJob(
  outputs: string,
  round: string,
  part: string,
  context: RunContext,
): Promise<void> {
  const submission = readSubmission(outputs);
  // Slurm may start a requeued job after its round is over.
  if (submission?.round !== round || submission.outcome) return;
  const task = part === 'merge' ? undefined : Number(process.env.SLURM_ARRAY_TASK_ID ?? 0);
  const conclude = (outcome: Submission['outcome']): void =>
    writeSubmission(outputs, { ...(readSubmission(outputs) ?? submission), outcome });
  try {
    process.chdir(submission.workingFolder);
    requireUnchanged(submission.stamps);
    const request = { ...submission.request, ...allocation(submission.request) };
    const { interrupted } = await runPipeline(request, {
      ...context,
      role: roleOf(submission, task),
    });
    if (interrupted) context.signal.throwIfAborted();
    conclude('done');
  } catch (error) {
    if (error instanceof Deferred) return;
    // A signal is Slurm's doing: a time limit, a requeue or a cancellation.
    if (context.signal.aborted) throw error;
    if (task === undefined) conclude(packError(error));
    else writeJson(slurmFolder(outputs), failureName(round, task), packError(error));
    throw error;
  }
}
