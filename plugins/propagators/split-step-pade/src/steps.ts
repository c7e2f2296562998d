import { fitExponential, InputError, shown, type MadeStep, type WaveBand } from 'paraxial/plugin';

/** More terms buy a longer step for each solve, but past this many rounding eats the gain. */
const usualTerms = 12;
export const mostTerms = 16;

/** About the longest step, in metres, that so many terms can take. Each spans 3.5 radians of phase. */
function likelyLength(band: WaveBand, terms: number): number {
  return (3.5 * terms * Math.min(1, terms / usualTerms)) / (band.most - band.least);
}

/** A fit fails only where fewer terms already reach rounding, and then those serve as well. */
function stableStep(band: WaveBand, length: number, terms: number): MadeStep {
  for (let count = terms; count > 0; count--) {
    const step = fitExponential(band, length, count);
    if (step) return step;
  }
  throw new InputError({
    problem: `no stable step of ${shown(length, 4)} m was found`,
    cure: 'Leave rangeStep and terms out, or take a shorter step.',
  });
}

/** The step of this length with the fewest terms that serve, or else the best that was found. */
export function stepOfLength(band: WaveBand, length: number, terms?: number): MadeStep {
  if (terms !== undefined) return stableStep(band, length, terms);
  // Two terms fill a SIMD vector, so after an odd number the next comes free.
  let count = 4;
  while (count < mostTerms && likelyLength(band, count) < length) count += 2;
  let best = stableStep(band, length, count);
  while (best.excess > 1 && count < mostTerms) {
    const step = stableStep(band, length, (count += 2));
    if (step.excess < best.excess) best = step;
  }
  return best;
}

/** The longest step that is as accurate as the band asks, up to `atMost` metres. */
export function longestStep(band: WaveBand, atMost: number, terms?: number): MadeStep {
  const count = terms ?? usualTerms;
  let length = likelyLength(band, count);
  if (atMost < length / 2) return stepOfLength(band, atMost, terms);
  let best = stableStep(band, (length = Math.min(atMost, length)), count);
  for (let tries = 0, { excess } = best; excess > 1 && tries < 6; tries++) {
    // The error falls at least as fast as the length to the power of the terms.
    length *= Math.min(0.93, Math.max(0.6, excess ** (-0.8 / count)));
    const step = stableStep(band, length, count);
    ({ excess } = step);
    if (excess < best.excess) best = step;
  }
  return best.excess > 1 && terms === undefined ? stepOfLength(band, best.length) : best;
}
