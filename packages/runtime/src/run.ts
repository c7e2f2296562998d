import { InputError, type Table } from '@paraxial/core';
import type { Checkpoints } from './checkpoint/checkpoints.ts';
import { claimFolder } from './checkpoint/claim.ts';
import {
  fingerprintOf,
  recordInput,
  requireUnchanged,
  type InputRecord,
} from './checkpoint/identity.ts';
import { checkpointsOf, identityOf } from './checkpoint/open.ts';
import { packStages } from './execute/messages.ts';
import {
  computeResults,
  emptyTally,
  withPasses,
  type Execution,
  type Labour,
} from './execute/results.ts';
import type { Installation } from './installation.ts';
import { checkGradient, type GradientCheck } from './invert/gradient-check.ts';
import { deliver, finishedRun } from './output/deliver.ts';
import type { RunRecord } from './output/record.ts';
import { removeLeftovers } from './output/staging.ts';
import { planRun, type Plan, type RunRequest } from './plan.ts';
import { closeScratch } from './scratch.ts';
import { forgetSubmission, requireNoSubmission } from './slurm/submission.ts';
import type { PlanSummary } from './summary.ts';

/** A process's part in a run. By default it does all, on its own threads. */
export interface Role {
  /** The inputs' checksums, where they are known already. */
  inputs?(plan: Plan): readonly InputRecord[];
  /** Makes the folder this process's, if it must be, and returns what gives it up. */
  claim(folder: string): Promise<(() => void) | undefined>;
  labour?(
    plan: Plan,
    checkpoints: Checkpoints,
    inputs: readonly InputRecord[],
  ): Omit<Labour, 'tally'>;
}

export interface RunContext extends Execution {
  readonly installation: Installation;
  readonly role?: Role;
  onPlan?(summary: PlanSummary): void;
  /** Takes every result, whatever the outputs are. */
  onResults?(results: readonly Table[]): void;
}

/** The process that the user started. */
export const alone = {
  async claim(folder) {
    // In this order, since a run that is submitting holds the folder until its jobs are on record.
    const release = await claimFolder(folder);
    await requireNoSubmission(folder).catch((error: unknown) => {
      release();
      throw error;
    });
    return release;
  },
  labour({ folder }) {
    forgetSubmission(folder);
    return {};
  },
} satisfies Role;

async function withPlan<Result>(
  request: RunRequest,
  { installation, threads, signal }: RunContext,
  work: (plan: Plan) => Promise<Result>,
): Promise<Result> {
  let plan: Plan | undefined;
  try {
    plan = await planRun(request, installation, (stages, modules) =>
      threads.greet(packStages(stages, modules)),
    );
    signal.throwIfAborted();
    return await work(plan);
  } finally {
    await threads.close();
    if (plan) closeScratch(plan.scratch);
  }
}

/** Plans, marches on from any checkpoints, and writes the outputs and `run.json`, whose content it returns. */
export function runPipeline(request: RunRequest, context: RunContext): Promise<RunRecord> {
  const started = performance.now();
  const { role = alone } = context;
  return withPlan(request, context, async (plan) => {
    context.onPlan?.(plan.summary);
    const release = plan.targets.length > 0 ? await role.claim(plan.folder) : undefined;
    try {
      return await carryOut(
        plan,
        { ...context, role },
        { ...request, started, owns: Boolean(release) },
      );
    } finally {
      release?.();
    }
  });
}

async function carryOut(
  plan: Plan,
  context: RunContext & { readonly role: Role },
  {
    checkpoint: seconds,
    keepsFinished,
    started,
    owns,
  }: RunRequest & { started: number; owns: boolean },
): Promise<RunRecord> {
  const { installation, signal, role } = context;
  const warnings = new Set<string>();
  const warn = (message: string): void => {
    if (!warnings.has(message)) context.onWarning?.(message);
    warnings.add(message);
  };
  const inputs =
    role.inputs?.(plan) ??
    (await Promise.all(plan.inputs.map((path) => recordInput(path, signal))));
  const identity = identityOf(plan, inputs, installation);
  const finished = keepsFinished && finishedRun(plan, fingerprintOf(identity));
  if (finished) return finished;
  // A run that writes nothing has no folder to keep its work in.
  const checkpoints =
    plan.targets.length > 0 ? checkpointsOf(plan, { identity, seconds, warn }) : undefined;
  if (owns) {
    checkpoints?.warnOfOthers();
    checkpoints?.tidy();
    removeLeftovers(plan.folder, plan.summary.outputs);
  }

  const planned = performance.now();
  const tally = emptyTally(plan);
  const labour = {
    tally,
    checkpoints,
    ...(checkpoints && role.labour?.(plan, checkpoints, inputs)),
  };
  const { iterates } = plan.job;
  let interrupted: true | undefined;
  const results = await computeResults(
    plan,
    labour,
    { ...context, onWarning: warn },
    'onResults' in context,
  ).catch((error: unknown) => {
    const soFar = signal.aborted && iterates?.soFar?.();
    if (!soFar) throw error;
    interrupted = true;
    return [soFar];
  });
  context.onProgress?.(1);
  requireUnchanged(plan.sources);
  if (iterates && checkpoints?.isWorthSaving) await checkpoints.save();

  const account = {
    inputs,
    fingerprint: fingerprintOf(identity),
    interrupted,
    unitsByWorker: tally.byWorker,
    unitsRestored: tally.restored,
    versions: { paraxial: installation.version, node: process.versions.node },
    warnings: [...warnings],
    started,
    planned,
    checkpointMilliseconds: checkpoints?.milliseconds ?? 0,
  };
  // What would be kept at an interruption is not to be lost to one while it is written.
  const record = await deliver(
    plan,
    results,
    account,
    iterates?.soFar ? new AbortController().signal : signal,
  );
  if (!interrupted) checkpoints?.clear();
  context.onResults?.(results[0]);
  return record;
}

/** Compares the gradient of a pipeline's inversion with differences of its cost. It writes nothing. */
export function checkPipelineGradient(
  request: RunRequest,
  context: RunContext,
): Promise<GradientCheck> {
  return withPlan({ ...request, writesNothing: true }, context, (plan) => {
    const [{ iterates }, { inversion }] = [plan.job, plan.summary];
    if (!inversion || !iterates?.objective) {
      throw new InputError({
        place: request.pipeline,
        problem: 'this is no inversion, so it has no gradient to check',
        cure: 'Give a pipeline in the ocean whose optimizer has `unknowns`.',
      });
    }
    const labour = { tally: emptyTally(plan), sweeps: 2 + 3 * inversion.unknowns.length };
    return withPasses(plan, labour, context, (sweep) => checkGradient(iterates.objective!(sweep)));
  });
}
