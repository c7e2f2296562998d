import {
  InputError,
  type Allocator,
  type BoundedObjective,
  type Imaging,
  type Medium,
  type Partials,
  type Table,
  type WorkUnit,
} from '@paraxial/core';
import type { DesignRecord } from '../design/job.ts';
import type { Berth } from '../execute/crew.ts';
import type { Merging } from '../execute/merge.ts';
import { createFitJob, type FitRecord } from '../fit/job.ts';
import { guidedJob, isOnOnePlane, openWaveguide } from '../guided/job.ts';
import type { InversionRecord } from '../invert/verdict.ts';
import { createGridJob } from '../march/job.ts';
import type { Outline } from '../summary.ts';
import type { Pairing } from './pairing.ts';
import { isGuided, type StageSet } from './stages.ts';
import { Wiring, type HostFactory } from './wiring.ts';

export interface UnitHooks {
  /** Called after each step with its share of the unit. The march waits for any promise it gives. */
  afterStep?(share: number): Promise<void> | undefined;
  readonly zeros?: Allocator;
  /** Divides the steps, for a convergence check. */
  readonly refinement?: number;
  /** Which of its sweeps a job that `iterates` is making. */
  readonly sweep?: string;
  /** What that sweep asks of the unit, as plain data. */
  readonly question?: unknown;
  /** This thread's place, where several march the unit together. Only the first gives tables. */
  readonly berth?: Berth;
}

/**
 * Computes units for the sweep of this name, wherever units are computed, and merges them in their order.
 * It takes all, unless `units` gives their places. Sweeps may overlap.
 */
export type Sweep = (
  name: string,
  merging: Merging,
  more?: { readonly units?: readonly number[]; readonly question?: unknown },
) => Promise<Table[]>;

/** How a job goes over its units again and again. */
export interface Iteration {
  /** The most sweeps that it will make, if these results are wanted. */
  sweeps(wanted: ReadonlySet<number>): number;
  /** Gives the results. Those that are not wanted, by their places, may be left out. */
  run(sweep: Sweep, wanted: ReadonlySet<number>): Promise<Table[]>;
  /** The memory that it holds besides the sweeps' tables, if these results are wanted. */
  bytes?(wanted: ReadonlySet<number>): number;
  /** Computes a unit as a usual sweep would, for an estimate of the time. */
  typical?(unit: WorkUnit, hooks: UnitHooks): Promise<Partials>;
  /** How many units it may ask for at once, if its sweeps overlap. */
  readonly mostAtOnce?: number;
  /** The results as they stand, if there are any worth keeping, when the run is interrupted. */
  soFar?(): Table[] | undefined;
  /** What it lowers, for a check of the gradient. */
  objective?(sweep: Sweep): BoundedObjective;
}

/** The stages of one pipeline, created and wired together in one thread. */
export interface Job {
  readonly units: readonly WorkUnit[];
  readonly imager: Imaging & Merging;
  /** Only on a grid. */
  readonly medium?: Medium;
  /** The most threads that can usefully share a unit, if several can. */
  readonly largestCrew?: number;
  /** What the job will do, at a refinement. It refuses one that cannot be done. */
  outline(refinement: number): Outline;
  /** Marches one unit, and gives its partial tables. */
  compute(unit: WorkUnit, hooks?: UnitHooks): Promise<Partials>;
  /** Names of the results that an output holds only if it asks for them. */
  readonly sideResults?: readonly string[];
  readonly iterates?: Iteration;
  /** What the results of an optimizer come to, for `run.json`. */
  conclude?(results: readonly Table[]): Conclusion;
  /** The environment's options as they were written, with the estimate among the results filled in. */
  estimated?(this: void, results: readonly Table[]): unknown;
}

export interface Conclusion {
  readonly design?: DesignRecord;
  readonly fit?: FitRecord;
  readonly inversion?: InversionRecord;
  readonly warnings?: readonly string[];
}

/** `pairing` is for the planning thread, which checks each stage before it creates the next. */
export async function createJob(
  stages: StageSet,
  hostFor: HostFactory,
  pairing?: Pairing,
): Promise<Job> {
  await pairing?.checkDeclarations();
  const wiring = new Wiring(hostFor);
  const { optimizer } = stages;
  if (isGuided(stages.environment.plugin)) {
    const setting = await openWaveguide(stages, wiring, pairing);
    if (!optimizer && isOnOnePlane(setting)) return guidedJob(setting);
    if (!optimizer) return (await import('../guided/fan.ts')).fanJob(setting);
    if (!isOnOnePlane(setting)) {
      throw new InputError({
        problem: 'an inversion works in one vertical plane',
        cure: 'Give the bathymetry along the track as rows of range and depth, and no bearing.',
        option: ['optimizer'],
      });
    }
    const { createInversionJob } = await import('../invert/job.ts');
    return createInversionJob(setting, { ...stages, optimizer }, wiring, pairing !== undefined);
  }
  const job = await createGridJob(stages, wiring, pairing);
  if (!optimizer) return job;
  return createFitJob(job, await wiring.create(optimizer), hostFor(optimizer));
}
