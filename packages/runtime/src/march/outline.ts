import { InputError, nodeCount, shown } from '@paraxial/core';
import { boundaryOn, sideNames, type StageSet } from '../job/stages.ts';
import { frequencySpan, type Outline } from '../summary.ts';
import type { GridJob } from './job.ts';
import { samplingWarnings } from './sampling.ts';

/** A scheme's factors and scratch, in units of the field. */
const workingCopies = 3;

/** What kernel memory can address, less room for all but the field. */
const mostFieldBytes = 2 ** 30;

function fieldBytes({ axes, traits, starter: { survey } }: GridJob): number {
  const values = axes.reduce((product, { count }) => product * count, survey.components.length);
  // Even a single frequency fills whole vectors.
  const frequencies = Math.max(survey.units[0].frequencies.length, 8);
  const bytes = (traits.precision === 'single' ? 8 : 16) * values * frequencies;
  if (bytes <= mostFieldBytes) return bytes;
  throw new InputError({
    problem: `one work unit's field takes ${shown(Math.ceil(bytes / 2 ** 20))}M, and the most is ${mostFieldBytes / 2 ** 20}M`,
    cure: 'Use fewer positions.',
    option: ['starter'],
  });
}

export function outlineGridJob(job: GridJob, stages: StageSet, refinement: number): Outline {
  if (refinement !== 1) {
    throw new InputError({
      place: '--check',
      problem: `the grid of ${stages.environment.plugin.name} comes with the data, so it cannot be made finer`,
      cure: 'Leave out --check, which serves the ocean.',
    });
  }
  const { medium, starter, units } = job;
  const { grid, speedFactor, period, components } = starter.survey;
  const { slowest, fastest } = medium;
  const frequencies = frequencySpan(units);
  const coarsest = Math.max(...grid.lateral.map(({ step }) => step));
  const boundaries = job.axes.flatMap(({ interior, before, after }) =>
    sideNames[interior.name].map((side, index) => [
      side,
      { use: boundaryOn(stages, side).plugin.name, cells: [before, after][index] },
    ]),
  );
  const spectra = 8 * nodeCount(grid.lateral) * components.length * frequencies.count;
  return {
    facts: {
      grid: [grid.march, ...grid.lateral],
      boundaries: Object.fromEntries(boundaries),
      speeds: { slowest, fastest },
      frequencies,
      pointsPerWavelength: (slowest * speedFactor) / frequencies.highest / coarsest,
      period,
    },
    warnings: samplingWarnings(job, frequencies.highest, stages.propagator.plugin.name),
    inputBytes: 4 * nodeCount([medium.grid.march, ...medium.grid.lateral]) + spectra,
    unitBytes: workingCopies * fieldBytes(job),
  };
}
