import {
  axisThrough,
  collectSlices,
  columnValues,
  gridTable,
  InputError,
  shown,
  type Host,
  type Listener,
  type Services,
  type Sounding,
  type Source,
  type TableDescription,
  type Waveguide,
} from '@paraxial/core';
import { baseOf } from '../column.ts';
import { seriesOption, seriesValues, type Series } from './series.ts';

const forms = 'one, a list, { from, to, step } or { from, to, count }';

/** Hydrophones at every pair of a range and a depth. */
export const receiverOptions = {
  range: seriesOption
    .optional()
    .describe(`Ranges in metres, rising: ${forms}. The environment's range if not given.`),
  depth: seriesOption.describe(`Depths in metres: ${forms}. They may lie in the seabed.`),
};

/** What an imager in a waveguide needs. */
export interface Sea {
  readonly host: Host;
  readonly waveguide: Waveguide;
  readonly source: Source;
  /** Without it, the surface is taken to be pressure-release. */
  readonly sides?: Services['sides'];
}

const mostPositions = 10_000_000;
const mostValues = 100_000_000;

/** The frequencies of a source, in Hz, in the order of its work units. */
export function sourceFrequencies({ units }: Source): number[] {
  return units.map(({ frequencies }) => frequencies[0]);
}

/** Refuses a result that would not fit in memory, before anything is computed. */
export function checkResultSize(values: number): void {
  if (values <= mostValues) return;
  throw new InputError({
    problem: `the result would hold ${shown(values, 3)} values`,
    cure: `The most is ${mostValues / 1e6} million. Take fewer ranges, depths or frequencies, and check that lengths are in metres.`,
    option: [],
  });
}

/** How to move a series of ranges that begins at or behind `start`, where the source is. */
function outwardCure(given: Series, ranges: readonly number[], start: number): string {
  const beyond = ranges.filter((range) => range > start);
  if (typeof given === 'number' || Array.isArray(given) || beyond.length === 0) {
    return `Give only ranges above ${shown(start)} m`;
  }
  const spacing = given.step === undefined ? `count: ${beyond.length}` : `step: ${given.step}`;
  return `Write { from: ${shown(beyond[0], 9)}, to: ${given.to}, ${spacing} }`;
}

/** The ranges of receivers, in metres. Without a series there is one, where the waveguide ends. */
export function receiverRanges(series: Series | undefined, { waveguide, source }: Sea): number[] {
  const option = ['range'];
  const given = series ?? waveguide.range;
  if (given === undefined) {
    throw new InputError({
      problem: 'nothing says how far to go',
      cure: 'Give environment.range or imager.range, in metres.',
      option,
    });
  }
  const ranges = seriesValues(given, { option, unit: 'm', most: mostPositions });
  const turn = ranges.findIndex((range, at) => range < ranges[at - 1]);
  if (turn >= 0) {
    throw new InputError({
      problem: `${shown(ranges[turn])} m comes after ${shown(ranges[turn - 1])} m`,
      cure: 'Put the ranges in rising order.',
      option: [...option, turn],
    });
  }
  if (ranges[0] <= source.range) {
    throw new InputError({
      problem: `a receiver at ${shown(ranges[0])} m is not beyond the source, at ${shown(source.range)} m`,
      cure: `${outwardCure(given, ranges, source.range)}: the march only goes outwards.`,
      option,
    });
  }
  return ranges;
}

/** A receiver is taken for a slip if it is this many times as deep as the layers, and wavelengths down. */
const buried = { times: 10, wavelengths: 20 };

function warnIfBuried(deepest: number, end: number, { waveguide, source, host }: Sea): void {
  const lowest = sourceFrequencies(source).reduce((least, each) => Math.min(least, each));
  if (deepest < (buried.wavelengths * waveguide.slowest) / lowest) return;
  let seabed = 0;
  for (let part = 0; part <= 8; part++) {
    const column = waveguide.column((part * end) / 8, lowest);
    if (deepest <= buried.times * baseOf(column)) return;
    seabed = Math.max(seabed, column.seabed);
  }
  host.warn(
    `A receiver at ${shown(deepest)} m is far below the seabed, which is at about ` +
      `${shown(seabed, 3)} m. Depths are in metres.`,
  );
}

/** The depths of receivers at `ranges`, in metres. */
export function receiverDepths(series: Series, ranges: readonly number[], sea: Sea): number[] {
  const option = ['depth'];
  const depths = seriesValues(series, { option, unit: 'm', most: mostPositions });
  const aloft = depths.find((depth) => depth < 0);
  if (aloft !== undefined) {
    throw new InputError({
      problem: `a receiver at ${shown(aloft)} m is above the sea surface`,
      cure: 'Give depths of zero or more: depth is positive down.',
      option,
    });
  }
  const deepest = depths.reduce((most, depth) => Math.max(most, depth));
  if (deepest === 0 && (sea.sides?.surface.coefficient ?? -1) === -1) {
    sea.host.warn(
      'Every receiver is at a depth of 0 m, where a pressure-release surface is silent. Give a depth below it.',
    );
  }
  for (const range of [ranges[0], ranges.at(-1)!]) {
    const column = sea.waveguide.column(range, sea.source.units[0].frequencies[0]);
    if (column.halfspace || deepest <= baseOf(column)) continue;
    sea.host.warn(
      `A receiver at ${shown(deepest)} m is beneath the floor of the waveguide, which is at ` +
        `${shown(baseOf(column))} m at a range of ${shown(range)} m. No sound reaches it there.`,
    );
    return depths;
  }
  warnIfBuried(deepest, ranges.at(-1)!, sea);
  return depths;
}

/** Listens for the complex pressure, on the axes (frequency, range, depth). */
export function pressureListener(
  options: { readonly range?: Series; readonly depth: Series },
  sea: Sea,
): Listener {
  const ranges = receiverRanges(options.range, sea);
  return pressureListenerAt(ranges, receiverDepths(options.depth, ranges, sea), sea.source);
}

/** The same, at ranges and depths that have been checked. */
export function pressureListenerAt(
  ranges: readonly number[],
  depths: readonly number[],
  source: Source,
): Listener {
  const frequencies = sourceFrequencies(source);
  const count = ranges.length * depths.length;
  checkResultSize(2 * count * frequencies.length);
  const places = [axisThrough('range', 'm', ranges), axisThrough('depth', 'm', depths)];
  const described = (among: readonly number[]): TableDescription => ({
    title: 'Pressure',
    name: 'pressure',
    axes: [axisThrough('frequency', 'Hz', among), ...places],
    columns: ['re', 'im'].map((name) => ({ name, unit: '' })),
  });
  const whole = described(frequencies);
  return {
    arrays: [{ ranges, depths }],
    results: [whole],
    merge: 'concatenate',
    listen(unit) {
      const [real, imaginary] = [new Float64Array(count), new Float64Array(count)];
      return collectSlices<Sounding>(
        ({ level, pressure }) => {
          real.set(pressure.real, level * depths.length);
          imaginary.set(pressure.imaginary, level * depths.length);
        },
        () => gridTable(described(unit.frequencies), [real, imaginary]),
      );
    },
    // Joining the units' tables counts their frequencies, but does not list them.
    finish: ([merged]) => [
      gridTable(whole, [columnValues(merged, 're'), columnValues(merged, 'im')]),
    ],
  };
}
