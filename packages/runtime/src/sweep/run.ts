import { join } from 'node:path';
import { readJson } from '../checkpoint/durable.ts';
import { messageOf } from '../failure.ts';
import type { RunRecord } from '../output/record.ts';
import { writeWhole } from '../output/staging.ts';
import { sweepRecordName, type CheckedSweep } from './check.ts';
import type { Member, Members } from './members.ts';

const sweepFormatVersion = 1;

export interface MemberRecord {
  /** Its name, within the folder of `sweep.json`. */
  readonly folder: string;
  readonly values: Member['values'];
  /** Unless it is `done`, any files in the folder may be those of an earlier run. */
  readonly status: 'done' | 'failed' | 'interrupted' | 'not run';
  readonly error?: string;
  readonly outputs?: readonly string[];
  readonly seconds?: number;
}

/** The content of `sweep.json`. */
export interface SweepRecord {
  readonly formatVersion: number;
  readonly options: Members['options'];
  readonly members: readonly MemberRecord[];
}

/**
 * Runs the members in turn, whatever becomes of each, until the signal. `sweep.json` is written
 * again after each, so it is true of a sweep that was killed. Such a sweep goes on from its finished members.
 */
export async function runMembers(
  sweep: CheckedSweep,
  signal: AbortSignal,
  run: (member: Member, index: number) => Promise<RunRecord>,
): Promise<SweepRecord> {
  const members = sweep.members.map(({ name, values }): MemberRecord => ({
    folder: name,
    values,
    status: 'not run',
  }));
  const record = { formatVersion: sweepFormatVersion, options: sweep.options, members };
  const save = (): Promise<void> =>
    writeWhole(join(sweep.folder, sweepRecordName), `${JSON.stringify(record, undefined, 2)}\n`);
  const earlier = readJson<SweepRecord>(join(sweep.folder, sweepRecordName));
  const keepsFinished = earlier?.members?.some(({ status }) => status !== 'done');
  await save();
  for (const [index, member] of sweep.members.entries()) {
    if (signal.aborted) break;
    const outcome = await run(
      { ...member, request: { ...member.request, keepsFinished } },
      index,
    ).then(
      ({ interrupted, outputs, timings }) =>
        ({
          status: interrupted ? 'interrupted' : 'done',
          outputs,
          seconds: timings.total,
        }) as const,
      (error: unknown) =>
        signal.aborted
          ? ({ status: 'interrupted' } as const)
          : ({ status: 'failed', error: messageOf(error) } as const),
    );
    members[index] = { ...members[index], ...outcome };
    await save();
  }
  return record;
}
