import { InputError, readColumns, shown, type ColumnFile } from 'paraxial/plugin';

/** The pressure times √range at one frequency, by rising depth in metres. */
export interface Samples {
  readonly frequency: number;
  readonly depths: number[];
  readonly real: number[];
  readonly imaginary: number[];
}

export interface Selection {
  readonly frequency?: number | readonly number[];
  readonly range?: number;
}

const fewestDepths = 4;

/** Equal to the six digits that a file or a message may have kept. */
const agrees = (first: number, second: number): boolean =>
  Math.abs(first - second) <= 5e-6 * Math.abs(second);

const distinct = (values: readonly number[]): number[] =>
  [...new Set(values)].sort((first, second) => first - second);

function listed(values: readonly number[], unit: string): string {
  const texts = values.map((value) => shown(value));
  if (texts.length > 8) texts.splice(4, texts.length - 5, '…');
  return `${texts.join(', ')} ${unit}`;
}

/** The values that are wanted, as the file has them. With none named, all that it has. */
function choose(
  name: 'frequency' | 'range',
  unit: string,
  column: readonly number[] | undefined,
  wanted: number | readonly number[] | undefined,
): number[] {
  const named = wanted === undefined ? undefined : [wanted].flat();
  if (column === undefined) {
    if (named?.length === 1) return named;
    const reduced = name === 'range' ? ' Give 0 if the file holds pressure × √range.' : '';
    throw new InputError({
      option: [name],
      problem: `the file has no ${name} column`,
      cure: `Give the one \`${name}\` of its field, in ${unit}.${reduced}`,
    });
  }
  const held = distinct(column);
  const find = (value: number): number => {
    const found =
      held.find((other) => other === value) ?? held.find((other) => agrees(other, value));
    if (found !== undefined) return found;
    throw new InputError({
      option: [name],
      problem: `the file has no field at ${shown(value)} ${unit}`,
      cure: `Choose from ${listed(held, unit)}.`,
    });
  };
  return named === undefined ? held : distinct(named.map(find));
}

function checkDepths(table: ColumnFile, rows: readonly number[], depths: readonly number[]): void {
  rows.forEach((row, at) => {
    const [place, depth] = [table.place(row), `${shown(depths[row])} m`];
    if (depths[row] < 0) {
      const cure = 'Depth is positive down: change the sign of an elevation.';
      throw new InputError({ place, problem: `the depth ${depth} is above the surface`, cure });
    }
    if (at > 0 && depths[row] === depths[rows[at - 1]]) {
      const cure =
        'Give each depth once, or tell the fields apart by a frequency or a range column.';
      throw new InputError({ place, problem: `the depth ${depth} comes a second time`, cure });
    }
  });
}

export function readSamples(
  path: string,
  selection: Selection,
): { range: number; fields: Samples[] } {
  const parts = ['depth', 're', 'im'];
  const columns = ['frequency', 'range', ...parts];
  const table = readColumns(path, { columns, unnamed: [parts, columns] });
  const [depths, real, imaginary] = parts.map((name) => table.values(name));
  const [frequencies, ranges] = ['frequency', 'range'].map((name) =>
    table.has(name) ? table.values(name) : undefined,
  );
  const impossible = depths.findIndex(
    (_, row) => (frequencies?.[row] ?? 1) <= 0 || (ranges?.[row] ?? 0) < 0,
  );
  if (impossible >= 0) {
    throw new InputError({
      place: table.place(impossible),
      problem: 'the frequency is not above zero, or the range is below zero',
      cure: 'Correct the row, or remove it.',
    });
  }
  const chosenRanges = choose('range', 'm', ranges, selection.range);
  if (chosenRanges.length > 1) {
    throw new InputError({
      option: ['range'],
      problem: `the file has fields at ${chosenRanges.length} ranges`,
      cure: `Give the \`range\` to start from: ${listed(chosenRanges, 'm')}.`,
    });
  }
  const [range] = chosenRanges;
  const atRange = [...depths.keys()].filter((row) => (ranges?.[row] ?? range) === range);
  const heldFrequencies = frequencies && atRange.map((row) => frequencies[row]);
  const spreading = range === 0 ? 1 : Math.sqrt(range);

  const fields = choose('frequency', 'Hz', heldFrequencies, selection.frequency).map(
    (frequency) => {
      const rows = atRange
        .filter((row) => (frequencies?.[row] ?? frequency) === frequency)
        .sort((first, second) => depths[first] - depths[second]);
      checkDepths(table, rows, depths);
      const isSilent = rows.every((row) => real[row] === 0 && imaginary[row] === 0);
      if (rows.length < fewestDepths || isSilent) {
        throw new InputError({
          place: table.place(rows[0]),
          problem: `the field at ${shown(frequency)} Hz ${isSilent ? 'is zero at every depth' : `has only ${rows.length} depths`}`,
          cure: 'Give the pressure from the surface down to where it has died away, at four depths or more in a wavelength.',
        });
      }
      return {
        frequency,
        depths: rows.map((row) => depths[row]),
        real: rows.map((row) => real[row] * spreading),
        imaginary: rows.map((row) => imaginary[row] * spreading),
      };
    },
  );
  return { range, fields };
}
