import type { Field, PaddedAxis, Samples, Store } from '@paraxial/core';
import type { Builder, Complex, Cursor } from '@paraxial/simd';

/** Where an interior node lies in a row of the field. `position` counts those nodes, x fastest. */
export function paddedPosition(axes: readonly PaddedAxis[], position: number): number {
  const x = axes[axes.length - 1];
  if (axes.length === 1) return x.before + position;
  const line = Math.floor(position / x.interior.count);
  return (axes[0].before + line) * x.count + x.before + (position % x.interior.count);
}

/**
 * Writes into a kernel a loop over the interior nodes, x fastest, which moves `cursors` along.
 * `visit` gets the node's value in the field's first row, and `afterLine` follows each line.
 */
export function repeatInterior(
  k: Builder,
  { axes, values }: Field,
  cursors: readonly Pick<Cursor<unknown>, 'advance'>[],
  visit: (value: Cursor<Complex>) => void,
  afterLine?: () => void,
): void {
  const x = axes[axes.length - 1];
  const value = k.cursor(values, paddedPosition(axes, 0));
  k.repeat(axes.length === 1 ? 1 : axes[0].interior.count, [], () => {
    k.repeat(x.interior.count, [value, ...cursors], () => visit(value));
    value.advance(x.before + x.after);
    afterLine?.();
  });
}

/** A run of nodes along an axis. */
export interface Run {
  readonly first: number;
  readonly count: number;
}

/**
 * Returns what copies a window of one level of a store, and reads nothing beside it. The store's
 * lines have `width` values, and the level begins at `start`.
 */
export function windowReader(
  width: number,
): (store: Store<Samples>, start: number, window: readonly Run[], into: Samples) => void {
  let buffer: Float32Array | undefined;
  return (store, start, window, into) => {
    const [x, y = { first: 0, count: 1 }] = window.toReversed();
    const [runs, length] = x.count === width ? [1, y.count * width] : [y.count, x.count];
    if (!store.values && buffer?.length !== length) buffer = new Float32Array(length);
    for (let run = 0; run < runs; run++) {
      into.set(store.read(start + (y.first + run) * width + x.first, length, buffer), run * length);
    }
  };
}
