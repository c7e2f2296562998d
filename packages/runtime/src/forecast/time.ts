// How long a run will take, from a short trial of its march.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { WorkUnit } from '@paraxial/core';
import { allocator } from '../execute/packing.ts';
import type { Plan } from '../plan.ts';
import { sumOf } from './tables.ts';

/** In seconds. */
export interface TimeEstimate {
  /** Reading and checking the input, which was timed, and taking its checksums. */
  readonly plan: number;
  readonly march: number;
  readonly write: number;
  readonly total: number;
  /** Where the number of passes is not known beforehand. */
  readonly rough: boolean;
}

/** In milliseconds, for each unit that is tried. Between these, a trial takes a share of the time that it foretells. */
const trial = { least: 30, most: 250, share: 0.02 };

/** In bytes a second, as measured: adding to a sum in memory and on disk, making results of sums, and writing a binary file. */
const rates = { sum: 2.5e9, sumOnDisk: 0.8e9, finish: 1e8, file: 2.5e8 };

/** A unit's work, against that of others on the same grid. */
const weightOf = ({ frequencies, rayParameters = frequencies }: WorkUnit): number =>
  rayParameters.length;

/** Milliseconds for a unit, of which the job has about `count`. Its first steps are slow, and are not counted. */
async function tryUnit({ job, scratch }: Plan, unit: WorkUnit, count: number): Promise<number> {
  const began = performance.now();
  const steps: { time: number; done: number }[] = [];
  const pace = (): number => {
    const [middle, last] = [steps[(steps.length - 1) >> 1], steps.at(-1)!];
    return (last.time - middle.time) / (last.done - middle.done);
  };
  let isStopped = false;
  const afterStep = (share: number): Promise<void> | undefined => {
    const time = performance.now();
    steps.push({ time, done: (steps.at(-1)?.done ?? 0) + share });
    if (steps.length < 5) return undefined;
    const allowed = Math.min(trial.most, Math.max(trial.least, trial.share * count * pace()));
    isStopped = time - steps[0].time >= allowed;
    return isStopped ? Promise.reject(new Error('The trial is over.')) : undefined;
  };
  const hooks = { afterStep, zeros: allocator(scratch) };
  try {
    await (job.iterates?.typical?.(unit, hooks) ?? job.compute(unit, hooks));
  } catch (error) {
    if (isStopped) return steps[0].time - began + pace();
    throw error;
  }
  return performance.now() - began;
}

/** Milliseconds for all the units on one thread. In a waveguide they differ, so it tries one in each third. */
async function tryUnits(plan: Plan, passes: number): Promise<number> {
  const { units, medium } = plan.job;
  const parts = medium ? 1 : Math.min(3, units.length);
  const count = passes * units.length;
  let total = 0;
  for (let part = 0; part < parts; part++) {
    const some = units.slice(
      ...[part, part + 1].map((end) => Math.round((end * units.length) / parts)),
    );
    const unit = some[medium ? 0 : some.length >> 1];
    // The first trial builds the kernels, which the units after it find ready.
    if (part === 0) await tryUnit(plan, unit, count / 2);
    total += ((await tryUnit(plan, unit, count)) * sumOf(some.map(weightOf))) / weightOf(unit);
  }
  return total;
}

function checksumSeconds(paths: readonly string[]): number {
  const bytes = sumOf(paths.map((path) => statSync(path).size));
  const sample = Buffer.alloc(Math.min(bytes, 1 << 23), 1);
  const began = performance.now();
  createHash('sha256').update(sample).digest();
  return ((performance.now() - began) / 1000) * (bytes / sample.length || 0) + bytes / rates.sum;
}

/**
 * `planned` is the seconds that planning took. It gives nothing for a design, nor where the trial
 * fails: the run will tell why. The plan's job is of no more use afterwards.
 */
export async function estimateTime(plan: Plan, planned: number): Promise<TimeEstimate | undefined> {
  const { job, summary, targets, finer, tables } = plan;
  if (summary.coefficients) return undefined;
  const wanted = new Set(targets.flatMap(({ places }) => places));
  const solves = finer ? finer.facts.mesh!.solves / summary.mesh!.solves : 0;
  const passes = job.iterates?.sweeps(wanted) ?? 1 + solves;
  const milliseconds = await tryUnits(plan, passes).catch(() => undefined);
  if (milliseconds === undefined) return undefined;

  const units = job.units.length;
  const merging =
    units * (tables.partial.memory / rates.sum + tables.partial.disk / rates.sumOnDisk);
  const threads = Math.min(summary.workers, availableParallelism());
  // Units of one size end in rounds, the last of which may not be full.
  const rounds = job.medium ? Math.ceil(units / threads) / units : 1 / threads;
  const parts = {
    plan: planned + checksumSeconds(plan.inputs),
    march:
      passes * Math.max(merging, (milliseconds / 1000 + merging) * rounds) +
      tables.made / rates.finish,
    write: sumOf(targets.map(({ cost }) => cost.file / (cost.bytesPerSecond ?? rates.file))),
  };
  const rounded = Object.entries({ ...parts, total: sumOf(Object.values(parts)) }).map(
    ([key, seconds]) => [key, Number(seconds.toPrecision(3))],
  );
  return { ...Object.fromEntries(rounded), rough: summary.inversion !== undefined };
}
