// The words of one line, as Fortran's list-directed input divides them.
import { limits } from '../limits.ts';

/** `50`, `5.E+1`, `5d1` and `5.0+1` are all fifty. */
const real = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([-+]?\d+)|([-+]\d+))?$/i;
/** Nearly every line of a large file, which is worth reading the short way. */
const plainPair = /^[ \t]*(-?\d{1,30}(?:\.\d{0,30})?)[ \t]+(-?\d{1,30}(?:\.\d{0,30})?)[ \t]*$/;
const commentMarker = /[!#%]/;

/** The range of Fortran's single precision. Products of such numbers stay finite. */
const [smallest, largest] = [1e-38, 3.5e38];

export function parseReal(word: string): number | undefined {
  const match = real.exec(word);
  if (!match) return undefined;
  const exponent = match[2] ?? match[3];
  const value = Number(exponent === undefined ? word : `${match[1]}e${exponent}`);
  if (Math.abs(value) > largest) return undefined;
  return value !== 0 && Math.abs(value) < smallest ? 0 : value;
}

/** The values with which a line begins. */
export interface LineValues {
  /** Undefined where two commas skip a value. */
  readonly values: (number | undefined)[];
  /** Whether a slash ends them. */
  readonly closed: boolean;
  /** The first word that is not a number, unless a marker makes it a comment. */
  readonly stray?: string;
  /** How many values its repeat counts stand for. Past their limit, `values` stops short. */
  readonly repeated?: number;
}

export function withoutComment(line: string): string {
  const marker = line.search(commentMarker);
  return (marker < 0 ? line : line.slice(0, marker)).replaceAll('\u2212', '-').trim();
}

export function lineValues(line: string, decimalCommas: boolean): LineValues {
  const pair = plainPair.exec(line);
  if (pair) return { values: [Number(pair[1]), Number(pair[2])], closed: false };
  const plain = withoutComment(line);
  const text = decimalCommas ? plain.replaceAll(/(?<=\d),(?=\d)/g, '.') : plain;
  const slash = text.indexOf('/');
  const lead = (slash < 0 ? text : text.slice(0, slash)).replace(/(?<![\s,;])[\s,;]+$/, '');
  const values: (number | undefined)[] = [];
  let repeated = 0;
  for (const word of lead === '' ? [] : lead.split(/\s*[,;]\s*|\s+/)) {
    const star = word.indexOf('*');
    const repeats = star < 0 ? 1 : Number(/^\d+(?=\*)/.exec(word));
    const written = word.slice(star + 1);
    const value = parseReal(written);
    const isStray = (value === undefined && written !== '') || repeats < 1;
    if (star >= 0 && !isStray) repeated += repeats;
    if (isStray || repeated > limits.repeats.most) {
      return { values, closed: false, stray: word, repeated };
    }
    for (let count = 0; count < repeats; count++) values.push(value);
  }
  return { values, closed: slash >= 0, repeated };
}

/** The leading words of a line that are made of digits, split at blanks and semicolons only. */
function numericWords(line: string): string[] {
  const words = withoutComment(line)
    .replace(/\/.*/, '')
    .trim()
    .split(/[\s;]+/);
  const end = words.findIndex((word) => !/^[-+]?\.?\d/.test(word));
  return end < 0 ? words : words.slice(0, end);
}

/** The words such as `1500,5` on a line whose other values are not parted by commas. */
export function commaNumbers(line: string): string[] {
  if (!line.includes(',')) return [];
  const words = numericWords(line);
  if (words.length < 2 || words.some((word) => word.endsWith(','))) return [];
  return words.filter((word) => /^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(word));
}

/**
 * To Fortran a comma parts two values. It is taken for a decimal mark only in a file that has no
 * decimal point, and a number whose comma can neither part values nor mark thousands.
 */
export function usesDecimalCommas(lines: readonly string[]): boolean {
  const isSure = (line: string): boolean =>
    commaNumbers(line).some((word) => !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(word));
  const hasPoint = (line: string): boolean => numericWords(line).some((word) => word.includes('.'));
  return lines.some(isSure) && !lines.some(hasPoint);
}
