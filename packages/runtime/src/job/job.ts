import {
  InputError,
  isInputError,
  serviceToken,
  stageToken,
  type Allocator,
  type Host,
  type Imager,
  type Medium,
  type PaddedAxis,
  type Plugin,
  type PropagatorTraits,
  type Services,
  type StageKind,
  type Stages,
  type Starter,
  type Table,
  type WorkUnit,
} from '@paraxial/core';
import { Workspace } from '@paraxial/simd';
import { Container, type ResolutionContext, type ServiceIdentifier } from 'inversify';
import { lastValueFrom } from 'rxjs';
import { messageOf, RunFailure } from '../failure.ts';
import { groupsFor, LaneField, padAxis } from '../march/field.ts';
import { createMarch, marchSlices, type March, type MarchOrder } from '../march/march.ts';
import { SlabReader } from '../march/slabs.ts';
import type { Pairing } from './pairing.ts';
import { boundaryOn, sideNames, type Stage, type StageSet } from './stages.ts';

/** Gives each stage a host of its own, which knows the stage's folder. */
export type HostFactory = (stage: Pick<Stage, 'path' | 'folder'>) => Host;

interface UnitHooks {
  readonly afterSlice?: MarchOrder['afterSlice'];
  readonly zeros?: Allocator;
}

/** The stages of one pipeline, created and wired together in one thread. */
export interface Job {
  readonly medium: Medium;
  readonly starter: Starter;
  readonly imager: Imager;
  readonly traits: PropagatorTraits;
  readonly axes: readonly PaddedAxis[];
  /** Readies a unit's march. It takes over the memory of the unit before it. */
  open(unit: WorkUnit): Promise<March>;
  /** Marches one unit, and gives its partial table. */
  compute(unit: WorkUnit, hooks?: UnitHooks): Promise<Table>;
}

/** An input error's option becomes a whole path; any other error gains the plugin's name. */
function blamed(error: unknown, { plugin, path }: Stage): Error {
  if (isInputError(error)) {
    return new InputError({ ...error.details, option: [...path, ...(error.details.option ?? [])] });
  }
  if (error instanceof RunFailure) return error;
  const failure = new RunFailure(`The ${plugin.kind} ${plugin.name} failed: ${messageOf(error)}`);
  return Object.assign(failure, error instanceof Error ? { stack: error.stack } : {});
}

/** Binds a plugin to a token. It is created when first asked for, with the services it needs. */
function bindStage<Kind extends StageKind>(
  container: Container,
  token: ServiceIdentifier<Stages[Kind]>,
  stage: Stage<Kind>,
  hostFor: HostFactory,
): void {
  const plugin = stage.plugin as Plugin;
  const create = async (context: ResolutionContext): Promise<Stages[Kind]> => {
    const services: Partial<Record<keyof Services, unknown>> = {};
    for (const name of plugin.needs ?? []) {
      services[name] =
        name === 'host' ? hostFor(stage) : await context.getAsync(serviceToken(name));
    }
    try {
      return (await plugin.create(stage.options, services as Services)) as Stages[Kind];
    } catch (error) {
      throw blamed(error, stage as Stage);
    }
  };
  container.bind(token).toDynamicValue(create).inSingletonScope();
}

/** `pairing` is for the planning thread, which checks each stage before it creates the next. */
export async function createJob(
  stages: StageSet,
  hostFor: HostFactory,
  pairing?: Pairing,
): Promise<Job> {
  const container = new Container();
  bindStage(container, stageToken('environment'), stages.environment, hostFor);
  bindStage(container, stageToken('starter'), stages.starter, hostFor);
  bindStage(container, stageToken('imager'), stages.imager, hostFor);
  container
    .bind(serviceToken('medium'))
    .toDynamicValue((context) => context.getAsync(stageToken('environment')));
  container
    .bind(serviceToken('survey'))
    .toDynamicValue(async (context) => (await context.getAsync(stageToken('starter'))).survey);

  await pairing?.checkDeclarations();
  const medium = await container.getAsync(stageToken('environment'));
  await pairing?.checkMedium(medium);
  const starter = await container.getAsync(stageToken('starter'));
  const { survey } = starter;
  await pairing?.checkSurvey(survey);
  const imager = await container.getAsync(stageToken('imager'));

  const traits = stages.propagator.plugin.traits(stages.propagator.options);
  const axes: PaddedAxis[] = [];
  for (const axis of survey.grid.lateral) {
    const [low, high] = await Promise.all(
      sideNames[axis.name].map((side) => {
        const scope = new Container({ parent: container });
        bindStage(scope, stageToken('boundary'), boundaryOn(stages, side), hostFor);
        return scope.getAsync(stageToken('boundary'));
      }),
    );
    axes.push(padAxis(axis, low, high, traits));
  }

  const workspace = new Workspace(traits.precision);
  const releaseAll = workspace.checkpoint();
  let last: { march: March; releaseUnit(): void } | undefined;

  async function open(unit: WorkUnit): Promise<March> {
    const groups = groupsFor(unit, workspace.lanes, traits.rowsAtOnce);
    if (traits.reusable && last?.march.field.groups === groups) {
      last.releaseUnit();
      last.march.field.begin(unit);
      return last.march;
    }
    last = undefined;
    releaseAll();
    const field = new LaneField(workspace, axes, groups, survey);
    field.begin(unit);
    const slab = new SlabReader(medium, survey, field);
    const scope = new Container({ parent: container });
    scope.bind(serviceToken('unit')).toConstantValue(unit);
    scope.bind(serviceToken('field')).toConstantValue(field);
    scope.bind(serviceToken('slab')).toConstantValue(slab);
    bindStage(scope, stageToken('propagator'), stages.propagator, hostFor);
    const march = createMarch(field, slab, await scope.getAsync(stageToken('propagator')));
    last = { march, releaseUnit: workspace.checkpoint() };
    return march;
  }

  async function compute(unit: WorkUnit, hooks: UnitHooks = {}): Promise<Table> {
    const { afterSlice, zeros = (length) => new Float32Array(length) } = hooks;
    const march = await open(unit);
    const slices = marchSlices(march, {
      starter,
      unit,
      direction: stages.starter.plugin.direction,
      afterSlice,
    });
    return lastValueFrom(slices.pipe(imager.image(march.field, unit, zeros)));
  }

  return { medium, starter, imager, traits, axes, open, compute };
}
