import { checkAnalyticField, checkConvergence, checkDispersion } from './accuracy.ts';
import { checkAdjoint } from './adjoint.ts';
import type { Check } from './check.ts';
import { checkSides } from './reflection.ts';
import { checkIndependence } from './reuse.ts';
import { checkStability } from './stability.ts';
import { stageOf, traitsOf, type Pair, type Subject } from './trial.ts';

function fits({ propagator, boundary }: Pair): boolean {
  const { form } = boundary.plugin.traits(stageOf(boundary).options);
  return traitsOf(propagator).boundaryForms.includes(form);
}

function fittingPairs(pairs: readonly Pair[], name: string): Pair[] {
  const fitting = pairs.filter(fits);
  if (fitting.length === 0) throw new Error(`${name} pairs with none of the plugins given`);
  return fitting;
}

/** What depends on both plugins of a pair, named after the partner. */
async function checkTogether(pair: Pair, partner: string): Promise<Check[]> {
  const checks = [
    ...(await checkAdjoint(pair)),
    ...(await checkSides(pair)),
    ...(await checkStability(pair)),
  ];
  return checks.map((check) => ({ ...check, name: `${check.name} with ${partner}` }));
}

/** Holds a propagator to all that it declares, with each of `boundaries` that it takes. */
export async function conformPropagator(
  propagator: Subject<'propagator'>,
  boundaries: readonly Subject<'boundary'>[],
): Promise<Check[]> {
  const pairs = fittingPairs(
    boundaries.map((boundary) => ({ propagator, boundary })),
    propagator.plugin.name,
  );
  const checks: Check[] = [];
  for (const check of [checkDispersion, checkAnalyticField, checkConvergence, checkIndependence]) {
    checks.push(...(await check(pairs[0])));
  }
  for (const pair of pairs) checks.push(...(await checkTogether(pair, pair.boundary.plugin.name)));
  return checks;
}

/** Holds a boundary to all that it declares, with each of `propagators` that takes it. */
export async function conformBoundary(
  boundary: Subject<'boundary'>,
  propagators: readonly Subject<'propagator'>[],
): Promise<Check[]> {
  const checks: Check[] = [];
  const pairs = propagators.map((propagator) => ({ propagator, boundary }));
  for (const pair of fittingPairs(pairs, boundary.plugin.name)) {
    checks.push(...(await checkTogether(pair, pair.propagator.plugin.name)));
  }
  return checks;
}
