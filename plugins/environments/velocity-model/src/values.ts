import type { Store } from 'paraxial/plugin';

const single = new Float32Array(1);

/** For a few scattered values: on disk, each costs a system call. */
export function valueAt(store: Store, at: number): number {
  return store.values ? store.values[at] : store.read(at, 1, single)[0];
}
