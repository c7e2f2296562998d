// Slurm's own commands, called with no shell between.
import { execFile } from 'node:child_process';
import { InputError } from '@paraxial/core';
import { RunFailure } from '../failure.ts';

/** A user's defaults for these would hide jobs, and an enclosing job's facts would pass for the new one's. */
const withheld = /^(SQUEUE_|SCANCEL_|SLURM_(ARRAY_|MEM_PER_|CPUS_PER_TASK$))/;

function call(program: string, words: readonly string[]): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !withheld.test(name)),
  );
  return new Promise((resolve, reject) =>
    execFile(program, words, { env, maxBuffer: 1 << 26 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const said =
        stderr
          .trim()
          .replaceAll(/\s*\n\s*/g, '; ')
          .replace(/\.$/, '') || error.message;
      if (error.code !== 'ENOENT') return reject(new RunFailure(`${program} failed: ${said}.`));
      const cure = "Run this on a node of the cluster, with Slurm's commands on the PATH.";
      reject(new InputError({ problem: `Slurm's ${program} is not installed here`, cure }));
    }),
  );
}

/** The most tasks in one array at this site. With 0, it has none. */
export async function arrayLimit(): Promise<number> {
  const settings = await call('scontrol', ['show', 'config']);
  const limits = [
    /^MaxArraySize\s*=\s*(\d+)/m,
    /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/im,
  ];
  return Math.min(...limits.map((pattern) => Number(pattern.exec(settings)?.[1] ?? Infinity)));
}

/** Gives the job's number. The script's own arguments follow its name, and reach it as they are. */
export async function submit(words: readonly string[]): Promise<string> {
  const printed = await call('sbatch', ['--parsable', ...words]).catch((error: unknown) => {
    if (!(error instanceof RunFailure)) throw error;
    throw new RunFailure(
      `${error.message} Check --partition, --account, --time, --memory, --workers and --sbatch. If the site limits your jobs, lower --tasks.`,
    );
  });
  const job = /^(\d+)(;.*)?$/m.exec(printed)?.[1];
  if (job === undefined)
    throw new RunFailure(`sbatch gave no job number, but "${printed.trim()}".`);
  return job;
}

export interface Queued {
  /** For a task, that of its array. */
  readonly job: string;
  readonly state: string;
  /** Why it waits, if it does. */
  readonly reason: string;
}

/** Those of these jobs, and of their tasks, that have not ended. */
export async function queueOf(jobs: readonly string[]): Promise<Queued[]> {
  const words = ['--noheader', '--all', '--array', `--jobs=${jobs.join()}`, '--format=%F %T %r'];
  const printed = await call('squeue', words).catch((error: Error) => {
    // A job is forgotten some minutes after it ends.
    if (/Invalid job id/i.test(error.message)) return '';
    throw error;
  });
  return [...printed.matchAll(/^(\d+) (\S+) (.*)$/gm)].map(([, job, state, reason]) => ({
    job,
    state,
    reason,
  }));
}

export async function cancelJobs(jobs: readonly string[]): Promise<void> {
  await call('scancel', ['--quiet', ...jobs]);
}
