import type { Axis } from '@paraxial/core';
import type { Job } from './job/job.ts';
import { boundaryOn, sideNames, type StageSet } from './job/stages.ts';

/** What a run will do, as `validate` reports it. */
export interface PlanSummary {
  /** The name of each stage's plugin. */
  readonly stages: Readonly<Record<string, string>>;
  /** The computing grid, the marched axis first. */
  readonly grid: readonly Axis[];
  readonly boundaries: Readonly<Record<string, { readonly use: string; readonly cells: number }>>;
  /** In m/s. */
  readonly speeds: { readonly slowest: number; readonly fastest: number };
  /** In hertz. */
  readonly frequencies: {
    readonly count: number;
    readonly lowest: number;
    readonly highest: number;
  };
  /** At the highest frequency and the slowest speed, across the march. */
  readonly pointsPerWavelength: number;
  /** Seconds after which a transient repeats. */
  readonly period?: number;
  readonly units: number;
  readonly workers: number;
  /** An estimate of the peak. */
  readonly memoryBytes: number;
  readonly outputs: readonly string[];
  readonly warnings: readonly string[];
}

export function summariseJob(
  job: Job,
  stages: StageSet,
): Omit<PlanSummary, 'workers' | 'memoryBytes' | 'outputs' | 'warnings'> {
  const { survey } = job.starter;
  const { slowest, fastest } = job.medium;
  const frequencies = [...new Set(survey.units.flatMap((unit) => unit.frequencies))].sort(
    (a, b) => a - b,
  );
  const highest = frequencies.at(-1)!;
  const coarsest = Math.max(...survey.grid.lateral.map(({ step }) => step));
  const boundaries = job.axes.flatMap(({ interior, before, after }) =>
    sideNames[interior.name].map((side, index) => [
      side,
      { use: boundaryOn(stages, side).plugin.name, cells: [before, after][index] },
    ]),
  );
  const kinds = ['environment', 'starter', 'propagator', 'imager'] as const;
  return {
    stages: Object.fromEntries(kinds.map((kind) => [kind, stages[kind].plugin.name])),
    grid: [survey.grid.march, ...survey.grid.lateral],
    boundaries: Object.fromEntries(boundaries),
    speeds: { slowest, fastest },
    frequencies: { count: frequencies.length, lowest: frequencies[0], highest },
    pointsPerWavelength: (slowest * survey.speedFactor) / highest / coarsest,
    period: survey.period,
    units: survey.units.length,
  };
}
