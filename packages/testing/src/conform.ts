import { InputError } from '@paraxial/core';
import { checkAnalyticField, checkConvergence, checkDispersion } from './accuracy.ts';
import { checkAdjoint } from './adjoint.ts';
import type { Check } from './check.ts';
import { checkPrescription, checkSolid } from './cylindrical-waves.ts';
import { checkFloor } from './floor-echo.ts';
import { checkLloydsMirror } from './lloyds-mirror.ts';
import { checkPekerisModes, checkWall } from './modes.ts';
import { checkAzimuths, checkSidesOfPlane } from './planes.ts';
import { checkSides } from './reflection.ts';
import { checkIndependence } from './reuse.ts';
import { checkStability } from './stability.ts';
import { checksInTime } from './time-domain.ts';
import { boundaryTraitsOf, traitsOf, type Pair, type Subject } from './trial.ts';

const isWall = ({ boundary }: Pair): boolean =>
  boundaryTraitsOf(boundary).effect.kind === 'reflects';

const isInTime = ({ propagator }: Pick<Pair, 'propagator'>): boolean =>
  traitsOf(propagator).domain === 'time';

const isForSolids = ({ propagator }: Pair): boolean =>
  traitsOf(propagator).physics.includes('shear');

/** Those of a scheme alone, and those that its boundary bears on too. */
const checksInFrequency = {
  alone: [checkDispersion, checkAnalyticField, checkConvergence, checkIndependence],
  together: [checkAdjoint, checkSides, checkStability],
};

function takesPlanes({ propagator, boundary }: Pair): boolean {
  if (isInTime({ propagator })) return false;
  const { dimensions = [3] } = boundaryTraitsOf(boundary);
  return dimensions.includes(3) && traitsOf(propagator).dimensions.includes(3);
}

export function fitsOnGrid({ propagator, boundary }: Pair): boolean {
  return (
    !propagator.plugin.coupling &&
    traitsOf(propagator).boundaryForms.includes(boundaryTraitsOf(boundary).form)
  );
}

/** As a waveguide's floor. A scheme with no mesh of its own is on the runtime's even grid. */
function fitsAtSea(pair: Pair): boolean {
  if (isInTime(pair)) return false;
  const { meshing, coupling } = pair.propagator.plugin;
  const { form } = boundaryTraitsOf(pair.boundary);
  if (coupling)
    return (
      isWall(pair) ||
      (form !== 'periodic' && traitsOf(pair.propagator).boundaryForms.includes(form))
    );
  if (meshing) return isWall(pair) || meshing.boundaryForms.includes(form);
  return fitsOnGrid(pair) && (form === 'mask' || form === 'stretch');
}

function fittingPairs(pairs: readonly Pair[], name: string): Pair[] {
  const fitting = pairs.filter((pair) => fitsOnGrid(pair) || fitsAtSea(pair));
  if (fitting.length > 0) return fitting;
  throw new InputError({
    problem: `${name} pairs with none of the plugins given`,
    cure: "A boundary's `form` must be among a propagator's `boundaryForms`.",
  });
}

function named(checks: readonly Check[], suffix: string): Check[] {
  return checks.map((check) => ({ ...check, name: `${check.name} ${suffix}` }));
}

/** What depends on both plugins of a pair, named after the partner. */
async function checkTogether(pair: Pair, partner: string): Promise<Check[]> {
  const checks: Check[] = [];
  if (fitsOnGrid(pair)) {
    for (const check of (isInTime(pair) ? checksInTime : checksInFrequency).together) {
      checks.push(...(await check(pair)));
    }
  }
  if (fitsOnGrid(pair) && takesPlanes(pair)) {
    const found = [await checkAdjoint(pair, 3), await checkStability(pair, 3)];
    checks.push(...named([...found.flat(), ...(await checkSidesOfPlane(pair))], 'in 3-D'));
  }
  if (fitsAtSea(pair)) {
    const { effect } = boundaryTraitsOf(pair.boundary);
    const checkReflector = isForSolids(pair) ? checkSolid : checkWall;
    if (effect.kind === 'reflects')
      checks.push(...(await checkReflector(pair, effect.coefficient)));
    if (effect.kind === 'holds') checks.push(...(await checkPrescription(pair)));
    // A coupled scheme sizes the mask itself, and Lloyd's mirror shows whether that serves.
    if (effect.kind === 'absorbs' && !pair.propagator.plugin.coupling)
      checks.push(...(await checkFloor(pair, effect)));
  }
  return named(checks, `with ${partner}`);
}

/** What a propagator does in a waveguide with an open floor. Any wall may be its surface. */
async function checkOpenSea(pairs: readonly Pair[]): Promise<Check[]> {
  const open = pairs.find(
    (pair) => fitsAtSea(pair) && boundaryTraitsOf(pair.boundary).effect.kind === 'absorbs',
  );
  if (!open) return [];
  const checks = await checkLloydsMirror(open);
  for (const { boundary } of pairs.filter(isWall)) {
    checks.push(...named(await checkLloydsMirror(open, boundary), `under ${boundary.plugin.name}`));
  }
  if ((open.propagator.plugin.meshing ?? traitsOf(open.propagator)).physics.includes('density')) {
    checks.push(...(await checkPekerisModes(open)));
  }
  return checks;
}

/** What a propagator does on a grid, whatever its sides. */
async function checkAlone(pair: Pair): Promise<Check[]> {
  const checks: Check[] = [];
  for (const check of (isInTime(pair) ? checksInTime : checksInFrequency).alone) {
    checks.push(...(await check(pair)));
  }
  return takesPlanes(pair) ? [...checks, ...named(await checkAzimuths(pair), 'in 3-D')] : checks;
}

/** Holds a propagator to all that it declares, with each of `boundaries` that it takes. */
export async function conformPropagator(
  propagator: Subject<'propagator'>,
  boundaries: readonly Subject<'boundary'>[],
): Promise<Check[]> {
  const offered = boundaries.map((boundary) => ({ propagator, boundary }));
  const pairs = fittingPairs(offered, propagator.plugin.name);
  const onGrid = pairs.find(fitsOnGrid);
  if (!onGrid && !propagator.plugin.coupling)
    throw new Error(`${propagator.plugin.name} takes none of these boundaries on a grid`);
  const checks = onGrid ? await checkAlone(onGrid) : [];
  checks.push(...(await checkOpenSea(offered)));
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
