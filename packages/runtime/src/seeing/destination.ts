import { extname, resolve } from 'node:path';
import { InputError } from '@paraxial/core';
import { obstacleTo, statOf } from '../output/obstacles.ts';

/** The absolute path of `--out`, which must have one of `extensions` and be none of `inputs`. */
export function checkedDestination(
  name: string,
  extensions: readonly string[],
  inputs: readonly string[],
): string {
  const path = resolve(name);
  const present = inputs.flatMap((input) => statOf(input) ?? []);
  const problem =
    obstacleTo(path, present)?.replace(' of this run', '') ??
    (extensions.includes(extname(name).toLowerCase())
      ? undefined
      : 'names no format that is drawn');
  if (problem === undefined) return path;
  const cure = `Choose another name, which ends in ${extensions.join(' or ')}.`;
  throw new InputError({ place: '--out', problem: `${path} ${problem}`, cure });
}
