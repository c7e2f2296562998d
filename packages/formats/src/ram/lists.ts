import type { ListReader, Pairs } from '../fortran/list-reader.ts';

/** What one of the file's lists holds. */
export interface ListKind {
  readonly name: string;
  readonly position: 'range' | 'depth';
  readonly unit: string;
  /** Values outside these bounds are in another unit, or in the wrong column. */
  readonly least: number;
  readonly most: number;
}

const kind = (name: string, unit: string, least: number, most: number): ListKind => ({
  name,
  position: 'depth',
  unit,
  least,
  most,
});

export const listKinds = {
  bathymetry: { ...kind('water depth', 'm', 0, 25_000), position: 'range' },
  waterSpeed: kind('water speed', 'm/s', 300, 3000),
  bottomSpeed: kind('bottom speed', 'm/s', 30, 20_000),
  density: kind('bottom density', 'g/cm³', 0.001, 30),
  attenuation: kind('bottom attenuation', 'dB per wavelength', 0, 150),
} as const satisfies Record<string, ListKind>;

function requireValue(reader: ListReader, list: ListKind, value: number, line: number): void {
  if (value >= list.least && value <= list.most) return;
  const inKilograms = list === listKinds.density && value >= 500;
  throw reader.fault(
    line,
    `the ${list.name} is ${value}${inKilograms ? ', which looks like kg/m³' : ` ${list.unit}`}`,
    inKilograms
      ? `Give it in g/cm³: ${value / 1000}.`
      : `Each line holds a ${list.position} in m and then the ${list.name} in ${list.unit}. ` +
          'Check that the columns are not swapped, and that no list before this is missing.',
  );
}

/** A lone −1 makes RAM take the next line's first number and lose that line, without a word. */
function refuseLoneEnd(reader: ListReader, list: ListKind): void {
  const row = reader.peek();
  if (!row || row.values.length !== 1 || row.closed || (row.values[0] ?? 0) >= 0) return;
  const following = reader.peek(row.line)?.values;
  if (following?.length === 1 && (following[0] ?? 0) < 0) return;
  throw reader.fault(
    row.line,
    `a lone ${row.values[0]} ends the list of ${list.name}, so RAM would swallow the next line`,
    'Write "-1 -1".',
  );
}

/** Reads pairs up to one whose first number is negative. */
export function readList(reader: ListReader, list: ListKind): Pairs {
  const what = `a ${list.position} and the ${list.name}, or "-1 -1" to end their list`;
  const rows: [number, number][] = [];
  const lines: number[] = [];
  const wide: number[] = [];
  const oneEach = `Put one ${list.position} and its ${list.name} on each line, and "!" before a comment that begins with a number.`;
  for (;;) {
    refuseLoneEnd(reader, list);
    const { values, line, spare } = reader.read(2, what);
    // A value that a slash leaves out keeps what it held, except in the bathymetry's array.
    const [position, value = list.position === 'depth' ? rows.at(-1)?.[1] : undefined] = values;
    if (spare > 1) {
      throw reader.fault(line, `${2 + spare} numbers stand where RAM reads one pair`, oneEach);
    }
    if (position !== undefined && position < 0) {
      if (rows.length > 0) break;
      throw reader.fault(
        line,
        `the list of ${list.name} is empty, since a negative ${list.position} ends it`,
        `Give at least one pair, with a ${list.position} of 0 or more.`,
      );
    }
    if (position === undefined || value === undefined) {
      throw reader.fault(line, `${reader.quote(line)} leaves out a value`, oneEach);
    }
    if (spare > 0) wide.push(line);
    requireValue(reader, list, value, line);
    const previous = rows.at(-1)?.[0] ?? 0;
    if (position < previous) {
      throw reader.fault(
        line,
        `in the list of ${list.name}, the ${list.position} ${position} m follows ${previous} m`,
        `Put the ${list.position}s first and in rising order, and end each list with "-1 -1".`,
      );
    }
    rows.push([position, value]);
    lines.push(line);
  }
  if (rows.length === 2 && wide.length === 2) {
    throw reader.fault(wide[0], `the list of ${list.name} seems to be written across`, oneEach);
  }
  // A third column is harmless. One wide row is more likely a number with a blank in it.
  if (wide.length > 0 && wide.length < rows.length) {
    throw reader.fault(wide[0], '3 numbers stand where RAM reads one pair', oneEach);
  }
  if (wide.length > 0) reader.warn(wide[0], 'a third number follows the pair, and is not used.');
  return { rows, lines };
}
