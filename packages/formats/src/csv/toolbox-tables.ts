import { InputError } from '@paraxial/core';
import type { Line } from './read-cells.ts';

/** The numbers with which a line begins. */
function leadingNumbers({ text }: Line): number[] {
  const numbers = text
    .trim()
    .split(/[\s,/]+/)
    .filter((word) => word !== '')
    .map(Number);
  const end = numbers.findIndex(Number.isNaN);
  return end < 0 ? numbers : numbers.slice(0, end);
}

/** In m/s: below any speed in water. */
const slowestWater = 1300;

/** The Toolbox's tables pass for plain ones, but have their ranges in km and say so nowhere. */
export function refuseToolboxTable(path: string, lines: readonly Line[]): void {
  const head = lines.filter(({ isComment }) => !isComment).slice(0, 3);
  if (head.length < 3) return;
  const [first, second, third] = head.map(leadingNumbers);
  const isBathymetry = /^\s*['"]?[LC][SL ]?['"]?\s*([!/].*)?$/i.test(head[0].text);
  const isSection =
    first.length === 1 &&
    second.length >= first[0] &&
    third.length === second.length &&
    third.length > 1 &&
    third.every((speed) => speed > slowestWater) &&
    (/\.ssp$/i.test(path) || second.some((range) => range > 0 && range < slowestWater));
  if (!(isBathymetry && second.length === 1) && !isSection) return;
  throw new InputError({
    place: path,
    problem: `this is a ${isSection ? '.ssp' : '.bty'} file of the Acoustics Toolbox, whose ranges are in km, and not a plain table`,
    cure:
      'Run or convert the .env file of the same name, which reads it. Or ' +
      (isSection
        ? 'write a row for each point, under the header "range_km, depth, speed".'
        : 'put the header "range_km depth" in place of its first two lines.'),
  });
}
