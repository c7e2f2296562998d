import {
  definePlugin,
  fourierTraits,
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
  traits: ({ precision }) =>
    fourierTraits({
      precision,
      physics: ['time-axis'],
      reusable: true,
      reference: undefined,
      dispersion: ({ sine }) => Math.sqrt(1 - sine ** 2),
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
