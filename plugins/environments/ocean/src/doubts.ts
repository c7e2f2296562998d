import { shown } from 'paraxial/plugin';
import { knotsPassed, valueAt, type Curve } from './curve.ts';
import { waterSpeed } from './quantities.ts';
import type { Sea } from './sea.ts';
import { areUsual } from './tables.ts';

/** In metres: a little more than the Challenger Deep. */
const deepestSea = 11100;

/** In m/s: faster than any rock of the crust or the upper mantle. */
const fastestRock = 9000;

/** In m/s. Gassy mud may be slower, but only in a layer. */
const slowestHalfspace = 1000;

/** In dB per wavelength. Sediments have up to about 2, and seawater up to about 0.001. */
const mostLoss = { seabed: 30, water: 0.002 };

function largestBetween(curve: Curve, from: number, to: number): number {
  const { knots, values } = curve;
  return values
    .slice(knotsPassed(knots, from, 'after'), knotsPassed(knots, to, 'before'))
    .reduce(
      (most, value) => Math.max(most, value),
      Math.max(valueAt(curve, from), valueAt(curve, to, 'before')),
    );
}

const isLevel = ({ values }: Curve): boolean => values.every((value) => value === values[0]);

/** On a curve along the range. One steep place is a scarp, but a track that is all steep is not. */
function* trackDoubts(curve: Curve, name: string, range = 0): Generator<string> {
  const { knots, values } = curve;
  if (isLevel(curve)) return;
  const end = knots.at(-1)!;
  let climb = 0;
  for (let at = 1; at < knots.length; at++) {
    if (knots[at] > knots[at - 1]) climb += Math.abs(values[at] - values[at - 1]);
  }
  const length = end - Math.min(0, knots[0]);
  if (climb > length) {
    yield (
      `${name} changes by ${shown(climb)} m within ${shown(length)} m of range, which is ` +
      'steeper than 45° on average. Its rows are [range, value] in metres: check that the ' +
      'ranges are not in kilometres, and that the table is not transposed.'
    );
  } else if (end < range / 2) {
    yield (
      `${name} ends at ${shown(end)} m, well before the range of ${shown(range)} m, and ` +
      `stays at ${shown(values.at(-1)!)} m from there. Ranges are in metres.`
    );
  }
}

function* profileDoubts({ water, bathymetry }: Sea, range = Infinity): Generator<string> {
  const { ranges, speeds, between } = water;
  const [short, odd]: string[][] = [[], []];
  speeds.forEach((speed, index) => {
    const from = index === 0 ? 0 : ranges[between === 'linear' ? index - 1 : index];
    if (from >= range) return;
    const seabed = largestBetween(bathymetry, from, Math.min(range, ranges[index + 1] ?? range));
    const name = `The water's profile${speeds.length > 1 ? ` at ${shown(ranges[index])} m` : ''}`;
    const end = speed.knots.at(-1)!;
    if (!isLevel(speed) && end < 0.75 * seabed && seabed - end > 10) {
      short.push(
        `${name} stops at a depth of ${shown(end, 4)} m, but the seabed reaches ` +
          `${shown(seabed, 4)} m. The speed is kept at ${shown(speed.values.at(-1)!)} m/s below ` +
          'it, though pressure alone adds 0.016 m/s for each metre. Extend the profile.',
      );
    }
    const held = speed.values.filter((_, knot) => knot === 0 || speed.knots[knot] < seabed);
    const unusual = held.find((value) => !areUsual([value], waterSpeed));
    if (unusual !== undefined) {
      odd.push(`${name} has a speed of ${shown(unusual)} m/s. Seawater's is 1400 to 1600 m/s.`);
    }
  });
  for (const [first, ...rest] of [short, odd]) {
    if (first === undefined) continue;
    yield rest.length === 0 ? first : `${first} The same goes for ${rest.length} more.`;
  }
}

function* materialDoubts({ water, seabed, bathymetry }: Sea): Generator<string> {
  const absorption = largestBetween(water.attenuation, 0, largestBetween(bathymetry, 0, Infinity));
  if (absorption > mostLoss.water) {
    yield (
      `The water's absorption reaches ${shown(absorption)} dB per wavelength, but seawater's is ` +
      'below about 0.001. If it is in dB/km, multiply it by the wavelength in km, or give `thorp`.'
    );
  }
  const isDraped = 'sediments' in seabed;
  const halfspaces = isDraped
    ? [seabed.halfspace ?? []].flat()
    : seabed.profiles.map(({ halfspace }) => halfspace);
  const slow = halfspaces.find(({ speed }) => speed < slowestHalfspace);
  if (slow) {
    yield (
      `The half-space's speed is ${shown(slow.speed)} m/s, far below that of water. Give the speed ` +
      'of compressional waves, not of shear waves, and check that no digit is missing.'
    );
  }
  // Only the top of a profile counts, since users of RAM end theirs with an absorbing layer.
  const losses = isDraped
    ? [
        ...seabed.sediments.map(({ strata }) => strata[2].values[0]),
        seabed.halfspace?.attenuation ?? 0,
      ]
    : seabed.profiles.map(({ strata }) => strata[2].values[0]);
  const lossy = losses.find((loss) => loss > mostLoss.seabed);
  if (lossy !== undefined) {
    yield (
      `The seabed's attenuation is ${shown(lossy)} dB per wavelength, but a sediment's is 0.1 to 2. ` +
      'If it is in dB/km, multiply it by the wavelength in km.'
    );
  }
}

/** Warnings on what is possible, but more often a slip. */
export function* doubtsAbout(sea: Sea, fastest: number, range?: number): Generator<string> {
  const { bathymetry, water, seabed } = sea;
  yield* trackDoubts(bathymetry, 'The bathymetry', range);
  if ('sediments' in seabed) {
    for (const [index, { thickness }] of seabed.sediments.entries()) {
      // A layer that pinches out early is ordinary, so only a list a hundred times too short counts.
      const isTiny = range !== undefined && thickness.knots.at(-1)! < range / 100;
      yield* trackDoubts(thickness, `The thickness of layer ${index + 1}`, isTiny ? range : 0);
    }
  }
  yield* profileDoubts(sea, range);
  yield* materialDoubts(sea);

  const extent = range ?? bathymetry.knots.at(-1)!;
  const lists = { water: water.ranges, bottom: 'ranges' in seabed ? seabed.ranges : [0] };
  for (const [name, ranges] of Object.entries(lists)) {
    const last = ranges.at(-1)!;
    if (ranges.length === 1 || last >= extent / 200) continue;
    yield (
      `The ${name}'s last profile is at ${shown(last)} m, of ${shown(extent)} m. ` +
      'If the ranges are in kilometres, multiply them by 1000.'
    );
  }
  const deepest = largestBetween(bathymetry, 0, Infinity);
  if (deepest > deepestSea) {
    yield `The water is ${shown(deepest)} m deep, which is deeper than any sea. Depths are in metres.`;
  }
  if (fastest > fastestRock) {
    yield (
      `The seabed's speed reaches ${shown(fastest)} m/s, which is faster than rock. ` +
      'If its speeds are in ft/s, multiply them by 0.3048.'
    );
  }
}
