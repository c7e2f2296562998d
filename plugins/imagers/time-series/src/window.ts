import {
  InputError,
  roundStep,
  shown,
  type Axis,
  type ReceiverArray,
  type Sea,
} from 'paraxial/plugin';
import type { Pulse } from './pulse.ts';

export interface WindowOptions {
  readonly sampleInterval?: number;
  readonly reductionSpeed?: number;
  readonly start?: number;
}

/** When the traces are sampled. */
export interface Window {
  readonly axis: Axis;
  /** In m/s. The time since the pulse left is the axis's value plus the range over this. */
  readonly reductionSpeed: number;
}

/** By default, about this many samples fall in the shortest period. */
const samplesPerPeriod = 8;
/** The share of the window that comes before the first pulse. */
const leadShare = 0.05;

/** The greatest speed in the water, in m/s, at the source and at a few ranges out to `end`. */
function fastestWater(end: number, frequency: number, { waveguide }: Sea): number {
  let fastest = waveguide.slowest;
  for (let part = 0; part <= 8; part++) {
    const { layers, seabed } = waveguide.column((part * end) / 8, frequency);
    for (const { speeds } of layers.filter(({ depths }) => depths[0] < seabed)) {
      fastest = Array.from(speeds).reduce((most, speed) => Math.max(most, speed), fastest);
    }
  }
  return fastest;
}

/**
 * An estimate of the last arrival, in seconds: the slower of the echo from the surface and a ray at
 * the steepest angle that is trapped, whose cosine is slowest/fastest.
 */
function lastArrival(range: number, depth: number, { waveguide, source }: Sea): number {
  const { slowest, fastest } = waveguide;
  const echo = Math.hypot(range, depth + (source.depth ?? 0));
  return Math.max(echo, (range * fastest) / slowest) / slowest;
}

function intervalOf({ sampleInterval }: WindowOptions, highest: number): number {
  if (sampleInterval === undefined) return roundStep(1 / (samplesPerPeriod * highest));
  if (2 * highest * sampleInterval < 1) return sampleInterval;
  throw new InputError({
    problem: `samples ${shown(sampleInterval)} s apart cannot hold ${shown(highest)} Hz`,
    cure: `Give an interval below ${shown(0.5 / highest, 3)}, in seconds.`,
    option: ['sampleInterval'],
  });
}

export function windowOf(
  options: WindowOptions,
  { ranges, depths }: ReceiverArray,
  { spacing, halfLength }: Pulse,
  sea: Sea,
): Window {
  const [highest] = sea.source.units.at(-1)!.frequencies;
  const [step, length] = [intervalOf(options, highest), 1 / spacing];
  const ends = [ranges[0], ranges[ranges.length - 1]];
  const water = fastestWater(ends[1], highest, sea);
  const reductionSpeed =
    options.reductionSpeed ?? (ranges.length > 1 ? Math.ceil(water) : Infinity);
  const deepest = Array.from(depths).reduce((most, depth) => Math.max(most, depth));
  const first =
    Math.min(...ends.map((range) => range / water - range / reductionSpeed)) - halfLength;
  const last =
    Math.max(...ends.map((range) => lastArrival(range, deepest, sea) - range / reductionSpeed)) +
    halfLength;
  // Trace headers hold the start in whole milliseconds.
  const grain = Math.min(roundStep(length / 100), Math.max(1e-3, step));
  const origin =
    options.start ??
    Number((grain * Math.floor((first - leadShare * length) / grain)).toPrecision(12));
  if (first < origin || last > origin + length) {
    const cure =
      last - first > (1 - 2 * leadShare) * length
        ? `Space the frequencies ${shown(0.8 / (last - first), 2)} Hz apart or less.`
        : 'Leave `start` out, or move it.';
    sea.host.warn(
      `Sound may arrive from ${shown(first, 4)} to ${shown(last, 4)} s, but the traces run from ` +
        `${shown(origin, 4)} to ${shown(origin + length, 4)} s, and what lies outside wraps around into them. ${cure}`,
    );
  }
  const name = reductionSpeed === Infinity ? 't' : 'reduced_time';
  const count = Math.ceil(length / step - 1e-6);
  return { axis: { name, unit: 's', origin, step, count }, reductionSpeed };
}
