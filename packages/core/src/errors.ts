/** The keys that lead to a value in a pipeline, such as `['axes', 0, 'step']`. */
export type OptionPath = readonly (string | number)[];

export interface InputProblem {
  /** What is wrong, with the value found. A clause in lower case, with no full stop. */
  readonly problem: string;
  /** What the user can do about it. One or more full sentences. */
  readonly cure: string;
  /** The file, and the line, byte or trace in it: `zo.su, trace 17`. */
  readonly place?: string;
  /** The plugin option at fault. The runtime turns it into a line of the pipeline. */
  readonly option?: OptionPath;
}

// A global symbol survives a second copy of this module, where `instanceof` would not.
const inputErrorMark = Symbol.for('paraxial.InputError');

/** A message quotes its input, which may be of any length. */
const clipped = (text: string): string =>
  text.length > 4000 ? `${text.slice(0, 300)} … ${text.slice(-300)}` : text;

/** A fault in what the user gave. The command line prints it with no stack and exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(readonly details: InputProblem) {
    const place = details.place === undefined ? '' : `${details.place}: `;
    super(`${clipped(place)}${clipped(details.problem)}. ${clipped(details.cure)}`);
    Object.defineProperty(this, inputErrorMark, { value: true });
  }
}

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && inputErrorMark in error;
}

/** A number as messages show it: six significant digits, with no trailing zeros. */
export function shown(value: number, digits: number = 6): string {
  const wholeDigits = Math.abs(value) < 1e9 ? Math.ceil(Math.log10(Math.abs(value) + 1)) : 0;
  return String(Number(value.toPrecision(Math.max(digits, wholeDigits))));
}
