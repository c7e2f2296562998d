import type { OptionPath } from '@paraxial/core';
import type { Imported } from '@paraxial/runtime';

/** A pipeline value with the line that gave it. A table has a line for each row. */
export class Sourced {
  constructor(
    readonly value: unknown,
    readonly file: string,
    readonly lines: number | readonly number[],
  ) {}
}

/** What an importer makes of a file. */
export interface Translation extends Pick<Imported, 'companions' | 'warnings'> {
  readonly title: string;
  /** A pipeline, in which any value may be `Sourced`. */
  readonly tree: Readonly<Record<string, unknown>>;
  /** Comments for a converted pipeline, each above the key at its dotted path. */
  readonly remarks: Readonly<Record<string, string>>;
  settle: Imported['settle'];
}

/** The part of a pipeline's values at `path`, if it has one. */
export function valueAt(values: unknown, ...path: OptionPath): unknown {
  return path.reduce((holder, step) => (holder as Record<string, unknown>)?.[step], values);
}

/** The tree without its sources, and without the keys that have no value. */
export function plainValues(node: unknown): unknown {
  if (node instanceof Sourced) {
    return typeof node.lines === 'number' ? plainValues(node.value) : node.value;
  }
  if (Array.isArray(node)) return node.map(plainValues);
  if (typeof node !== 'object' || node === null) return node;
  return Object.fromEntries(
    Object.entries(node)
      .filter(([, child]) => child !== undefined)
      .map(([key, child]) => [key, plainValues(child)]),
  );
}

/** The place of the innermost `Sourced` on the way to `path`. */
export function placeIn(node: unknown, path: OptionPath): string | undefined {
  if (node instanceof Sourced) {
    const { value, file, lines } = node;
    if (typeof lines === 'number') return placeIn(value, path) ?? `${file}, line ${lines}`;
    return `${file}, line ${lines[Number(path[0])] ?? lines[0]}`;
  }
  if (path.length === 0 || node === undefined) return undefined;
  return placeIn(valueAt(node, path[0]), path.slice(1));
}
