import type { PropagatorTraits } from '@paraxial/core';
import { fastFourierLength } from '../fourier/mixed-radix.ts';
import { accurateAngle } from '../phase-error.ts';

/**
 * What a scheme declares that works on the lateral spectrum, about each slab's mean slowness. The
 * accurate angle follows from `dispersion`, and any trait that is given stands.
 */
export function fourierTraits(
  given: Pick<PropagatorTraits, 'dispersion'> & Partial<PropagatorTraits>,
): PropagatorTraits {
  const search = { tolerance: 0.01, scale: 'k', step: 0.25 } as const;
  return {
    dimensions: [2, 3],
    domain: 'frequency',
    precision: 'single',
    physics: ['lateral-variation'],
    boundaryForms: ['mask', 'periodic'],
    defaultBoundary: 'sponge',
    linear: true,
    reference: 'mean',
    accurateAngle: given.accurateAngle ?? Math.floor(accurateAngle(given, { contrast: 1 }, search)),
    order: { march: 'exact', lateral: 'exact' },
    pointsPerWavelength: 2,
    fastLength: fastFourierLength,
    ...given,
  };
}
