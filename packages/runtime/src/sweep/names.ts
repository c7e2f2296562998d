import { createHash } from 'node:crypto';
import { stringify } from 'yaml';
import { isRecord } from '../pipeline/records.ts';
import { withDots } from '../pipeline/spelling.ts';

const longestName = 100;

function wordsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(wordsOf);
  if (!isRecord(value)) return [String(value)];
  return Object.entries(value).flatMap(([key, item]) =>
    key.toLowerCase() === 'use' ? wordsOf(item) : [key, ...wordsOf(item)],
  );
}

/** Only what every file system and shell takes as it is, in one case. A minus sign stays. */
function plain(word: string): string {
  if (/^-?\d[\d.e+-]*(?<!\.)$/.test(word)) return word;
  const letters = word.normalize('NFKD').replaceAll(/\p{M}/gu, '').toLowerCase();
  return (letters.match(/[a-z\d]+(\.[a-z\d]+)*/g) ?? []).join('-');
}

/** The fewest last steps of a path that tell it from the others. */
function labelOf(path: string, paths: readonly string[]): string {
  const ending = (of: string, count: number): string =>
    withDots(of).split('.').slice(-count).join('-');
  const isTelling = (count: number): boolean =>
    /^(?!use$)[a-z]/i.test(ending(path, count)) &&
    paths.every((other) => other === path || ending(other, count) !== ending(path, count));
  let count = 1;
  while (count < withDots(path).split('.').length && !isTelling(count)) count++;
  return plain(ending(path, count)) || 'option';
}

/**
 * A folder's name for each member, such as `propagator-pspi_scale-0.95`. Where two would be alike, or
 * one too long, a digest of the values ends it.
 */
export function memberNames(members: readonly Readonly<Record<string, unknown>>[]): string[] {
  const names = members.map((values) =>
    Object.entries(values)
      .map(([path, value]) =>
        [labelOf(path, Object.keys(values)), ...wordsOf(value).map(plain)]
          .filter(Boolean)
          .join('-'),
      )
      .join('_'),
  );
  return names.map((name, index) => {
    if (name.length <= longestName && names.indexOf(name) === names.lastIndexOf(name)) return name;
    const digest = createHash('sha256').update(stringify(members[index])).digest('hex');
    // No plain name has two underscores together.
    return `${name.slice(0, longestName)}__${digest.slice(0, 10)}`;
  });
}
