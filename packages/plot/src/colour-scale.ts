import { asStore, piecesOf, type Samples, type Store } from '@paraxial/core';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

export type Colour = readonly [red: number, green: number, blue: number];

/** Odd, so that zero has a colour of its own. The rest of a palette of 256 goes to lettering. */
const colourCount = 223;

export interface ColourScale {
  /** The values of the first colour and the last. For a loss, `high` is the smaller. */
  readonly low: number;
  readonly high: number;
  readonly colours: readonly Colour[];
  /** Whether some values lie beyond each end. */
  readonly clipsLow: boolean;
  readonly clipsHigh: boolean;
  /** How many values are NaN or infinite. */
  readonly missing: number;
}

/** `under` with a share, from 0 to 1, of `over`. */
export function mixed(under: Colour, over: Colour, share: number): Colour {
  const mix = (part: number): number =>
    Math.round(under[part] + (over[part] - under[part]) * share);
  return [mix(0), mix(1), mix(2)];
}

type ColourMap = (share: number) => Colour;

/** Peaks are black, as in a variable-area wiggle plot. */
const grey: ColourMap = (share) => {
  const level = Math.round(255 * (1 - share));
  return [level, level, level];
};
export const diverging: ColourMap = (share) => parseColour(interpolateRdBu(1 - share));
const sequential: ColourMap = (share) => parseColour(interpolateViridis(share));

/** Quantities that are signed by nature, even where one result happens to have a single sign. */
const signedMaps: ReadonlyMap<string, ColourMap> = new Map([
  ['amplitude', grey],
  ['reflectivity', grey],
  ['real', diverging],
  ['imaginary', diverging],
]);

export function chooseColourScale(given: Samples | Store<Samples>, quantity: string): ColourScale {
  const values = asStore(given);
  const { least, greatest, missing } = extremes(values);
  const peak = Math.max(-least, greatest);
  const scale = (low: number, high: number, map: ColourMap): ColourScale => ({
    low,
    high,
    colours: Array.from({ length: colourCount }, (_, index) => map(index / (colourCount - 1))),
    clipsLow: least < low,
    clipsHigh: greatest > high,
    missing,
  });

  if (peak === 0) return scale(-1, 1, signedMaps.get(quantity) ?? diverging);
  if (signedMaps.has(quantity) || (least < 0 && greatest > 0)) {
    const limit = clipLevel(values, peak);
    return scale(-limit, limit, signedMaps.get(quantity) ?? diverging);
  }
  // Stretching rounding error over the whole map would show structure where there is none.
  if (greatest - least < 1e-6 * peak) {
    return scale(least - 0.05 * peak, greatest + 0.05 * peak, sequential);
  }
  // A magnitude falls away from a peak at its source, which would take all the colours.
  if (least >= 0 && least < 0.01 * greatest && quantity !== 'speed') {
    return scale(0, clipLevel(values, peak), sequential);
  }
  return scale(least, greatest, sequential);
}

function extremes(store: Store<Samples>): { least: number; greatest: number; missing: number } {
  let least = Infinity;
  let greatest = -Infinity;
  let missing = 0;
  for (const [, values] of piecesOf(store)) {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!Number.isFinite(value)) {
        missing++;
        continue;
      }
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  return least > greatest ? { least: 0, greatest: 0, missing } : { least, greatest, missing };
}

/** The share of the signal that may saturate. */
const clippedShare = 0.01;
/** Up to this many wild samples cannot darken the rest of the picture. */
const wildSamples = 8;
/** Below this share of the strong events a sample is background, however many there are. */
const backgroundShare = 0.01;
/** Below this share of the peak lies the rounding error of single-precision transforms. */
const roundingShare = 1e-5;

/**
 * The 99th percentile of the magnitudes that carry signal, to two digits. Counting the
 * background too would scale an impulse response, which is nearly all background, to its noise.
 */
function clipLevel(values: Store<Samples>, peak: number): number {
  const counts = magnitudeHistogram(values, peak);
  const strong = largestShare(counts, wildSamples + 1);
  const background = backgroundShare * (strong < roundingShare ? 1 : strong);
  const signal = counts.subarray(binOf(background)).reduce((sum, count) => sum + count, 0);
  const level = peak * largestShare(counts, Math.ceil(clippedShare * signal)) || peak;
  return Math.min(Number(level.toPrecision(2)), Number.MAX_VALUE);
}

// The top 16 bits of a positive float32 rise with its logarithm, 128 steps to the octave. They
// give percentiles to under 1% without a sort.
const asFloat = new Float32Array(1);
const asBits = new Uint32Array(asFloat.buffer);

function binOf(share: number): number {
  asFloat[0] = share;
  return asBits[0] >>> 16;
}

function magnitudeHistogram(store: Store<Samples>, peak: number): Float64Array {
  const counts = new Float64Array(binOf(1) + 1);
  for (const [, values] of piecesOf(store)) {
    for (let index = 0; index < values.length; index++) {
      const share = Math.abs(values[index]) / peak;
      if (share <= 1) counts[binOf(share)]++;
    }
  }
  return counts;
}

/** The `rank`-th largest magnitude (from 1), as a share of the peak. */
function largestShare(counts: Float64Array, rank: number): number {
  let bin = counts.length - 1;
  for (let seen = counts[bin]; seen < rank && bin > 0; seen += counts[bin]) bin--;
  asBits[0] = bin << 16;
  return asFloat[0];
}

/** d3 gives `#rrggbb` for some maps and `rgb(r, g, b)` for others. */
export function parseColour(text: string): Colour {
  const [red, green, blue] = text.startsWith('#')
    ? [1, 3, 5].map((start) => parseInt(text.slice(start, start + 2), 16))
    : text.slice('rgb('.length, -1).split(',').map(Number);
  return [red, green, blue];
}
