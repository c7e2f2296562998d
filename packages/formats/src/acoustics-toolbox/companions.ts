import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { ListReader, type Lined, type Pairs } from '../fortran/list-reader.ts';
import { tidy } from '../text/decimal.ts';
import { readText } from '../text/decode.ts';
import { checkFluid, type FluidRow } from './media.ts';
import { letterAt, readCount, readLetters } from './records.ts';

/** Opens the file beside `path` with the same name, in any letter case, and another extension. */
export function openCompanion(path: string, extension: string): ListReader | undefined {
  const wanted = basename(path, extname(path)) + extension;
  const names = readdirSync(dirname(path));
  const name =
    names.find((found) => found === wanted) ??
    names.find((found) => found.toLowerCase() === wanted.toLowerCase());
  if (name === undefined) return undefined;
  const companion = join(dirname(path), name);
  return new ListReader(companion, readText(companion));
}

/** `count` values, of which none may be left out. */
function readAll(reader: ListReader, count: number, what: string): Lined<number[]> {
  const { values, line, spare } = reader.read(count, what);
  const given = values.filter((value) => value !== undefined);
  if (given.length < count) {
    throw reader.fault(line, `${given.length} of ${count} values are given (${what})`, 'Give all.');
  }
  if (spare > 0) reader.warn(line, `only the first ${count} numbers are used (${what}).`);
  return { value: given, line };
}

function requireRising(reader: ListReader, line: number, range: number, previous?: number): void {
  if (previous === undefined || range > previous) return;
  throw reader.fault(
    line,
    `the range ${range / 1000} km follows ${previous / 1000} km`,
    'Give the ranges in rising order, each once.',
  );
}

function warnOfMore(reader: ListReader, count: number): void {
  const row = reader.peek();
  if (row?.values.length) reader.warn(row.line, `only the first ${count} rows are used.`);
}

/** A `.bty` file. Its rows are a range and a depth, in metres. */
export interface Bathymetry extends Pairs {
  readonly file: string;
  /** In the long format, the half-space from each row's range on. Otherwise empty. */
  readonly halfspaces: readonly FluidRow[];
}

/** `deepest` is where the sound-speed profile ends, in metres. */
export function readBathymetry(reader: ListReader, deepest: number): Bathymetry {
  // The curvilinear form bends only the normals from which rays reflect, and not the seabed.
  const form = readLetters(reader, 'the form of the bathymetry');
  letterAt(reader, form, 0, 'LC', 'interpolation');
  const isLong = letterAt(reader, form, 1, 'SL ', 'format') === 'L';
  const count = readCount(reader, 'points');
  const rows: [number, number][] = [];
  const lines: number[] = [];
  const halfspaces: FluidRow[] = [];
  while (rows.length < count) {
    const what = `the range in km and the depth${isLong ? ', with the half-space,' : ''} of point ${rows.length + 1} of ${count}`;
    const { value, line } = readAll(reader, isLong ? 7 : 2, what);
    const [kilometres, depth, speed, shearSpeed, density, attenuation] = value;
    const range = tidy(1000 * kilometres);
    requireRising(reader, line, range, rows.at(-1)?.[0]);
    if (depth < 0 || depth > deepest) {
      throw reader.fault(
        line,
        `the seabed at ${depth} m lies outside the sound-speed profile, which runs from 0 to ${deepest} m`,
        'Give the range in km and then the depth in m, positive down, or extend the profile.',
      );
    }
    rows.push([range, depth]);
    lines.push(line);
    // Here the attenuation is in dB per wavelength, whatever the unit in the environment file.
    const fluid = { depth, speed, density, attenuation, line };
    if (isLong) halfspaces.push(checkFluid(reader, fluid, shearSpeed));
  }
  warnOfMore(reader, count);
  return { file: reader.path, rows, lines, halfspaces };
}

/** A `.ssp` file. */
export interface SpeedSection {
  readonly file: string;
  /** In metres. */
  readonly ranges: Lined<readonly number[]>;
  /** For each depth of the environment file's profile, the speeds at those ranges. */
  readonly speeds: readonly Lined<readonly number[]>[];
}

export function readSpeedSection(reader: ListReader, depths: readonly number[]): SpeedSection {
  const count = readCount(reader, 'profiles');
  const { value, line } = readAll(reader, count, 'the ranges of the profiles, in km');
  const ranges = value.map((kilometres) => tidy(1000 * kilometres));
  ranges.forEach((range, at) => requireRising(reader, line, range, ranges[at - 1]));
  const speeds = depths.map((depth) => readAll(reader, count, `the speeds at ${depth} m`));
  warnOfMore(reader, depths.length);
  return { file: reader.path, ranges: { value: ranges, line }, speeds };
}
