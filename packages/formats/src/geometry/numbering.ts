import type { LineNumbers } from '../contracts.ts';
import { coverAnArea, type Bins } from './lattice.ts';
import { extremes } from './line.ts';

/** Bin `i` has the number `first + i * increment`. */
export interface NumberRun {
  readonly first: number;
  readonly increment: number;
}

/** Bins, with the crosslines in their first direction and the inlines in their second. */
export interface NumberedBins {
  readonly bins: Bins;
  readonly runs?: readonly [crosslines: NumberRun, inlines: NumberRun];
}

function commonDivisor(first: number, second: number): number {
  return second === 0 ? first : commonDivisor(second, first % second);
}

function runOf(numbers: Int32Array): NumberRun {
  const first = extremes(numbers).least;
  const increment = numbers.reduce((found, number) => commonDivisor(number - first, found), 0);
  return { first, increment: increment || 1 };
}

/** Undefined where the numbers are those of a line, or something else that lies in their bytes. */
export function binsOfNumbers({ crosslines, inlines }: LineNumbers): NumberedBins | undefined {
  // The indices of the bins must fit 32 bits too.
  const spans = [crosslines, inlines].map(extremes).map(({ least, greatest }) => greatest - least);
  if (Math.max(...spans) >= 2 ** 31) return undefined;
  const runs = [runOf(crosslines), runOf(inlines)] as const;
  const indices = (numbers: Int32Array, { first, increment }: NumberRun): Int32Array =>
    numbers.map((number) => (number - first) / increment);
  const bins = [indices(crosslines, runs[0]), indices(inlines, runs[1])] as const;
  return coverAnArea(bins) ? { bins, runs } : undefined;
}
