import { InputError } from '@paraxial/core';
import { readColumns } from '@paraxial/formats';

/** Whether the value of a propagator's `coefficients` is a file's name, and not a set's. */
export function namesFile(value: unknown): value is string {
  return typeof value === 'string' && /[./\\]/.test(value);
}

/** Reads what a design wrote: a row for each coefficient, with its name and its value. */
export function readCoefficients(path: string): Record<string, number> {
  const file = readColumns(path, { columns: ['coefficient', 'value'], labelled: true });
  const values = file.values('value');
  const [{ labels }] = file.labels(/coefficient/i);
  const names = labels.map((label) => label.toLowerCase());
  const repeated = names.findIndex((name, row) => names.indexOf(name) !== row);
  if (repeated < 0) return Object.fromEntries(names.map((name, row) => [name, values[row]]));
  throw new InputError({
    place: file.place(repeated),
    problem: `a second value is given for "${labels[repeated]}"`,
    cure: 'Give each coefficient one row, with its name.',
  });
}
