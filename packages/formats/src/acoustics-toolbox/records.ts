// The kinds of record that the Toolbox's files share.
import type { InputError } from '@paraxial/core';
import type { Lined, ListReader } from '../fortran/list-reader.ts';
import { checkLimit } from '../limits.ts';
import { tidy } from '../text/decimal.ts';

export function unsupported(
  reader: ListReader,
  line: number,
  feature: string,
  cure: string,
): InputError {
  return reader.fault(line, `${feature} is not supported`, cure);
}

/** One number on a line of its own. The Toolbox's files often keep old values after it. */
export function readNumber(reader: ListReader, what: string): Lined {
  const { values, line } = reader.read(1, what);
  if (values[0] !== undefined) return { value: values[0], line };
  throw reader.fault(line, `${reader.quote(line)} leaves out ${what}`, 'Give its value.');
}

export function readCount(reader: ListReader, what: string): number {
  const count = readNumber(reader, `the number of ${what}`);
  checkLimit('positions', count.value, reader.place(count.line));
  return reader.whole(count, `the number of ${what}`, 1);
}

/** Positions in metres, rising, each once. */
export interface Positions extends Lined<readonly number[]> {
  readonly file: string;
}

/** A count, and then as many values, or the first and the last of an even series and a slash. */
export function readPositions(reader: ListReader, what: string, unit: 'm' | 'km'): Positions {
  const head = reader.peek();
  if (head && head.values.length > 1 && head.closed) {
    const cure = 'Put the count on a line of its own, as the Toolbox now requires.';
    throw unsupported(
      reader,
      head.line,
      'the old form, with a count and its values on one line,',
      cure,
    );
  }
  const count = readCount(reader, what);
  const { values, line } = reader.read(count, `the ${what}, or the first, the last and "/"`);
  const given = values.filter((value) => value !== undefined);
  const isSeries = count >= 3 && (given.length === 1 || given.length === 2);
  if (given.length !== count && !isSeries) {
    throw reader.fault(
      line,
      `${given.length} values are given for ${count} ${what}`,
      'Give them all, or only the first and the last, and then "/".',
    );
  }
  const [first, last = first] = given;
  const all = isSeries
    ? Array.from({ length: count }, (_, index) => first + ((last - first) * index) / (count - 1))
    : given;
  const metres = new Set(all.map((value) => tidy(unit === 'km' ? 1000 * value : value)));
  return { value: [...metres].sort((low, high) => low - high), line, file: reader.path };
}

/** Option letters, padded with blanks as Fortran pads them. */
export function readLetters(reader: ListReader, what: string): ReturnType<ListReader['text']> {
  const text = reader.text(what);
  return { ...text, value: text.value.padEnd(8) };
}

/** The letter at `index`, in upper case, if it is one of `known`. */
export function letterAt(
  reader: ListReader,
  { value, line }: Lined<string>,
  index: number,
  known: string,
  what: string,
): string {
  const letter = value[index].toUpperCase();
  if (known.includes(letter)) return letter;
  throw reader.fault(
    line,
    `letter ${index + 1} of ${reader.quote(line)} names no ${what}`,
    `Give one of ${[...known.trim()].join(', ')}, and check that no line above is missing.`,
  );
}
