// How what a pipeline says is laid over what it extends.
import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { stageKinds, type OptionPath } from '@paraxial/core';
import { isRecord } from './records.ts';
import { inKnownCase, withDots } from './spelling.ts';

const isStage = (key: unknown): boolean => stageKinds.some((kind) => kind === key);

/** A stage given by its bare name, as a boundary's side may be too, takes options as well. */
export function withRoomForOptions(value: unknown, path: OptionPath): unknown {
  const namesPlugin = path.length === 1 ? isStage(path[0]) : path[0] === 'boundary';
  return typeof value === 'string' && namesPlugin ? { use: value } : value;
}

/**
 * The value of a key. Within a stage, a mapping with no `use` changes the inherited one key by key,
 * and `null` removes a key. Anything else replaces. `onOwn` gets the paths at which `own` prevails.
 */
export function inherit(
  key: string,
  inherited: unknown,
  own: unknown,
  onOwn: (path: OptionPath) => void,
): unknown {
  const merge = (below: unknown, above: unknown, path: OptionPath): unknown => {
    const base = withRoomForOptions(below, [key, ...path]);
    const changes = isRecord(above) && !inKnownCase('use', Object.keys(above));
    if (!isStage(key) || !changes || !isRecord(base)) {
      onOwn(path);
      return above;
    }
    const merged = new Map(Object.entries(base));
    for (const [written, value] of Object.entries(above)) {
      const same = Object.keys(base).find((name) =>
        inKnownCase(withDots(written), [withDots(name)]),
      );
      const before = merged.get(same ?? written);
      if (same !== undefined && same !== written && !(same in above)) merged.delete(same);
      merged.set(written, merge(before, value, [...path, written]));
      if (value === null) merged.delete(written);
    }
    return Object.fromEntries(merged);
  };
  return merge(inherited, own, []);
}

/** The name, from the folder `to`, of what is called `name` from the folder `from`. */
export function movedName(name: string, from: string, to: string): string {
  if (isAbsolute(name) || resolve(from) === resolve(to)) return name;
  const path = relative(to, resolve(from, name));
  return isAbsolute(path) || /^\.\.[/\\]/.test(path) ? path : `./${path}`;
}

/** Likewise for an entry of `plugins`. A package's name is the same from any folder. */
export function movedModule(entry: unknown, from: string, to: string): unknown {
  if (isRecord(entry)) {
    const key = inKnownCase('from', Object.keys(entry));
    return key ? { ...entry, [key]: movedModule(entry[key], from, to) } : entry;
  }
  if (typeof entry !== 'string') return entry;
  const isPath = entry.startsWith('.') || existsSync(resolve(from, entry));
  return isPath ? movedName(entry, from, to) : entry;
}
