import { InputError, shown, z, type OptionPath } from '@paraxial/core';

/** One number, a list, or an even series. The caller describes it, with its unit. */
export const seriesOption = z.union([
  z.number(),
  z.array(z.number()).min(1),
  z.strictObject({
    from: z.number(),
    to: z.number(),
    step: z.number().positive().optional(),
    count: z.int().min(1).optional(),
  }),
]);

export type Series = z.output<typeof seriesOption>;

export interface SeriesRules {
  readonly option: OptionPath;
  readonly unit: string;
  /** The longest series that is not taken for a slip. */
  readonly most: number;
}

function evenSeries(
  { from, to, step, count }: Exclude<Series, number | number[]>,
  { option, unit, most }: SeriesRules,
): number[] {
  const refusal = (problem: string, cure: string): InputError =>
    new InputError({ problem, cure, option });
  if ((step === undefined) === (count === undefined)) {
    throw refusal(
      `the series has ${step === undefined ? 'neither a step nor a count' : 'both a step and a count'}`,
      'Write { from, to, step } or { from, to, count }.',
    );
  }
  const span = `from ${shown(from)} to ${shown(to)} ${unit}`;
  if (to < from) throw refusal(`the series runs backwards, ${span}`, 'Swap `from` and `to`.');
  if (count === 1 && to > from) {
    throw refusal(`one value cannot run ${span}`, 'Give a single number, or a larger count.');
  }
  // The slack keeps a last value that lies on `to`, whatever the rounding.
  const length = count ?? Math.floor((to - from) / step! + 1e-9) + 1;
  if (length > most) {
    throw refusal(
      `the series has ${shown(length)} values ${span}`,
      `The most is ${most}. Space them more widely, and check that they are in ${unit}.`,
    );
  }
  const spacing = step ?? (to - from) / Math.max(1, length - 1);
  return Array.from({ length }, (_, index) => Number((from + index * spacing).toPrecision(15)));
}

/** The values of a series, in the user's order. None comes twice. */
export function seriesValues(series: Series, rules: SeriesRules): number[] {
  const values =
    typeof series === 'number' || Array.isArray(series)
      ? [series].flat()
      : evenSeries(series, rules);
  const seen = new Set<number>();
  for (const value of values) {
    if (seen.has(value)) {
      throw new InputError({
        problem: `${shown(value)} ${rules.unit} comes twice`,
        cure: 'Give each value once.',
        option: rules.option,
      });
    }
    seen.add(value);
  }
  return values;
}

/** The step nearest to `rough` in ratio, of 1, 2 and 5 times a power of ten. */
export function roundStep(rough: number): number {
  const power = Math.floor(Math.log10(rough));
  const leading = rough / 10 ** power;
  const digit = [1, 2, 5].find((_, at) => leading ** 2 < [2, 10, 50][at]) ?? 10;
  return Number(`${digit}e${power}`);
}
