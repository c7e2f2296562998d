import {
  checkSweep,
  pooledWarnings,
  runMembers,
  type CheckedSweep,
} from '@paraxial/runtime/composing';
import { InputError } from '@paraxial/core';
import {
  runPipeline,
  type Installation,
  type RunContext,
  type RunRecord,
  type RunRequest,
} from '@paraxial/runtime';
import { ProgressBar } from '../progress.ts';
import { aligned, duration, print, printJson, tell } from '../text.ts';
import type { Running } from './run.ts';

function describeMembers({ members }: CheckedSweep): string {
  return aligned([
    ['member', 'stages', 'units', 'memory'],
    ...members.map(({ name, plan }) => [
      name,
      Object.values(plan.stages).join(' → '),
      String(plan.units),
      `${Math.ceil(plan.memoryBytes / 2 ** 20)} MiB`,
    ]),
  ]);
}

function warningsOf({ members, warnings }: CheckedSweep): string[] {
  const ofMembers = pooledWarnings(
    members.map(({ name, plan }) => ({ name, warnings: plan.warnings })),
  );
  return [...ofMembers, ...warnings].map((warning) => `warning: ${warning}`);
}

export async function validateSweep(
  request: RunRequest,
  json: boolean,
  installation: Installation,
): Promise<void> {
  const sweep = await checkSweep(request, installation);
  const { options, members, warnings } = sweep;
  if (json) {
    const plans = members.map(({ name, values, plan }) => ({ folder: name, values, plan }));
    return printJson({ options, members: plans, warnings });
  }
  print(describeMembers(sweep));
  for (const path of members.flatMap(({ plan }) => plan.outputs)) print(`would write  ${path}`);
  for (const warning of warningsOf(sweep)) print(warning);
}

export async function runSweep(
  request: RunRequest,
  json: boolean,
  { slurm, ...context }: Running,
): Promise<void> {
  if (slurm?.detach) {
    const cure = 'Leave it out, or submit each member with --set and an --out of its own.';
    throw new InputError({
      place: '--detach',
      problem: 'a sweep waits for each of its members',
      cure,
    });
  }
  const runMember = async (own: RunRequest, hooks: RunContext): Promise<RunRecord> =>
    slurm
      ? ((await (await import('./slurm.ts')).runOnSlurm(own, slurm, hooks)) as RunRecord)
      : runPipeline(own, hooks);
  const sweep = await checkSweep(request, context.installation);
  tell([describeMembers(sweep), ...warningsOf(sweep)].join('\n'));
  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(name, () => interruption.abort());

  const count = sweep.members.length;
  const record = await runMembers(sweep, signal, async ({ name, request: own }, index) => {
    const bar = new ProgressBar(process.stderr);
    const label = `${index + 1}/${count} ${name}`;
    try {
      const run = await runMember(own, {
        ...context,
        signal,
        onProgress: (share) => bar.show(share),
      }).finally(() => bar.clear());
      const told = sweep.members[index].plan.warnings;
      for (const warning of run.warnings)
        if (!told.includes(warning)) tell(`warning: ${name}: ${warning}`);
      tell(
        `${label}: ${run.interrupted ? 'interrupted after' : 'done in'} ${duration(run.timings.total)}`,
      );
      if (!json) for (const path of run.outputs) print(path);
      return run;
    } catch (error) {
      if (!signal.aborted)
        tell(`${label}: failed: ${error instanceof Error ? error.message : error}`);
      throw error;
    }
  });
  if (json) printJson(record);
  const unfinished = record.members.filter(({ status }) => status !== 'done');
  if (unfinished.length === 0) return;
  const kept = `${count - unfinished.length} of ${count} members are done, and sweep.json says which.`;
  if (signal.aborted) throw new Error(`Interrupted. ${kept}`);
  throw new Error(`${unfinished.map(({ folder }) => folder).join(', ')} failed. ${kept}`);
}
