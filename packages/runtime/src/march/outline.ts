import { InputError, nodeCount, traceCount } from '@paraxial/core';
import { sumOf } from '../forecast/tables.ts';
import { boundaryOn, sideNames, type StageSet } from '../job/stages.ts';
import { spanOf, type Outline } from '../summary.ts';
import type { GridJob } from './job.ts';
import { kernelBytes } from './kernel-memory.ts';
import { samplingWarnings } from './sampling.ts';

export function outlineGridJob(job: GridJob, stages: StageSet, refinement: number): Outline {
  if (refinement !== 1) {
    throw new InputError({
      place: '--check',
      problem: `the grid of ${stages.environment.plugin.name} comes with the data, so it cannot be made finer`,
      cure: 'Leave out --check, which serves the ocean.',
    });
  }
  const { medium, starter, units } = job;
  const { grid, speedFactor, period, components, transient, shots } = starter.survey;
  const { slowest, fastest } = medium;
  const frequencies = spanOf(units, 'frequencies');
  const highest = transient?.highestFrequency ?? frequencies!.highest;
  const coarsest = Math.max(...grid.lateral.map(({ step }) => step));
  const boundaries = job.axes.flatMap(({ interior, before, after }) =>
    sideNames[interior.name].map((side, index) => [
      side,
      { use: boundaryOn(stages, side).plugin.name, cells: [before, after][index] },
    ]),
  );
  const windowShare = nodeCount(units[0].window ?? grid.lateral) / nodeCount(grid.lateral);
  // An imager sums each level in kernel memory.
  const sums = job.imager.merge === 'sum' ? (job.imager.stores?.merged ?? []) : [];
  const rows = (4 * windowShare * sumOf(sums)) / grid.march.count;
  return {
    facts: {
      grid: [grid.march, ...grid.lateral],
      boundaries: Object.fromEntries(boundaries),
      speeds: { slowest, fastest },
      frequencies,
      rayParameters: spanOf(units, 'rayParameters'),
      shots: shots && { count: shots.length, traces: traceCount(shots) },
      window: units[0].window?.map(({ count }) => count),
      pointsPerWavelength: (slowest * speedFactor) / highest / coarsest,
      period,
    },
    warnings: samplingWarnings(job, highest, stages.propagator.plugin.name),
    unitBytes:
      rows +
      kernelBytes(job, { components: components.length, incident: Boolean(starter.incident) }),
    windowShare,
  };
}
