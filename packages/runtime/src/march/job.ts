import type {
  Imager,
  Medium,
  PaddedAxis,
  PropagatorTraits,
  Starter,
  Table,
  WorkUnit,
} from '@paraxial/core';
import { Workspace } from '@paraxial/simd';
import { lastValueFrom } from 'rxjs';
import type { Job, UnitHooks } from '../job/job.ts';
import type { Pairing } from '../job/pairing.ts';
import { boundaryOn, sideNames, type StageSet } from '../job/stages.ts';
import type { Wiring } from '../job/wiring.ts';
import { groupsFor, LaneField, padAxis } from './field.ts';
import { createMarch, marchSlices, type March } from './march.ts';
import { outlineGridJob } from './outline.ts';
import { SlabReader } from './slabs.ts';

/** A job whose grid comes with its data, and is the same for every unit. */
export interface GridJob extends Job {
  readonly medium: Medium;
  readonly starter: Starter;
  readonly traits: PropagatorTraits;
  readonly axes: readonly PaddedAxis[];
  /** Readies a unit's march. It takes over the memory of the unit before it. */
  open(unit: WorkUnit): Promise<March>;
}

export async function createGridJob(
  stages: StageSet,
  wiring: Wiring,
  pairing?: Pairing,
): Promise<GridJob> {
  const medium = (await wiring.create(stages.environment)) as Medium;
  await pairing?.checkMedium(medium);
  wiring.offer({ medium });
  const starter = (await wiring.create(stages.starter)) as Starter;
  const { survey } = starter;
  await pairing?.checkAxes(survey.grid.lateral);
  await pairing?.checkDomain(survey.domain);
  wiring.offer({ survey });
  wiring.check(stages.propagator, { medium, survey });
  const imager = (await wiring.create(stages.imager)) as Imager;

  const traits = stages.propagator.plugin.traits(stages.propagator.options);
  const axes: PaddedAxis[] = [];
  for (const axis of survey.grid.lateral) {
    const [low, high] = await Promise.all(
      sideNames[axis.name].map((side) => wiring.scope().create(boundaryOn(stages, side))),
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
    const field = new LaneField(workspace, axes, groups, { medium, survey });
    field.begin(unit);
    const slab = new SlabReader(medium, survey, field);
    const stepper = await wiring.scope({ unit, field, slab }).create(stages.propagator);
    const march = createMarch(field, slab, stepper);
    last = { march, releaseUnit: workspace.checkpoint() };
    return march;
  }

  async function compute(unit: WorkUnit, hooks: UnitHooks = {}): Promise<Table> {
    const { afterStep, zeros = (length) => new Float32Array(length) } = hooks;
    const march = await open(unit);
    const slices = marchSlices(march, {
      starter,
      unit,
      direction: stages.starter.plugin.direction,
      afterSlice: () => afterStep?.(1 / survey.grid.march.count),
    });
    return lastValueFrom(slices.pipe(imager.image(march.field, unit, zeros)));
  }

  const job: GridJob = {
    units: survey.units,
    medium,
    starter,
    imager,
    traits,
    axes,
    open,
    compute,
    outline: (refinement) => outlineGridJob(job, stages, refinement),
  };
  return job;
}
