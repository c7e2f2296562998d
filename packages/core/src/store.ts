import type { Samples } from './tables.ts';

/**
 * Values that may be too many for memory, and then lie in a scratch file. Work on them a piece at a
 * time, such as a level or a frequency. Where they lie changes no result.
 */
export interface Store<Values extends Samples = Float32Array> {
  readonly length: number;
  /** All of them, if they are in memory. */
  readonly values?: Values;
  /**
   * `count` values from `first`, to be changed only if they are then written back: a view of memory, or else the start of `buffer`
   * if that is given, or else a copy.
   */
  read(first: number, count: number, buffer?: Float32Array): Values;
  write(first: number, values: Samples): void;
  /** Frees the disk, if that is where they lie, once they are needed no longer. */
  close?(): void;
}

/** Values in memory, seen as a store. */
export function storeOf<Values extends Samples>(values: Values): Store<Values> {
  return {
    length: values.length,
    values,
    read: (first, count) => values.subarray(first, first + count) as Values,
    write: (first, more) => values.set(more, first),
  };
}

export function asStore<Values extends Samples>(values: Values | Store<Values>): Store<Values> {
  return 'read' in values ? values : storeOf(values);
}

/** `length` of a store's values from `first`, with nothing read or copied. */
export function partOf<Values extends Samples>(
  store: Store<Values>,
  first: number,
  length: number,
): Store<Values> {
  if (store.values) return storeOf(store.read(first, length));
  return {
    length,
    read: (start, count, buffer) => store.read(first + start, count, buffer),
    write: (start, values) => store.write(first + start, values),
  };
}

/** Few system calls, yet a piece stays in the processor's cache. */
const valuesInPiece = 1 << 18;

/** A store from end to end. Each piece is valid until the next is taken. */
export function* piecesOf<Values extends Samples>(
  store: Store<Values>,
): Generator<[first: number, values: Values]> {
  const buffer = store.values ? undefined : new Float32Array(Math.min(valuesInPiece, store.length));
  for (let first = 0; first < store.length; first += valuesInPiece)
    yield [first, store.read(first, Math.min(valuesInPiece, store.length - first), buffer)];
}

/** The place of the first value that passes a test, or −1. */
export function findInStore(store: Store<Samples>, test: (value: number) => boolean): number {
  for (const [first, values] of piecesOf(store)) {
    const at = values.findIndex(test);
    if (at >= 0) return first + at;
  }
  return -1;
}
