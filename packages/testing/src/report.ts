import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  InputError,
  stageKinds,
  type Conformance,
  type ConformOptions,
  type Plugin,
  type StageKind,
} from '@paraxial/core';
import {
  Catalog,
  checkOptions,
  closeScratch,
  inKnownCase,
  planRun,
  suggest,
  type Installation,
  type Stage,
} from '@paraxial/runtime';
import { failures } from './check.ts';
import { conformBoundary, conformPropagator, fitsOnGrid } from './conform.ts';
import { conformOptimizer } from './descent.ts';
import { conformInPipeline } from './in-pipeline.ts';
import { nanosecondsPerPoint } from './pace.ts';
import { traitsOf, type Pair, type Subject } from './trial.ts';

type Findings = Pick<Conformance, 'checks' | 'nanosecondsPerPoint' | 'timedWith'>;

async function findPlugin(written: string, catalog: Catalog): Promise<Plugin> {
  const kind = stageKinds.find((each) => inKnownCase(written, catalog.names(each)));
  if (kind) return catalog.find(kind, written) as Promise<Plugin>;
  return catalog.add(written, '.').catch((error: InputError) => {
    if (/[./]/.test(written) || existsSync(written) || !/Cannot find package/.test(error.message))
      throw error;
    const names = stageKinds.flatMap((each) => catalog.names(each));
    const cure = `Give a path, such as ./${written}, or a name. ${suggest(written, names, 'plugins')}`;
    throw new InputError({ problem: `there is no plugin "${written}"`, cure });
  });
}

function subjectOf<Kind extends StageKind>(
  plugin: Plugin<Kind>,
  given: object = {},
): Subject<Kind> {
  try {
    return { plugin, options: checkOptions(plugin as Plugin, given).written as object };
  } catch (error) {
    const { details } = error as InputError;
    throw new InputError({ ...details, place: `the option ${details.option?.join('.')}` });
  }
}

async function partners<Kind extends 'propagator' | 'boundary'>(
  kind: Kind,
  names: readonly string[] | undefined,
  catalog: Catalog,
): Promise<Subject<Kind>[]> {
  const plugins = names?.map((name) => catalog.find(kind, name));
  return (await (plugins ? Promise.all(plugins) : catalog.all(kind))).map((plugin) => ({ plugin }));
}

/** Times a scheme with its usual sides, or else the first pair that marches a grid. */
async function timed(pairs: readonly Pair[], partner: keyof Pair): Promise<Partial<Findings>> {
  const fitting = pairs.filter(fitsOnGrid);
  const pair =
    fitting.find(
      ({ propagator, boundary }) => traitsOf(propagator).defaultBoundary === boundary.plugin.name,
    ) ?? fitting[0];
  if (!pair) return {};
  return {
    nanosecondsPerPoint: await nanosecondsPerPoint(pair),
    timedWith: pair[partner].plugin.name,
  };
}

async function inPipeline(
  { kind, name }: Plugin,
  { pipeline: given, options = {} }: ConformOptions,
  catalog: Catalog,
  installation: Installation,
): Promise<Findings> {
  const [code] = catalog.files;
  const beside = code ? ['.', '..'].map((up) => join(dirname(code), up, 'pipeline.yaml')) : [];
  const pipeline = given ?? beside.find(existsSync);
  const cure = `Give a pipeline whose ${kind} is ${name}, with --pipeline.`;
  if (pipeline === undefined) {
    throw new InputError({ problem: `${name} can be tried only within a job`, cure });
  }
  const settings = Object.entries(options).map(
    ([key, value]) => `${kind}.${key}=${JSON.stringify(value)}`,
  );
  const plan = await planRun({ pipeline, settings, writesNothing: true }, installation);
  try {
    const stages: Partial<Record<StageKind, Pick<Stage, 'plugin'>>> = plan.pipeline.stages;
    if (stages[kind]?.plugin.name !== name) {
      throw new InputError({ place: pipeline, problem: `this does not use ${name}`, cure });
    }
    return { checks: await conformInPipeline(plan) };
  } finally {
    closeScratch(plan.scratch);
  }
}

async function examine(
  plugin: Plugin,
  request: ConformOptions,
  catalog: Catalog,
  installation: Installation,
): Promise<Findings> {
  if (plugin.kind === 'propagator') {
    const propagator = subjectOf<'propagator'>(plugin, request.options);
    const boundaries = await partners('boundary', request.with, catalog);
    const pairs = boundaries.map((boundary) => ({ propagator, boundary }));
    const checks = await conformPropagator(propagator, boundaries);
    return { checks, ...(await timed(pairs, 'boundary')) };
  }
  if (plugin.kind === 'boundary') {
    const boundary = subjectOf<'boundary'>(plugin, request.options);
    const propagators = await partners('propagator', request.with, catalog);
    const pairs = propagators.map((propagator) => ({ propagator, boundary }));
    const checks = await conformBoundary(boundary, propagators);
    return { checks, ...(await timed(pairs, 'propagator')) };
  }
  if (plugin.kind === 'optimizer' && !plugin.wants.includes('curvature') && !request.pipeline)
    return { checks: await conformOptimizer(subjectOf<'optimizer'>(plugin, request.options)) };
  return inPipeline(plugin, request, catalog, installation);
}

/** Runs the kit on a plugin of any kind: a built-in one's name, a package's, or a path. */
export async function conformPlugin(
  written: string,
  request: ConformOptions,
  installation: Installation,
): Promise<Conformance> {
  const catalog = new Catalog(installation.builtIns);
  const plugin = await findPlugin(written, catalog);
  const findings = await examine(plugin, request, catalog, installation).catch((error: unknown) => {
    throw catalog.traced(error);
  });
  return { name: plugin.name, kind: plugin.kind, ...findings, failures: failures(findings.checks) };
}
