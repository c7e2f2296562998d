import { InputError, type Host } from 'paraxial/plugin';
import type { Options } from './options.ts';

export type SpeedUnit = NonNullable<Options['unit']>;

const perSecond = /^(\p{L}+?)(?:(?:\/|p|per)(?:s|sec|second)|[.*·]?s(?:\^?-1|⁻¹))$/u;
const lengths: readonly (readonly [RegExp, SpeedUnit])[] = [
  [/^(m|met(er|re)s?)$/, 'm/s'],
  [/^(km|kilomet(er|re)s?)$/, 'km/s'],
  [/^(f|ft|feet|foot)$/, 'ft/s'],
];

/** The option's unit, or else the one that the file states, or else m/s. */
export function speedUnit(stated: string | undefined, options: Options, host: Host): SpeedUnit {
  const { file, unit } = options;
  if (stated === undefined) return unit ?? 'm/s';
  const length = perSecond.exec(stated.toLowerCase().replaceAll(/\s/g, ''))?.[1] ?? '';
  const own = lengths.find(([spellings]) => spellings.test(length))?.[1];
  if (unit && own && unit !== own) {
    host.warn(`\`unit\` is ${unit} and is used, but the header of ${file} says ${own}.`);
  }
  const known = unit ?? own;
  if (known) return known;
  throw new InputError({
    place: file,
    problem: `the header gives the values in ${JSON.stringify(stated.slice(0, 40))}, which is not a known unit of speed`,
    cure: 'Give a file of speeds. If these are speeds, set `unit` to m/s, km/s or ft/s.',
  });
}
