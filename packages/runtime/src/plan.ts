import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import { InputError, shown } from '@paraxial/core';
import { Catalog } from './catalog.ts';
import { checkRefinement } from './check.ts';
import { stampOf } from './checkpoint/identity.ts';
import type { Installation } from './installation.ts';
import { hostsFor, newBudget, noFindings, type Findings } from './job/hosts.ts';
import { createJob, type Job } from './job/job.ts';
import { Pairing } from './job/pairing.ts';
import type { StageSet } from './job/stages.ts';
import { Wiring } from './job/wiring.ts';
import { estimatedPipeline } from './output/estimated-pipeline.ts';
import type { PluginSource } from './outside/plugin.ts';
import { planTargets, type Target } from './output/targets.ts';
import { PipelineDocument } from './pipeline/document.ts';
import { givenDocument } from './pipeline/given.ts';
import { located, resolvePipeline, type Pipeline } from './pipeline/resolve.ts';
import { applySetting, type Setting } from './pipeline/settings.ts';
import { estimateMemory, largestInMemory, machineMemory } from './memory.ts';
import { closeScratch, openScratch, type Scratch } from './scratch.ts';
import type { Outline, PlanSummary } from './summary.ts';

export interface RunRequest {
  /** Path of the pipeline file. */
  readonly pipeline: string;
  /** What that file would hold, where a program gives the pipeline. It need name no output. */
  readonly values?: unknown;
  /** Which program a RAM file is meant for, where its name does not say. */
  readonly dialect?: string;
  /** Each as `key.path=value`. */
  readonly settings?: readonly Setting[];
  /** Where outputs go; by default, beside the pipeline. */
  readonly folder?: string;
  /** By default, one for each core. */
  readonly workers?: number;
  /** Bytes that the estimate of memory may reach; by default, all that the machine has. */
  readonly memory?: number;
  /** Where what is too large for memory goes; by default, with the outputs. */
  readonly scratch?: string;
  /** Seconds between checkpoints; by default, as few as cost 2% of the run. */
  readonly checkpoint?: number;
  /** Whether to run again on a finer grid, and report the difference. */
  readonly check?: boolean;
  /** Whether outputs that are there already, from this very job, are left to stand. */
  readonly keepsFinished?: boolean;
  /** For a command that has no use for the outputs, which are then not checked. */
  readonly writesNothing?: boolean;
}

/** A job whose input has all been read and checked. */
export interface Plan {
  readonly pipeline: Pipeline;
  readonly catalog: Catalog;
  readonly job: Job;
  readonly shared: Findings['shared'];
  /** Whoever made the plan closes it. */
  readonly scratch: Scratch;
  readonly inputs: readonly string[];
  /** Those of the inputs that are not the text of the pipeline: data and plugins' code, with their stamps. */
  readonly sources: ReadonlyMap<string, string>;
  readonly folder: string;
  readonly targets: readonly Target[];
  readonly summary: PlanSummary;
  /** The second run, where the request asks for a check. */
  readonly finer?: Outline;
}

/** As many workers as were asked for, have a unit to do, and fit in memory. */
function chooseWorkers(job: Job, outline: Outline, request: RunRequest): number {
  const { workers = availableParallelism(), memory = machineMemory() } = request;
  let count = Math.min(
    workers,
    job.iterates?.mostAtOnce ?? job.units.length * (request.check ? 2 : 1) * (job.largestCrew ?? 1),
  );
  while (count > 1 && estimateMemory(job, outline, count) > memory) count--;
  if (estimateMemory(job, outline, count) <= memory) return count;
  const megabytes = (bytes: number): string => `${shown(Math.ceil(bytes / 2 ** 20))}M`;
  throw new InputError({
    place: request.memory === undefined ? request.pipeline : '--memory',
    problem: `the job needs about ${megabytes(estimateMemory(job, outline, 1))}, and may have ${megabytes(memory)}`,
    cure: 'Give it more memory, or narrow the band or the model.',
  });
}

export function outputFolder({
  folder,
  pipeline,
}: Pick<RunRequest, 'folder' | 'pipeline'>): string {
  return resolve(folder ?? dirname(pipeline));
}

type OnResolved = (stages: StageSet, modules: readonly PluginSource[]) => void;

/** Reads and checks everything. It marches nothing and writes nothing. */
export async function planRun(
  request: RunRequest,
  installation: Installation,
  onResolved?: OnResolved,
): Promise<Plan> {
  const catalog = new Catalog(installation.builtIns);
  const folder = outputFolder(request);
  const scratch = openScratch(
    resolve(request.scratch ?? folder),
    largestInMemory(request.memory ?? machineMemory()),
  );
  return planWith({ catalog, scratch, folder }, request, installation, onResolved).catch(
    (error: unknown) => {
      closeScratch(scratch);
      throw catalog.traced(error);
    },
  );
}

async function planWith(
  { catalog, scratch, folder }: Pick<Plan, 'catalog' | 'scratch' | 'folder'>,
  request: RunRequest,
  installation: Installation,
  onResolved?: OnResolved,
): Promise<Plan> {
  const importing = { importers: installation.importers, dialect: request.dialect };
  const document =
    'values' in request
      ? givenDocument(request.pipeline, request.values, importing)
      : await PipelineDocument.open(request.pipeline, importing);
  for (const setting of request.settings ?? []) await applySetting(document, setting, catalog);
  const importWarnings = document.settle();
  const budget = newBudget(request.memory ?? machineMemory());
  const findings = { ...noFindings(new Map(), scratch), budget };
  const pipeline = await resolvePipeline(
    document,
    catalog,
    {
      preferences: installation.preferences,
      hostFor: hostsFor(findings),
    },
    !('values' in request),
  );
  const { stages } = pipeline;
  const { modules } = catalog;
  try {
    let job: Job;
    if (!('environment' in stages)) {
      const { createDesignJob } = await import('./design/job.ts');
      job = await createDesignJob(stages, new Wiring(hostsFor(findings)));
    } else {
      onResolved?.(stages, modules);
      job = await createJob(stages, hostsFor(findings), new Pairing(stages, catalog));
    }
    const sources = new Map([
      ...catalog.files.map((path) => [path, stampOf(path)] as const),
      ...findings.inputs,
    ]);
    const inputs = [...document.files, ...sources.keys()];
    const {
      imager: { results },
      estimated,
    } = job;
    const { targets, warnings } =
      request.writesNothing || pipeline.outputs.length === 0
        ? { targets: [], warnings: [] }
        : await planTargets(
            pipeline.outputs,
            {
              folder,
              results,
              sideResults: job.sideResults,
              inputs,
              isOptional: (option) => document.isImported(option),
              pipelineText:
                estimated &&
                ((found, path) => estimatedPipeline(pipeline, estimated(found), inputs, path)),
            },
            installation,
          );
    const outline = job.outline(1);
    const finer = request.check ? job.outline(checkRefinement) : undefined;
    const workers = chooseWorkers(job, finer ?? outline, request);
    for (const work of budget.waiting.splice(0)) work();
    const named = Object.entries(stages).filter(
      ([key]) => !['boundary', 'sides', 'counterpart'].includes(key),
    );
    const summary: PlanSummary = {
      stages: Object.fromEntries(named.map(([kind, { plugin }]) => [kind, plugin.name])),
      choice: pipeline.choice,
      ...outline.facts,
      units: job.units.length,
      workers,
      memoryBytes: estimateMemory(job, finer ?? outline, workers),
      outputs: targets.flatMap(({ paths }) => paths),
      warnings: [...importWarnings, ...findings.warnings, ...outline.warnings, ...warnings],
    };
    const kept = { ...pipeline, outputs: targets.map(({ output }) => output) };
    return {
      pipeline: kept,
      catalog,
      job,
      shared: findings.shared,
      scratch,
      inputs,
      sources,
      folder,
      targets,
      summary,
      finer,
    };
  } catch (error) {
    throw located(error, document, []);
  }
}
