import { nodeCount, shown, type Axis } from '@paraxial/core';
import { unitsAheadPerWorker } from './execute/pool.ts';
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
    units: survey.units.length,
  };
}

export function samplingWarnings(job: Job, summary: ReturnType<typeof summariseJob>): string[] {
  const { pointsPerWavelength: found, frequencies, speeds, stages } = summary;
  const wanted = job.traits.pointsPerWavelength;
  if (found >= wanted) return [];
  const { speedFactor } = job.starter.survey;
  const wavelength = (speeds.slowest * speedFactor) / frequencies.highest;
  const scaled = speedFactor === 1 ? '' : ` (times ${shown(speedFactor)} for this starter)`;
  return [
    `Only ${shown(found, 2)} points per wavelength: at ${shown(frequencies.highest, 3)} Hz and ` +
      `${shown(speeds.slowest, 4)} m/s${scaled} the wavelength is ${shown(wavelength, 3)} m, and the ` +
      `lateral step is ${shown(wavelength / found, 4)} m. ${stages.propagator} wants ${wanted}, so ` +
      `steep dips in the slowest parts will be blurred. A step of ${shown(wavelength / wanted, 3)} m, or ` +
      `frequencies up to ${shown((frequencies.highest * found) / wanted, 3)} Hz, would be enough.`,
  ];
}

/** Node itself and the libraries, as measured in the main thread and in a worker. */
const [mainThreadBytes, workerBytes] = [75e6, 25e6];

/** A scheme's factors and scratch, in units of the field. */
const workingCopies = 3;

export function fieldBytes({ axes, traits, starter: { survey } }: Job): number {
  const values = axes.reduce((product, { count }) => product * count, survey.components.length);
  // Even a single frequency fills whole vectors.
  const frequencies = Math.max(survey.units[0].frequencies.length, 8);
  return (traits.precision === 'single' ? 8 : 16) * values * frequencies;
}

export function estimateMemory(job: Job, workers: number): number {
  const { survey } = job.starter;
  const { result, merge } = job.imager;
  const widths = survey.units.map((unit) => unit.frequencies.length);
  const lateral = nodeCount(survey.grid.lateral) * survey.components.length;
  const medium = 4 * nodeCount([job.medium.grid.march, ...job.medium.grid.lateral]);
  const spectra = 8 * lateral * widths.reduce((sum, width) => sum + width, 0);
  const image = 4 * nodeCount(result.axes) * result.columns.length;
  const partials = merge === 'sum' ? workers * unitsAheadPerWorker * image : spectra;
  const working = (workers - 1) * workerBytes + workers * workingCopies * fieldBytes(job);
  return Math.round(mainThreadBytes + medium + spectra + 2 * image + partials + working);
}
