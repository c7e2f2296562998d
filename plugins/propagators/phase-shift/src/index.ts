import {
  definePlugin,
  fastFourierLength,
  precisionOption,
  uniformPhaseShift,
  z,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'propagator',
  name: 'phase-shift',
  summary: "Gazdag's exact step for a speed that changes with depth alone.",
  details: `Each lateral wavenumber is multiplied by exp(i·dz·√(k² − kx²)); evanescent ones decay.
It is exact at every angle. A model that varies sideways is refused.`,
  options: z.strictObject({ precision: precisionOption }),
  traits: ({ precision }) => ({
    dimensions: [2, 3],
    domain: 'frequency',
    precision,
    physics: ['time-axis'],
    boundaryForms: ['mask', 'periodic'],
    defaultBoundary: 'sponge',
    linear: true,
    reusable: true,
    dispersion: ({ sine }) => Math.sqrt(1 - sine ** 2),
    accurateAngle: 90,
    order: { march: 'exact', lateral: 'exact' },
    pointsPerWavelength: 2,
    fastLength: fastFourierLength,
  }),
  needs: ['field', 'slab'],
  create(_options, { field, slab }) {
    const shift = uniformPhaseShift(field);
    return {
      step: () => shift(slab.meanSlowness, 1),
      adjoint: () => shift(slab.meanSlowness, -1),
    };
  },
});
