import { InputError, type TableDescription } from '@paraxial/core';

/** For a format that describes an axis by its first node and its step. */
export function requireEvenAxes(result: TableDescription, fileName: string, format: string): void {
  const unfit = result.axes.find(({ nodes, count }) => nodes !== undefined || count === 0);
  if (!unfit) return;
  throw new InputError({
    place: fileName,
    problem: `${format} holds evenly spaced, rising positions, but the result ${unfit.count === 0 ? 'has none' : 'has uneven or unordered ones'} along ${unfit.name}`,
    cure: `Give the ${unfit.name} as { from, to, step }, or write the result as .csv or .arrow.`,
  });
}
