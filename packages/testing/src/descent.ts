import { shown, type BoundedObjective, type Optimizer } from '@paraxial/core';
import { hostsFor, noFindings, Wiring } from '@paraxial/runtime';
import type { Check } from './check.ts';
import { madeUpCosts, searchCost, type Search } from './made-up-costs.ts';
import { stageOf, type Subject } from './trial.ts';

/** Holds an optimizer to its contract, on a bowl whose least point is inside the bounds and on one where it is not. */
export async function conformOptimizer(subject: Subject<'optimizer'>): Promise<Check[]> {
  const inside = madeUpCosts.bowl(3, 10, 0.01);
  const beyond = { ...madeUpCosts.bowl(2, 1), upper: [0.5, 1] };
  const search = async (cost: typeof inside): Promise<Search> => {
    const optimizer = await new Wiring(hostsFor(noFindings())).create(stageOf(subject));
    return searchCost(optimizer as Optimizer<BoundedObjective>, cost);
  };
  const [first, again] = [await search(inside), await search(inside)];
  // Its axes are equally steep, so a bound on one parameter does not move the other.
  const bounded = await search({ ...beyond, least: beyond.least.with(0, 0.5) });
  const rises = first.iterates.filter(
    ({ value }, at) => at > 0 && value > first.iterates[at - 1].value * (1 + 1e-9),
  );
  const distance = (name: string, { error, visits }: Search): Check => ({
    name,
    measured: error,
    limit: 0.01,
    found: `after ${shown(visits.length)} evaluations`,
  });
  return [
    distance('distance from the minimum', first),
    distance('distance from a minimum on a bound', bounded),
    { name: 'iterates that rise', measured: rises.length, limit: 0 },
    {
      // A resumed search is replayed, and must ask the same questions.
      name: 'a second search that differs',
      measured: Number(JSON.stringify(first.visits) !== JSON.stringify(again.visits)),
      limit: 0,
    },
  ];
}
