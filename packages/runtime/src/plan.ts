import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import { InputError } from '@paraxial/core';
import { Catalog } from './catalog.ts';
import { checkRefinement } from './check.ts';
import { stampOf } from './checkpoint/identity.ts';
import { earlyThreads, ownsProcess } from './execute/threads.ts';
import { estimateDisk, requireDisk } from './forecast/disk.ts';
import { inputBytes } from './forecast/inputs.ts';
import {
  arrange,
  ceilingFor,
  defaultMemory,
  estimateMemory,
  largestInMemory,
  type Workload,
} from './forecast/memory.ts';
import { tableRoom, type TableRoom } from './forecast/tables.ts';
import type { Installation } from './installation.ts';
import { hostsFor, newBudget, noFindings, type Findings } from './job/hosts.ts';
import { createJob, type Job } from './job/job.ts';
import { Pairing } from './job/pairing.ts';
import type { StageSet } from './job/stages.ts';
import { Wiring } from './job/wiring.ts';
import { estimatedPipeline } from './output/estimated-pipeline.ts';
import { obstacleIn } from './output/obstacles.ts';
import type { PluginSource } from './outside/plugin.ts';
import { planTargets, type Target } from './output/targets.ts';
import { PipelineDocument } from './pipeline/document.ts';
import { givenDocument } from './pipeline/given.ts';
import { located, resolvePipeline, type Pipeline } from './pipeline/resolve.ts';
import { applySetting, type Setting } from './pipeline/settings.ts';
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
  /** The most bytes of memory to use; by default, 80% of what the machine allows. */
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
  readonly tables: TableRoom;
  readonly inputs: readonly string[];
  /** Those of the inputs that are not the text of the pipeline: data and plugins' code, with their stamps. */
  readonly sources: ReadonlyMap<string, string>;
  readonly folder: string;
  readonly targets: readonly Target[];
  readonly summary: PlanSummary;
  /** The second run, where the request asks for a check. */
  readonly finer?: Outline;
}

/** As many as were asked for, and have a unit to do. */
function mostWorkers(job: Job, { workers = availableParallelism(), check }: RunRequest): number {
  return Math.min(
    workers,
    job.iterates?.mostAtOnce ?? job.units.length * (check ? 2 : 1) * (job.largestCrew ?? 1),
  );
}

function scratchFolder(request: RunRequest): string {
  if (request.scratch === undefined) return outputFolder(request);
  const folder = resolve(request.scratch);
  const obstacle = obstacleIn(folder);
  if (obstacle === undefined) return folder;
  throw new InputError({
    place: '--scratch',
    problem: `a file in ${folder} ${obstacle}`,
    cure: 'Name a folder on a disk with room, in which you may write.',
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
  const memory = request.memory ?? defaultMemory();
  const scratch = openScratch(scratchFolder(request), {
    largestInMemory: largestInMemory(memory),
    ceiling: ceilingFor(memory),
  });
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
  const budget = newBudget(request.memory ?? defaultMemory());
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
        ? { targets: [] as Target[], warnings: [] as string[] }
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
    const load: Workload = {
      job,
      outline: finer ?? outline,
      targets,
      wanted: new Set(
        targets.length > 0 ? targets.flatMap(({ places }) => places) : results.keys(),
      ),
      grids: finer ? 2 : 1,
      reserved: budget.reserved,
      inputBytes: inputBytes(findings.shared, scratch),
      earlyThreads: ownsProcess() ? earlyThreads(request) : 0,
    };
    const place = request.memory === undefined ? request.pipeline : '--memory';
    const way = arrange(load, mostWorkers(job, request), budget.memory, place);
    const diskBytes = estimateDisk(load, way, scratch);
    warnings.push(...requireDisk(diskBytes, load, { scratch, folder }));
    for (const work of budget.waiting.splice(0)) work();
    const named = Object.entries(stages).filter(
      ([key]) => !['boundary', 'sides', 'counterpart'].includes(key),
    );
    const summary: PlanSummary = {
      stages: Object.fromEntries(named.map(([kind, { plugin }]) => [kind, plugin.name])),
      choice: pipeline.choice,
      ...outline.facts,
      units: job.units.length,
      workers: way.workers,
      memoryBytes: estimateMemory(load, way),
      diskBytes,
      outputs: targets.flatMap(({ paths }) => paths),
      warnings: [...importWarnings, ...findings.warnings, ...outline.warnings, ...warnings],
    };
    const kept = { ...pipeline, outputs: targets.map(({ output }) => output) };
    return {
      pipeline: kept,
      catalog,
      job,
      shared: findings.shared,
      scratch: {
        ...scratch,
        largestInMemory: way.largestInMemory,
        ceiling: ceilingFor(budget.memory, summary.memoryBytes),
      },
      tables: tableRoom(job, outline, way),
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
