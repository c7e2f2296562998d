import { InputError, shown, type OptionPath } from 'paraxial/plugin';
import { constantCurve, type Curve } from './curve.ts';
import type { Tabulated } from './options.ts';
import { downwardCure, type Quantity } from './quantities.ts';

/** A place in the pipeline, or in a file. */
export type Where = { readonly option: OptionPath } | { readonly place: string };

/** What a table's first column holds. */
export type Along = 'depth' | 'range';

export function checkedValue(value: number, quantity: Quantity, where: Where): number {
  const fault = quantity.fault(value);
  if (fault === undefined) return value;
  const found = `the ${quantity.name} is ${shown(value)} ${quantity.unit}`;
  const problem = fault.remark === undefined ? found : `${found}, ${fault.remark}`;
  throw new InputError({ ...where, problem, cure: fault.cure });
}

const rises = (list: readonly number[]): boolean =>
  list.every((value, at) => at === 0 || value >= list[at - 1]) && list.at(-1)! > list[0];

export function areUsual(list: readonly number[], { usual }: Quantity): boolean {
  return usual !== undefined && list.every((value) => value >= usual[0] && value <= usual[1]);
}

/** Whether a table makes sense only with its columns exchanged. */
function looksSwapped({ knots, values }: Curve, along: Along, quantity: Quantity): boolean {
  if (!rises(values)) return false;
  if (along === 'depth') {
    if (!areUsual(knots, quantity) || areUsual(values, quantity)) return false;
    return values[0] < quantity.usual![0] / 2 || values.some((value) => quantity.fault(value));
  }
  // Ranges start at the source and outrun the depths.
  return values[0] === 0 && knots[0] > 0 && knots.every((knot) => knot < values.at(-1)!);
}

export function checkOrder(
  knots: readonly number[],
  along: Along,
  locate: (row: number) => Where,
): void {
  knots.forEach((knot, row) => {
    // A track may begin behind the source, but nothing lies above the surface.
    if (along === 'depth' && knot < 0) {
      const problem = `the depth is ${shown(knot)} m, which is negative`;
      throw new InputError({ ...locate(row), problem, cure: downwardCure });
    }
    if (row === 0 || knot >= knots[row - 1]) return;
    throw new InputError({
      ...locate(row),
      problem: `the ${along} ${shown(knot)} m follows ${shown(knots[row - 1])} m`,
      cure: `List the rows by rising ${along}.`,
    });
  });
}

export function checkedCurve(
  curve: Curve,
  along: Along,
  quantity: Quantity,
  locate: (row: number) => Where,
): Curve {
  const { knots, values } = curve;
  const terminator = knots.findIndex((knot, row) => knot === -1 && values[row] === -1);
  if (terminator >= 0) {
    throw new InputError({
      ...locate(terminator),
      problem: "the row -1 -1 is RAM's terminator, which ends a list in ram.in",
      cure: 'Remove it: a table here needs none, and holds one list.',
    });
  }
  if (looksSwapped(curve, along, quantity)) {
    throw new InputError({
      ...locate(0),
      problem:
        `the columns look swapped: the ${along} goes from ${shown(knots[0])} to ` +
        `${shown(knots.at(-1)!)} m, and the ${quantity.name} from ${shown(values[0])} to ` +
        `${shown(values.at(-1)!)} ${quantity.unit}`,
      cure: `Put the ${along} first in each row, and then the ${quantity.name}.`,
    });
  }
  checkOrder(knots, along, locate);
  values.forEach((value, row) => checkedValue(value, quantity, locate(row)));
  return curve;
}

function looksTransposed(
  rows: readonly (readonly number[])[],
  along: Along,
  quantity: Quantity,
): boolean {
  if (rows.length !== 2 || rows[0].length !== rows[1].length) return false;
  const [first, second] = rows;
  if (!rises(first)) return false;
  if (first.length > 2) {
    // Rows with a cell too many have the quantity in their second column, and not along a row.
    return areUsual(second, quantity) || !areUsual([first[1], second[1]], quantity);
  }
  // Two points make a square, which only the values can tell from its transpose.
  if (along === 'range') {
    // As it stands, the interface would lose nine tenths of its depth on a slope of over 80°.
    const isSheer = second[0] > 0 && first[1] - second[1] > 6 * second[0];
    return first[0] === 0 && isSheer && first[1] > 10 * second[1];
  }
  const isOdd = quantity.fault(first[1]) !== undefined || first[1] < (quantity.usual?.[0] ?? 0);
  return areUsual(second, quantity) && isOdd;
}

/** Refuses a file whose two rows are really its columns. `place` is that of the first. */
export function checkUpright(
  columns: readonly (readonly number[])[],
  along: Along,
  quantity: Quantity,
  place: string,
): void {
  if (columns[0].length !== 2) return;
  const rows = [0, 1].map((row) => columns.map((column) => column[row]));
  if (areUsual(columns.at(-1)!, quantity) || !looksTransposed(rows, along, quantity)) return;
  throw new InputError({
    place,
    problem: `the table looks transposed: it has a row of ${along}s and a row of ${quantity.name}s`,
    cure: `Give each point a row of its own, with its ${along} and then its ${quantity.name}.`,
  });
}

/** A number, or rows of two, as the pipeline gives them. */
export function inlineCurve(
  given: Tabulated,
  along: Along,
  quantity: Quantity,
  option: OptionPath,
): Curve {
  if (typeof given === 'number') return constantCurve(checkedValue(given, quantity, { option }));
  const form = `[${along}, ${quantity.name}]`;
  if (given.length === 0) {
    const cure = `Give one number, or at least one row ${form}.`;
    throw new InputError({ option, problem: 'the table is empty', cure });
  }
  if (looksTransposed(given, along, quantity)) {
    const start = [0, 1].map((point) => `[${given[0][point]}, ${given[1][point]}]`).join(', ');
    throw new InputError({
      option,
      problem: `the table looks transposed: it has two rows of ${given[0].length} numbers`,
      cure: `Give a row ${form} for each point: [${start}${given[0].length > 2 ? ', …' : ''}].`,
    });
  }
  const locate = (row: number): Where => ({ option: [...option, row] });
  const odd = given.findIndex((row) => row.length !== 2);
  if (odd >= 0) {
    throw new InputError({
      ...locate(odd),
      problem: `the row [${given[odd].join(', ')}] is not a pair of numbers`,
      cure: `Write each row as ${form}, with decimal points and no commas inside a number.`,
    });
  }
  const curve = { knots: given.map((row) => row[0]), values: given.map((row) => row[1]) };
  return checkedCurve(curve, along, quantity, locate);
}
