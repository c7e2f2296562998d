import { InputError, shown } from '@paraxial/core';
import { readText } from '../text/decode.ts';
import { csvScans } from './csv-scans.ts';
import { binned, descentOf } from './descent.ts';
import { waterDoubts } from './doubts.ts';
import type { Scans } from './scans.ts';
import { isSeaBird, seaBirdScans } from './sea-bird.ts';
import {
  depthAtPressure,
  mackenzieSpeed,
  practicalSalinity,
  pressureAtDepth,
  unescoSpeed,
} from './seawater.ts';
import { checkDepthOrder, checkOneCast, mostTypedRows } from './sequence.ts';

export interface CastOptions {
  /** In degrees. By default the file's. */
  readonly latitude?: number;
  readonly equation?: 'unesco' | 'mackenzie';
}

/** A sound-speed profile, in metres and m/s, by rising depth. */
export interface Cast {
  readonly depths: number[];
  readonly speeds: number[];
  readonly warnings: string[];
}

/** Gravity at this latitude is within 0.27% of that at any other. */
const [middleLatitude, gravitySpread] = [45, 0.0027];

/** A little wider than the sea ever is. */
const limits = {
  depth: [0, 11500, 'm'],
  pressure: [-20, 12000, 'dbar'],
  temperature: [-3, 42, '°C'],
  salinity: [0, 50, 'PSU'],
  speed: [1350, 1750, 'm/s'],
} as const;

/** Each scan's sound speed, and what it rests on. */
interface Readings {
  readonly measured: Partial<Record<keyof typeof limits, number[]>>;
  speedAt(scan: number): number;
}

function readingsOf(
  scans: Scans,
  path: string,
  depth: number[],
  pressure: number[],
  { equation }: CastOptions,
): Readings {
  const hasSalt = scans.has('salinity') || scans.has('conductivity');
  if (scans.has('temperature') && hasSalt) {
    const temperature = scans.values('temperature');
    const salinity = scans.has('salinity')
      ? scans.values('salinity')
      : scans
          .values('conductivity')
          .map((value, scan) => practicalSalinity(value, temperature[scan], pressure[scan]));
    return {
      measured: { depth, pressure, temperature, salinity },
      speedAt: (scan) =>
        equation === 'mackenzie'
          ? mackenzieSpeed(temperature[scan], salinity[scan], depth[scan])
          : unescoSpeed(temperature[scan], salinity[scan], pressure[scan]),
    };
  }
  if (scans.has('speed') && equation === undefined) {
    const speed = scans.values('speed');
    return { measured: { depth, speed }, speedAt: (scan) => speed[scan] };
  }
  throw new InputError({
    place: path,
    problem: `the cast has no ${hasSalt ? 'temperature' : 'salinity or conductivity'}`,
    cure: scans.has('speed')
      ? "Leave out `equation`, to use the file's own sound speed."
      : 'Export it with temperature and salinity, or with sound speed.',
  });
}

/** The scans that have every value, and were made under water. */
function wetScans({ depth = [], ...others }: Readings['measured']): number[] {
  const lists = Object.values(others);
  const whole = [...depth.keys()].filter(
    (scan) => depth[scan] >= 0 && lists.every((list) => !Number.isNaN(list[scan])),
  );
  const { salinity, speed } = others;
  // In air a conductivity cell reads no salt and a velocimeter no speed, at a depth that is only an offset.
  const isSalty = salinity !== undefined && whole.some((scan) => salinity[scan] > 10);
  const isDry = (scan: number): boolean =>
    depth[scan] < 2 && ((isSalty && salinity[scan] < 0.5) || speed?.[scan] === 0);
  return whole.filter((scan) => !isDry(scan));
}

function checkLimits({ measured }: Readings, kept: readonly number[], scans: Scans): void {
  for (const [name, values] of Object.entries(measured)) {
    const [least, most, unit] = limits[name as keyof typeof limits];
    const odd = kept.find((scan) => values[scan] < least || values[scan] > most);
    if (odd === undefined) continue;
    throw new InputError({
      place: scans.place(odd),
      problem: `the ${name} is ${shown(values[odd])} ${unit}, outside the sea's ${least} to ${most}`,
      cure: 'If the column is in another unit, give that in the header. If the scan is bad, remove it.',
    });
  }
}

/** Reads a CTD cast, as Sea-Bird `.cnv` or as CSV, and gives the sound speed of its descent. */
export function readCast(path: string, options: CastOptions = {}): Cast {
  const text = readText(path);
  const scans = isSeaBird(text) ? seaBirdScans(text, path) : csvScans(text, path);
  if (!scans.has('depth') && !scans.has('pressure')) {
    const problem = 'the cast has neither depth nor pressure';
    throw new InputError({ place: path, problem, cure: 'Export it with one of them.' });
  }
  const known = options.latitude ?? scans.latitude;
  const latitude = known ?? middleLatitude;
  const recorded = scans.has('pressure') ? scans.values('pressure') : undefined;
  const fromPressure =
    recorded !== undefined && (!scans.has('depth') || options.latitude !== undefined);
  const depth = fromPressure
    ? recorded.map((value) => depthAtPressure(value, latitude))
    : scans.values('depth');
  const pressure = depth.map((metres, scan) =>
    recorded === undefined || Number.isNaN(recorded[scan])
      ? pressureAtDepth(metres, latitude)
      : recorded[scan],
  );

  const readings = readingsOf(scans, path, depth, pressure, options);
  const wet = wetScans(readings.measured);
  const kept = wet.length === 0 ? [] : descentOf(wet, depth);
  if (kept.length < 2) {
    throw new InputError({
      place: path,
      problem: `the cast has good scans under water at ${kept.length} depths, among ${depth.length} scans`,
      cure: 'Give a cast of two depths or more. Depth and pressure are positive down.',
    });
  }
  checkOneCast(scans, wet, depth);
  checkDepthOrder(scans, wet, depth);
  checkLimits(readings, kept, scans);

  const profile = binned(kept.map((scan) => [depth[scan], readings.speedAt(scan)]));
  const warnings = [...scans.warnings];
  const lists = Object.values(readings.measured);
  const gap = depth.findIndex((_, scan) => lists.some((list) => Number.isNaN(list[scan])));
  // An instrument's bad scans are routine, but each row of a short table shapes the profile.
  if (gap >= 0 && scans.mayBeTyped && depth.length <= mostTypedRows) {
    warnings.push(`${scans.place(gap)}: this row lacks a value. Every such row is left out.`);
  }
  const { temperature, salinity } = readings.measured;
  if (temperature && salinity) {
    const descending = (values: number[]): number[] => kept.map((scan) => values[scan]);
    warnings.push(...waterDoubts(path, descending(temperature), descending(salinity)));
  }
  const [top, deepest] = [profile.depths[0], profile.depths.at(-1)!];
  if (fromPressure && known === undefined) {
    warnings.push(
      `${path} gives no latitude, so its pressures became depths as at ${middleLatitude}°. They ` +
        `may be off by ${shown(gravitySpread * deepest, 2)} m. Give \`latitude\`.`,
    );
  }
  if (top > Math.max(10, deepest / 20)) {
    warnings.push(
      `The descent in ${path} begins at ${shown(top, 3)} m. The speed above is taken to be the same.`,
    );
  }
  return { ...profile, warnings };
}
