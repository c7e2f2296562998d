// Environments, starters and imagers have no closed form in common. They are held to the contracts, in a job of their own.
import { columnValues, describeTable, nodeCount, type Medium, type Table } from '@paraxial/core';
import {
  computeHere,
  createJob,
  hostsFor,
  noFindings,
  type Job,
  type Plan,
  type StageSet,
} from '@paraxial/runtime';
import type { Check } from './check.ts';

/** Each of these counts faults, and allows none. */
const counted = (name: string, measured: number): Check => ({ name, measured, limit: 0 });

function valuesOf(tables: readonly Table[]): ArrayLike<number>[] {
  return tables.flatMap((table) => table.schema.fields.map((_, at) => columnValues(table, at)));
}

function countWhere(
  columns: readonly ArrayLike<number>[],
  holds: (value: number, column: number, row: number) => boolean,
): number {
  let count = 0;
  columns.forEach((values, column) => {
    for (let row = 0; row < values.length; row++) count += Number(holds(values[row], column, row));
  });
  return count;
}

function checkMedium(medium: Medium): Check[] {
  const { grid, slowest, fastest, physics } = medium;
  const width = nodeCount(grid.lateral);
  const levels = Array.from({ length: grid.march.count }, (_, level) =>
    columnValues(medium.slab(level, 1), 'speed').slice(),
  );
  const whole = columnValues(medium.slab(0, levels.length), 'speed');
  const [varies, slack] = [physics.includes('lateral-variation'), 1 + 1e-4];
  return [
    counted(
      'slabs that disagree',
      countWhere(levels, (speed, level, at) => speed !== whole[level * width + at]),
    ),
    counted(
      'speeds outside the declared range',
      countWhere(levels, (speed) => !(speed * slack >= slowest && speed <= fastest * slack)),
    ),
    counted(
      'undeclared lateral variation',
      countWhere(
        levels,
        (speed, level) => !varies && Math.abs(speed / levels[level][0] - 1) > 1e-3,
      ),
    ),
  ];
}

/** Another thread creates the stages anew from what `host.once` kept, and may begin with any unit. */
async function checkLastUnitAlone({ job, pipeline, shared }: Plan): Promise<Check[]> {
  if (job.iterates) return [];
  const last = async (of: Job): Promise<ArrayLike<number>[]> =>
    valuesOf([await of.compute(of.units.at(-1)!)].flat());
  const anew = await createJob(pipeline.stages as StageSet, hostsFor(noFindings(shared)));
  const [alone, after] = [await last(anew), await last(job)];
  const differing = countWhere(
    after,
    (value, column, row) => !Object.is(value, alone[column]?.[row]),
  );
  return [counted('independence of units', differing)];
}

export async function conformInPipeline(plan: Plan): Promise<Check[]> {
  const { job } = plan;
  const results = await computeHere(job);
  const shapeOf = (description?: ReturnType<typeof describeTable>): string =>
    JSON.stringify([
      description?.columns.map(({ name }) => name),
      // An optimizer's history is as long as it turns out.
      description?.axes.map(({ name, count }) => [name, job.iterates ? 0 : count]),
    ]);
  const unlike = job.imager.results.filter(
    (declared, at) => shapeOf(declared) !== shapeOf(results[at] && describeTable(results[at])),
  );
  const main = valuesOf(results.slice(0, 1));
  return [
    ...(job.medium ? checkMedium(job.medium) : []),
    counted('results unlike their description', unlike.length),
    counted('an empty result', Number(countWhere(main, Boolean) === 0)),
    // In the ocean, a place that has no value is marked as not a number.
    ...(job.medium
      ? [
          counted(
            'values that are not finite',
            countWhere(main, (value) => !Number.isFinite(value)),
          ),
        ]
      : []),
    ...(await checkLastUnitAlone(plan)),
  ];
}
