import {
  findInStore,
  InputError,
  isInputError,
  mistakenQuantity,
  piecesOf,
  possibleSpeeds,
  scaleSpeeds,
  shown,
  shownSpeeds,
  warnOfUnlikelySpeeds,
  type Host,
  type SpeedRange,
  type Store,
} from 'paraxial/plugin';
import type { Options as Chosen } from './options.ts';
import { speedUnit, type SpeedUnit } from './speed-unit.ts';

type Options = Pick<Chosen, 'file'> & { readonly unit: SpeedUnit };

const metresPerSecond: Record<SpeedUnit, number> = { 'm/s': 1, 'km/s': 1000, 'ft/s': 0.3048 };

/** Another way to decode the same bytes, tried only to explain a failure. */
export interface OtherReading {
  /** As the pipeline would state it: `byteOrder: big`. */
  readonly setting: string;
  read(): Store;
}

/** A file's numbers, before anything is done to them. */
export interface FileValues {
  readonly values: Store;
  /** Where the file states one, as it spells it. */
  readonly unit?: string;
  /** For messages: where in the file and in the model this value lies. */
  locate(index: number): string;
  readonly otherReadings: readonly OtherReading[];
}

/** Refuses values that cannot be speeds, warns of unlikely ones, and converts to m/s in place. */
export function acceptSpeeds(found: FileValues, chosen: Chosen, host: Host): void {
  const options = { file: chosen.file, unit: speedUnit(found.unit, chosen, host) };
  const factor = metresPerSecond[options.unit];
  const range = valueRange(found.values);
  if (!arePossible(range, factor)) throw diagnose(found, range, options);
  scaleSpeeds(found.values, factor);

  const converted = { slowest: factor * range.slowest, fastest: factor * range.fastest };
  const subject = factor === 1 ? options.file : `${options.file}, converted from ${options.unit},`;
  warnOfUnlikelySpeeds(converted, subject, 'If so, set `unit: ft/s`.', host);
}

function arePossible({ slowest, fastest }: SpeedRange, factor: number): boolean {
  return factor * slowest >= possibleSpeeds.slowest && factor * fastest <= possibleSpeeds.fastest;
}

/** Short loops are optimised after a few calls, where one long loop would start slowly. */
const chunk = 512;

/**
 * The range of positive values. Their bits sort as they do, with infinity and NaN above them and
 * all else below, so any such value spoils one end. Integers also cost less before optimisation.
 */
function valueRange(values: Store): SpeedRange {
  const bounds = Int32Array.of(2 ** 31 - 1, -(2 ** 31));
  for (const [, piece] of piecesOf(values)) {
    const bits = new Int32Array(piece.buffer, piece.byteOffset, piece.length);
    for (let first = 0; first < bits.length; first += chunk) {
      widen(bounds, bits, first, Math.min(first + chunk, bits.length));
    }
  }
  const [slowest, fastest] = new Float32Array(bounds.buffer);
  return { slowest, fastest };
}

function widen(bounds: Int32Array, bits: Int32Array, first: number, end: number): void {
  let low = bounds[0];
  let high = bounds[1];
  for (let index = first; index < end; index++) {
    const value = bits[index];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  bounds[0] = low;
  bounds[1] = high;
}

function diagnose(found: FileValues, range: SpeedRange, options: Options): InputError {
  const { file, unit } = options;
  const factor = metresPerSecond[unit];
  const isGarbled = !Object.values(metresPerSecond).some((each) => arePossible(range, each));
  for (const reading of isGarbled ? found.otherReadings : []) {
    const other = rangeOfReading(reading);
    if (!other || !(arePossible(other, factor) || areKilometres(other))) continue;
    return new InputError({
      place: file,
      problem:
        `the values cannot be speeds as they are read (the first is ${shown(found.values.read(0, 1)[0])}), ` +
        `but with \`${reading.setting}\` they are ${shownSpeeds(other)}`,
      cure: `Set \`${reading.setting}\`.`,
    });
  }
  return wrongUnit(range, options) ?? badValues(found, options);
}

function areKilometres(range: SpeedRange): boolean {
  return mistakenQuantity(range) === 'km/s' && arePossible(range, 1000);
}

function rangeOfReading(reading: OtherReading): SpeedRange | undefined {
  try {
    const values = reading.read();
    const range = valueRange(values);
    values.close?.();
    return range;
  } catch (error) {
    // A reading that the file's layout rules out explains nothing.
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** In s/m. Positive values below this are bytes misread, not slowness. */
const leastSlowness = 1 / possibleSpeeds.fastest;

function wrongUnit(range: SpeedRange, { file, unit }: Options): InputError | undefined {
  if (!(range.slowest >= leastSlowness && range.fastest < Infinity)) return undefined;
  const values = `the values are ${shownSpeeds(range)}`;
  if (mistakenQuantity(range) === 'slowness') {
    return new InputError({
      place: file,
      problem: `${values}, which looks like slowness`,
      cure: 'Give a file of speeds. If these are speeds in km/s, set `unit: km/s`.',
    });
  }
  if (unit !== 'km/s' && areKilometres(range)) {
    const problem = `${values}, which looks like km/s and not ${unit}`;
    return new InputError({ place: file, problem, cure: 'Set `unit: km/s`.' });
  }
  if (unit === 'km/s' && arePossible(range, 1)) {
    const problem = `in ${file} ${values}, which is too fast for km/s`;
    return new InputError({ option: ['unit'], problem, cure: 'Set `unit` to m/s or ft/s.' });
  }
  return undefined;
}

function badValues({ values, locate }: FileValues, { file, unit }: Options): InputError {
  const factor = metresPerSecond[unit];
  // Holes come first, so that one in a model of the wrong unit is still the value named.
  const isHole = (value: number): boolean => !(value > 0 && value < Infinity);
  const isOutlier = (value: number): boolean =>
    !arePossible({ slowest: value, fastest: value }, factor);
  const hasHoles = findInStore(values, isHole) >= 0;
  const isBad = hasHoles ? isHole : isOutlier;
  const first = findInStore(values, isBad);
  let count = 0;
  for (const [, piece] of piecesOf(values)) for (const each of piece) count += Number(isBad(each));
  const kind = hasHoles
    ? 'zero, negative, NaN or infinite'
    : `outside ${shownSpeeds(possibleSpeeds)} m/s`;
  const [bad] = values.read(first, 1);
  const value = Number.isFinite(bad) ? `${shown(bad)} ${unit}` : bad;
  return new InputError({
    place: `${file}, ${locate(first)}`,
    problem: `the speed is ${value}; ${count} of the ${values.length} values ${count === 1 ? 'is' : 'are'} ${kind}`,
    cure:
      count < 0.4 * values.length
        ? 'Give every node a true speed: fill in any null values, and any air above the ground.'
        : 'Check that this file is the velocity model, and that every node has a true speed.',
  });
}
