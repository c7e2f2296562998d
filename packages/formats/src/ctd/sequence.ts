// Keeping only the descent drops rows. These checks refuse the files in which it would drop data.
import { InputError, shown } from '@paraxial/core';
import type { Scans } from './scans.ts';

/** An instrument records more scans than this, and a person seldom types so many. */
export const mostTypedRows = 40;
/** In metres: a turn smaller than this is the ship's heave. */
const heave = 1;

const deepestOf = (depths: readonly number[]): number =>
  depths.reduce((most, depth) => Math.max(most, depth));
const spanOf = (depths: readonly number[]): number =>
  deepestOf(depths) - depths.reduce((least, depth) => Math.min(least, depth));

/** Refuses a table of several casts. `wet` lists the scans that count. */
export function checkOneCast(scans: Scans, wet: readonly number[], depth: readonly number[]): void {
  const whole = spanOf(wet.map((scan) => depth[scan]));
  for (const { heading, labels } of scans.stationColumns ?? []) {
    const groups = new Map<string, number[]>();
    for (const scan of wet) {
      if (!groups.has(labels[scan])) groups.set(labels[scan], []);
      groups.get(labels[scan])!.push(scan);
    }
    const casts = [...groups.values()]
      .map((group) => ({ first: group[0], span: spanOf(group.map((scan) => depth[scan])) }))
      .filter(({ span }) => span > 0);
    // The position of a drifting ship changes too, but then no one value lasts a whole descent.
    if (casts.length < 2 || !casts.some(({ span }) => span > 0.75 * whole)) continue;
    throw new InputError({
      place: scans.place(casts[1].first),
      problem: `a second cast begins here: the column ${heading} tells ${casts.length} apart, and \`ctd\` reads one`,
      cure: 'Save each cast in a file of its own, and list them as `water: { profiles: [{ range: 0, speed: { ctd: first.csv } }, …] }`.',
    });
  }
}

/** Where a short table first turns back, unless it is a descent and then a whole ascent. */
function typedTurn(depths: readonly number[]): number {
  const turn = depths.indexOf(deepestOf(depths));
  const steps = depths.map((depth, at) => (at === 0 ? 0 : depth - depths[at - 1]));
  const ascent = steps.slice(turn + 1);
  const resurfaces = depths[turn] - depths.at(-1)! > 0.75 * spanOf(depths);
  if (resurfaces && ascent.length > 1 && ascent.every((step) => step < heave)) return -1;
  const direction = steps.reduce((sum, step) => sum + Math.sign(step), 0) < 0 ? -1 : 1;
  return steps.findIndex((step) => direction * step <= -heave);
}

/** The scan after a lone wild depth, which would be taken for the bottom of the cast. */
function afterSpike(depths: readonly number[]): number {
  const turn = depths.indexOf(deepestOf(depths));
  if (turn === 0 || turn === depths.length - 1) return -1;
  const beside = Math.max(depths[turn - 1], depths[turn + 1]);
  const rest = deepestOf(depths.toSpliced(turn, 1));
  const goesOn = rest > beside + heave && rest < depths[turn] - heave;
  return goesOn && depths[turn] - beside > Math.max(5 * heave, depths[turn] / 10) ? turn + 1 : -1;
}

/** Refuses depths that are out of order by a slip, and not by the instrument's travel. */
export function checkDepthOrder(
  scans: Scans,
  wet: readonly number[],
  depth: readonly number[],
): void {
  const depths = wet.map((scan) => depth[scan]);
  const isTyped = scans.mayBeTyped && depths.length <= mostTypedRows;
  const spike = afterSpike(depths);
  const at = spike < 0 && isTyped ? typedTurn(depths) : spike;
  if (at < 0) return;
  const [before, after] = [depths[at - 1], depths[at]].map((metres) => `${shown(metres)} m`);
  throw new InputError({
    place: scans.place(wet[spike < 0 ? at : at - 1]),
    problem:
      spike < 0
        ? `the depth ${after} follows ${before}`
        : `the depth ${before} lies between ${shown(depths[at - 2])} m and ${after}`,
    cure: 'Correct the depth or remove its row, and list the rows of one cast by rising depth.',
  });
}
