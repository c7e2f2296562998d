import type { Slab } from 'paraxial/plugin';

/** Slownesses that differ by less than this share are one, apart from rounding. */
const sameSlowness = 1e-6;
const binsInSpacing = 8;

/**
 * The slab's slownesses, greatest first, thinned to the two extremes in each of some narrow bins.
 * That takes one pass over the slab, where sorting it would cost as much as the step.
 */
function slownessesIn(slab: Slab, spacing: number): number[] {
  const { leastSlowness: least, greatestSlowness: greatest } = slab;
  const perBin = binsInSpacing / (spacing * least);
  const bins = Math.floor((greatest - least) * perBin) + 1;
  const [highs, lows] = [new Float64Array(bins), new Float64Array(bins).fill(Infinity)];
  const { numbers } = slab.slowness;
  for (let at = 0; at < numbers.length; at++) {
    const slowness = numbers[at];
    const bin = ((greatest - slowness) * perBin) | 0;
    if (slowness > highs[bin]) highs[bin] = slowness;
    if (slowness < lows[bin]) lows[bin] = slowness;
  }
  const found: number[] = [];
  for (let bin = 0; bin < bins; bin++) {
    if (highs[bin] > 0) found.push(highs[bin]);
    if (lows[bin] < highs[bin] * (1 - sameSlowness)) found.push(lows[bin]);
  }
  return found;
}

/** The fewest of `present` that leave each of the others between two that are within `spacing`. */
function cover(present: readonly number[], spacing: number): number[] {
  const chosen = [present[0]];
  for (let at = 1; at < present.length; at++) {
    const nextInReach = present[at + 1] * (1 + spacing) >= chosen[chosen.length - 1];
    if (!nextInReach) chosen.push(present[at]);
  }
  return chosen;
}

/**
 * The reference slownesses of a slab, greatest first. Each is a slowness of the slab, and any other
 * lies between two whose speeds differ by at most the share `spacing`.
 */
export function chooseReferences(slab: Slab, spacing: number): number[] {
  const { leastSlowness: least, greatestSlowness: greatest } = slab;
  if (least >= greatest * (1 - sameSlowness)) return [greatest];
  if (least * (1 + spacing) >= greatest) return [greatest, least];
  const present = slownessesIn(slab, spacing);
  // The same number of references may do with a closer spacing, which is more accurate for free.
  let best = cover(present, spacing);
  for (let halving = 0, [tooClose, enough] = [0, spacing]; halving < 6; halving++) {
    const middle = (tooClose + enough) / 2;
    const closer = cover(present, middle);
    if (closer.length > best.length) tooClose = middle;
    else [best, enough] = [closer, middle];
  }
  return best;
}
