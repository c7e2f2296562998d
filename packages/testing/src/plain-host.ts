import { sharedSamples, storeOf, type Host } from '@paraxial/core';

/** A host for a plugin that is created by hand: all is in memory, and all is done at once. */
export function plainHost(changes: Partial<Host>): Host {
  return {
    input: (path) => path,
    warn: () => {},
    once: (_, work) => work(),
    store: (length) => storeOf(sharedSamples(length)),
    later: (work) => work(),
    reserve: () => {},
    ...changes,
  };
}
