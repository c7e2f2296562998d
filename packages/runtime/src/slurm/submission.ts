// What the commands and the jobs of one run on Slurm know of each other: one file in the run's hidden folder.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@paraxial/core';
import { stateFolder } from '../checkpoint/claim.ts';
import { readJson, writeJson } from '../checkpoint/durable.ts';
import type { InputRecord } from '../checkpoint/identity.ts';
import type { Assignment } from '../execute/passes.ts';
import { RunFailure, type PackedError } from '../failure.ts';
import type { RunRequest } from '../plan.ts';
import type { Queued } from './commands.ts';

export const submissionFormatVersion = 1;

export interface SlurmOptions {
  readonly partition?: string;
  readonly account?: string;
  /** For each job, in any of sbatch's forms. */
  readonly time?: string;
  /** The most in the array. */
  readonly tasks?: number;
  /** Further options of sbatch, a word each. */
  readonly sbatch?: readonly string[];
}

/** What the user asked for. */
export interface Order {
  /** What starts the product: Node, and the script. */
  readonly command: readonly string[];
  readonly workingFolder: string;
  readonly request: RunRequest;
  readonly options: SlurmOptions;
}

/** One array and the merge that follows it. */
export interface Submission extends Order {
  readonly formatVersion: number;
  /** Tells this submission's jobs from those of an earlier one. */
  readonly round: string;
  readonly fingerprint: string;
  /** So that no job need read all of the input for its checksum. */
  readonly inputs: readonly InputRecord[];
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
  /** The number of units in each pass that the tasks share. */
  readonly passes: Readonly<Record<string, number>>;
  readonly tasks: readonly Assignment[];
  /** The units that were missing, and for how many rounds before this they have been no fewer. */
  readonly missing: number;
  readonly stalls: number;
  readonly array?: string;
  readonly merge?: string;
  /** Until those two are in the queue: the merge of the round before, which is submitting them. */
  readonly submitter?: string;
  readonly outcome?: 'done' | 'cancelled' | PackedError;
}

/** It holds the submission, its script and the jobs' logs. */
export function slurmFolder(outputs: string): string {
  return join(stateFolder(outputs), 'slurm');
}

const submissionName = 'submission.json';

export function readSubmission(outputs: string): Submission | undefined {
  const path = join(slurmFolder(outputs), submissionName);
  const found = readJson<Submission>(path);
  if (!found || found.formatVersion === submissionFormatVersion) return found;
  throw new InputError({
    place: path,
    problem: `the format version is ${found.formatVersion}, not ${submissionFormatVersion}`,
    cure: 'Use the paraxial that submitted it, or delete the file once its jobs have ended.',
  });
}

export function writeSubmission(outputs: string, submission: Submission): void {
  writeJson(slurmFolder(outputs), submissionName, submission);
}

export function jobsOf({ submitter, merge, array }: Submission): string[] {
  return [submitter, merge, array].flatMap((job) => job ?? []);
}

export async function queuedFor(submission: Submission | undefined): Promise<Queued[]> {
  if (!submission || submission.outcome || jobsOf(submission).length === 0) return [];
  return (await import('./commands.ts')).queueOf(jobsOf(submission));
}

/** Refuses a folder whose jobs are still in the queue. */
export async function requireNoSubmission(outputs: string): Promise<void> {
  const submission = readSubmission(outputs);
  if (!submission) return;
  // Away from the cluster there is no queue to ask.
  const queued = await queuedFor(submission).catch((error: unknown) => {
    if (error instanceof RunFailure) throw error;
    return [];
  });
  if (queued.length > 0) {
    throw new RunFailure(
      `Another run is at work in ${outputs}: the Slurm jobs ${jobsOf(submission).toReversed().join(' and ')}. Nothing was changed. ` +
        'Follow it with `paraxial status`, end it with `paraxial cancel`, or choose another folder with --out.',
    );
  }
}

/** For a new run in the folder: removes a submission that is over, and its logs. */
export function forgetSubmission(outputs: string): void {
  rmSync(slurmFolder(outputs), { recursive: true, force: true });
}
