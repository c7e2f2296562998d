import type { Passage, Traversal } from '@paraxial/core';
import type { Stage } from '../job/stages.ts';
import type { Wiring } from '../job/wiring.ts';
import { RunFailure } from '../failure.ts';

export function traverseEvenGrid(
  propagator: Stage<'propagator'>,
  _passage: Passage,
  _wiring: Wiring,
): Traversal {
  throw new RunFailure(`${propagator.plugin.name} cannot choose a grid in a waveguide.`);
}
