import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { InputError, isInputError } from '@paraxial/core';
import type { Installation } from '../installation.ts';
import { recordName } from '../output/targets.ts';
import { listed } from '../pipeline/spelling.ts';
import { closeScratch } from '../scratch.ts';
import { planRun, type RunRequest } from '../plan.ts';
import type { PlanSummary } from '../summary.ts';
import { membersOf, type Member, type Members } from './members.ts';

export const sweepRecordName = 'sweep.json';

/** A sweep whose every member has been planned. */
export interface CheckedSweep extends Members {
  readonly members: readonly (Member & { readonly plan: PlanSummary })[];
  readonly warnings: readonly string[];
}

/** The same file may have other names, through links or letter case. */
function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

function refusal(
  faults: readonly { name: string; error: InputError }[],
  count: number,
): InputError {
  const [{ name, error }, ...others] = faults;
  const names = others.map((other) => other.name);
  const few = names.length > 5 ? [...names.slice(0, 4), `${names.length - 4} more`] : names;
  const scope =
    faults.length === count
      ? `Every member of the sweep is refused, and this is ${name}.`
      : `That is in the sweep's member ${name}${few.length > 0 ? `; also refused: ${listed(few, 'and')}` : ''}. Nothing was run.`;
  return new InputError({ ...error.details, cure: `${error.details.cure} ${scope}` });
}

function strangersIn({ folder, members }: Members): string[] {
  if (!existsSync(folder)) return [];
  const strangers = readdirSync(folder).filter(
    (name) =>
      !members.some((member) => member.name === name) && existsSync(join(folder, name, recordName)),
  );
  if (strangers.length === 0) return [];
  return [
    `${folder} also holds runs that are not of this sweep: ${listed(strangers, 'and')}. They are left as they are.`,
  ];
}

/** Reads and checks all the input of every member. It marches nothing and writes nothing. */
export async function checkSweep(
  request: RunRequest,
  installation: Installation,
): Promise<CheckedSweep> {
  const sweep = await membersOf(request, installation);
  const members: CheckedSweep['members'][number][] = [];
  const faults: { name: string; error: InputError }[] = [];
  const inputs = new Set<string | undefined>();
  for (const member of sweep.members) {
    try {
      // Only the summary is kept, since each plan holds its model and its data.
      const plan = await planRun(member.request, installation);
      closeScratch(plan.scratch);
      for (const input of plan.inputs) inputs.add(identityOf(input));
      members.push({ ...member, plan: plan.summary });
    } catch (error) {
      if (!isInputError(error)) throw error;
      faults.push({ name: member.name, error });
    }
  }
  if (faults.length > 0) throw refusal(faults, sweep.members.length);

  for (const { name, plan } of members) {
    const outside = plan.outputs.find((path) => !path.startsWith(join(sweep.folder, name) + sep));
    if (outside === undefined) continue;
    throw new InputError({
      place: request.pipeline,
      problem: `the output ${outside} lies outside the folder of the sweep's member ${name}`,
      cure: 'Give outputs plain names, and choose the folder with --out.',
    });
  }
  inputs.delete(undefined);
  const record = join(sweep.folder, sweepRecordName);
  const blocked = [record, ...members.flatMap(({ plan }) => plan.outputs)].find(
    (path) => existsSync(path) && (inputs.has(identityOf(path)) || !statSync(path).isFile()),
  );
  if (blocked !== undefined) {
    throw new InputError({
      place: blocked,
      problem: 'the sweep would write this file, which is one of its inputs or a folder',
      cure: 'Choose another folder with --out.',
    });
  }
  return { ...sweep, members, warnings: strangersIn(sweep) };
}
