import { fitExponential, type MadeStep, type WaveBand } from 'paraxial/plugin';

/** More terms always buy a longer step for each solve, but past this rounding eats the gain. */
const usualMostTerms = 12;
const mostTerms = 16;

/** A first guess at the longest step, in metres, from the phase that each term can span. */
function likelyLength(band: WaveBand, terms: number): number {
  const width = band.most - band.least;
  // The square root's branch point, at kr = 0, takes up terms as the band nears it.
  const spare = Math.max(0.15 * terms, terms - 2 - 1.2 * Math.log(band.most / band.least));
  return (2.6 * spare) / width;
}

/** The longest step that is as accurate as the band asks, up to `atMost` metres. */
export function longestStep(
  band: WaveBand,
  atMost: number,
  terms: number = usualMostTerms,
): MadeStep {
  let best = fitExponential(band, Math.min(atMost, likelyLength(band, terms)), terms);
  for (let tries = 0, { length } = best, { excess } = best; excess > 1 && tries < 12; tries++) {
    // The error falls about as the length to the power of the terms.
    length *= Math.min(0.9, Math.max(0.5, excess ** (-1 / terms)));
    const step = fitExponential(band, length, terms);
    ({ excess } = step);
    if (excess < best.excess) best = step;
  }
  return best;
}

/** The step of this length with the fewest terms that serve, or else the best that was found. */
export function stepOfLength(band: WaveBand, length: number, terms?: number): MadeStep {
  if (terms !== undefined) return fitExponential(band, length, terms);
  let first = 2;
  while (first < mostTerms && likelyLength(band, first) < length) first += 2;
  let best: MadeStep | undefined;
  // Two terms fill a SIMD vector, so an odd one would come free.
  for (let count = first; count <= mostTerms && !(best && best.excess <= 1); count += 2) {
    const step = fitExponential(band, length, count);
    if (!best || step.excess < best.excess) best = step;
  }
  return best!;
}
