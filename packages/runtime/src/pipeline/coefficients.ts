import { InputError, isInputError } from '@paraxial/core';
import { readColumns } from '@paraxial/formats';

/** Whether the value of a propagator's `coefficients` is a file's name, and not a set's. */
export function namesFile(value: unknown): value is string {
  return typeof value === 'string' && /[./\\]/.test(value);
}

/** Reads what a design wrote: a row for each coefficient, with its name and its value. */
export function readCoefficients(path: string): Record<string, number> {
  if (/\.(arrow|npy|rsf)$/i.test(path)) {
    throw new InputError({
      place: path,
      problem: 'coefficients are read from text',
      cure: 'Let the design write a .csv file, and name that.',
    });
  }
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

/** Makes a refusal of the option `coefficients` name the file that they came from. */
export function blameFile(error: unknown, path: string, scheme: string): unknown {
  if (!isInputError(error) || error.details.option?.[0] !== 'coefficients') return error;
  const { option, problem, cure } = error.details;
  const name = option[1] === undefined ? '' : `${option[1]}: `;
  return new InputError({
    place: path,
    problem: `${name}${problem}`,
    cure: `${cure} Check that the file was designed for ${scheme}, with these options.`,
  });
}
