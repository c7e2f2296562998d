import { join } from 'node:path';
import { InputError, type Table } from '@paraxial/core';
import { differenceBetween } from './check.ts';
import { packStages } from './execute/messages.ts';
import { computeResults, onThreads, type Execution } from './execute/results.ts';
import type { Installation } from './installation.ts';
import { checkGradient, type GradientCheck } from './invert/gradient-check.ts';
import {
  recordArrays,
  recordFormatVersion,
  recordInput,
  resolvedPipeline,
  type RunRecord,
} from './output/record.ts';
import { Staging } from './output/staging.ts';
import { recordName } from './output/targets.ts';
import { planRun, type RunRequest } from './plan.ts';
import type { PlanSummary } from './summary.ts';

export interface RunContext extends Execution {
  readonly installation: Installation;
  onPlan?(summary: PlanSummary): void;
  /** Takes every result, whatever the outputs are. */
  onResults?(results: readonly Table[]): void;
}

/** Plans, marches, and writes the outputs and `run.json`, whose content it returns. */
export async function runPipeline(request: RunRequest, context: RunContext): Promise<RunRecord> {
  const { installation, signal } = context;
  let staging = new Staging(signal);
  const ended = new AbortController();
  try {
    const started = performance.now();
    const plan = await planRun(request, installation, (stages, modules) =>
      context.threads.greet(packStages(stages, modules)),
    );
    signal.throwIfAborted();
    context.onPlan?.(plan.summary);

    const planned = performance.now();
    const unitsByWorker = Array.from({ length: plan.summary.workers }, () => 0);
    let interrupted: true | undefined;
    const [[results, finer], inputs] = await Promise.all([
      computeResults(plan, unitsByWorker, context, 'onResults' in context).catch(
        (error: unknown) => {
          const soFar = signal.aborted && plan.job.iterates?.soFar?.();
          if (!soFar) throw error;
          interrupted = true;
          return [soFar];
        },
      ),
      Promise.all(plan.inputs.map((path) => recordInput(path, ended.signal))),
    ]);
    // What would be kept at an interruption is not to be lost to one while it is written.
    if (plan.job.iterates?.soFar) staging = new Staging(ended.signal);
    context.onProgress?.(1);

    const marched = performance.now();
    const { warnings: cautions, outputs, ...facts } = plan.summary;
    const { warnings: doubts = [], ...conclusion } = plan.job.conclude?.(results) ?? {};
    const [pipeline, warnings] = [resolvedPipeline(plan.pipeline), [...cautions, ...doubts]];
    const provenance = { file: request.pipeline, pipeline, warnings, medium: plan.job.medium };
    for (const { encode, paths } of plan.targets) {
      const contents = await encode(results, provenance);
      for (const [index, path] of paths.entries()) await staging.write(path, contents[index]);
    }

    const written = performance.now();
    const seconds = (from: number, to: number): number => Math.round(to - from) / 1000;
    const record: RunRecord = {
      formatVersion: recordFormatVersion,
      pipeline,
      inputs,
      outputs,
      arrays: recordArrays(plan.targets, results),
      plan: facts,
      check: finer && {
        mesh: plan.finer?.facts.mesh,
        differences: results.map((result, index) => differenceBetween(result, finer[index])),
      },
      ...conclusion,
      interrupted,
      unitsByWorker,
      versions: { paraxial: installation.version, node: process.versions.node },
      warnings,
      timings: {
        plan: seconds(started, planned),
        march: seconds(planned, marched),
        write: seconds(marched, written),
        total: seconds(started, written),
      },
    };
    const text = `${JSON.stringify(record, undefined, 2)}\n`;
    if (outputs.length > 0) await staging.write(join(plan.folder, recordName), [Buffer.from(text)]);
    await staging.commit();
    context.onResults?.(results);
    return record;
  } finally {
    ended.abort();
    staging.discard();
    await context.threads.close();
  }
}

/** Compares the gradient of a pipeline's inversion with differences of its cost. It writes nothing. */
export async function checkPipelineGradient(
  request: RunRequest,
  context: RunContext,
): Promise<GradientCheck> {
  try {
    const plan = await planRun(
      { ...request, writesNothing: true },
      context.installation,
      (stages, modules) => context.threads.greet(packStages(stages, modules)),
    );
    const {
      job: { iterates },
      summary: { inversion, workers },
    } = plan;
    if (!inversion || !iterates?.objective) {
      throw new InputError({
        place: request.pipeline,
        problem: 'this is no inversion, so it has no gradient to check',
        cure: 'Give a pipeline in the ocean whose optimizer has `unknowns`.',
      });
    }
    const load = {
      shares: Array.from({ length: workers }, () => 0),
      sweeps: 2 + 3 * inversion.unknowns.length,
    };
    return await onThreads(plan, load, context, (sweep) =>
      checkGradient(iterates.objective!(sweep)),
    );
  } finally {
    await context.threads.close();
  }
}
