import type { Preference } from '@paraxial/runtime';

/** For a pipeline that names no propagator, in order. docs/schemes.md has the measurements. */
export const preferences: readonly Preference[] = [
  {
    propagator: { use: 'phase-shift' },
    reason: 'it is exact where the speed does not vary sideways',
  },
  {
    propagator: { use: 'fourier-fd' },
    dimensions: 3,
    reason: 'in 3-D it gives the best image for its cost',
  },
  {
    propagator: { use: 'implicit-fd', angle: 80 },
    reason: 'of the schemes that suit this job, it gives the best image for its cost',
  },
];
