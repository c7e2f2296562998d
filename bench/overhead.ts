import { collectSlices } from '@paraxial/core';
import { builtIns } from '@paraxial/distribution';
import { marchSlices, planRun, type Installation, type GridJob } from '@paraxial/runtime';
import { lastValueFrom } from 'rxjs';
import type { Section } from './sections.ts';

/**
 * The share of a march that goes on all but arithmetic: the stream of slices, the tables of the
 * first field, the slices and the medium, and the watch for blow-ups. It is found by marching with
 * the steps taken out, since a difference of two whole marches would drown in their scatter.
 */
export async function streamShare(section: Section, settings: string[]): Promise<number> {
  const plan = await planRun({ pipeline: section.pipeline, settings }, {
    builtIns,
  } as Installation);
  const job = plan.job as GridJob;
  const { starter, medium } = job;
  const [unit] = starter.survey.units;
  let [whole, streams] = [Infinity, Infinity];
  for (let round = 0; round < 30; round++) {
    let started = performance.now();
    const partial = await job.compute(unit);
    whole = Math.min(whole, performance.now() - started);

    const march = await job.open(unit);
    const readMedium = (level: number): void => void (level % 64 === 0 && medium.slab(level, 1));
    started = performance.now();
    await lastValueFrom(
      marchSlices(
        { ...march, advance: readMedium },
        { excitation: starter, unit, axis: medium.grid.march, direction: 'forward' },
      ).pipe(
        collectSlices(
          () => undefined,
          () => partial,
        ),
      ),
    );
    streams = Math.min(streams, performance.now() - started);
  }
  return streams / whole;
}
