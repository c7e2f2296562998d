import type {
  Imager,
  Medium,
  PaddedAxis,
  Partials,
  Starter,
  Wavefield,
  WorkUnit,
} from '@paraxial/core';
import { lastValueFrom } from 'rxjs';
import { freshZeros } from '../execute/packing.ts';
import type { Job, UnitHooks } from '../job/job.ts';
import type { Pairing } from '../job/pairing.ts';
import { boundaryOn, sideNames, type StageSet } from '../job/stages.ts';
import type { Wiring } from '../job/wiring.ts';
import { padAxis } from './field.ts';
import { gaugeScheme } from './kernel-memory.ts';
import type { March } from './march.ts';
import { marcher, type MarchSetting } from './marcher.ts';
import { outlineGridJob } from './outline.ts';
import { marchSlices } from './slices.ts';

/** A job whose grid comes with its data, and is of the same size for every unit. */
export interface GridJob extends Job, MarchSetting {
  readonly medium: Medium;
  readonly starter: Starter<Wavefield>;
  readonly imager: Imager<Wavefield>;
  /** A march's kernel memory, in units of its field. Only the planning thread knows it. */
  readonly fieldCopies: number;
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
  const starter = (await wiring.create(stages.starter)) as Starter<Wavefield>;
  const { survey } = starter;
  await pairing?.checkAxes(survey.grid.lateral);
  wiring.offer({ survey });
  const { propagator } = stages;
  wiring.check(propagator, { medium, survey });
  const imager = (await wiring.create(stages.imager)) as Imager<Wavefield>;

  const traits = propagator.plugin.traits(propagator.options);
  const axes: PaddedAxis[] = [];
  for (const axis of survey.units[0].window ?? survey.grid.lateral) {
    const [low, high] = await Promise.all(
      sideNames[axis.name].map((side) => wiring.scope().create(boundaryOn(stages, side))),
    );
    axes.push(padAxis(axis, low, high, traits));
  }
  const setting = { medium, survey, axes, propagator, traits, wiring };
  const open = marcher(setting);

  async function compute(unit: WorkUnit, hooks: UnitHooks = {}): Promise<Partials> {
    const { afterStep, zeros = freshZeros } = hooks;
    const march = await open(unit);
    const { direction } = stages.starter.plugin;
    const order = { excitation: starter, unit, axis: survey.grid.march, direction, afterStep };
    return lastValueFrom(marchSlices(march, order).pipe(imager.image(march.field, unit, zeros)));
  }

  const job: GridJob = {
    ...setting,
    units: survey.units,
    starter,
    imager,
    fieldCopies: pairing ? await gaugeScheme(setting) : NaN,
    open,
    compute,
    outline: (refinement) => outlineGridJob(job, stages, refinement),
  };
  return job;
}
