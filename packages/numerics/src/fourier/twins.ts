import type { Field } from '@paraxial/core';
import { realScalars, type Block, type Index, type Real } from '@paraxial/simd';
import type { LateralFourier } from './lateral.ts';

/**
 * A line of the spectrum as pairs of kx and −kx, by rising kx², so that what depends on kx² alone is
 * worked out once for both. Zero and the Nyquist harmonic are their own twins: load both of a pair
 * before storing either.
 */
export interface Twins {
  readonly count: number;
  /** In rad²/m², one for each pair. */
  readonly xSquares: Block<Real>;
  /** Two places in the line for each pair. */
  readonly places: Block<Index>;
}

export function twinsOf({ workspace }: Field, fourier: LateralFourier): Twins {
  const count = Math.floor(fourier.lineLength / 2) + 1;
  const pairs = Array.from({ length: count }, (_, harmonic) =>
    [harmonic, -harmonic].map((signed) => fourier.alongX.placeOf(signed)),
  );
  const squares = pairs.map(([place]) => fourier.xSquares.numbers[place]);
  return {
    count,
    xSquares: workspace.table(realScalars, squares),
    places: workspace.indexTable(pairs.flat()),
  };
}
