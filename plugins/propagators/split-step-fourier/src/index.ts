import {
  definePlugin,
  fourierTraits,
  precisionOption,
  thinLens,
  uniformPhaseShift,
  z,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'propagator',
  name: 'split-step-fourier',
  summary:
    'A phase shift at the mean slowness, then a correction for the slowness at each position.',
  details: `With s₀ the mean slowness of a step, kz = √(ω²s₀² − kx²) + ω·(s − s₀). It is exact where the
speed changes with depth alone, and never lets the field grow. Its accurate angle shrinks as the
local speed departs from the mean: to 24° at a ratio of 0.9, and 11° at 0.5. Beside salt, use
\`implicit-fd\`.`,
  options: z.strictObject({ precision: precisionOption }),
  traits: ({ precision }) =>
    fourierTraits({
      precision,
      reusable: true,
      dispersion: ({ sine, contrast }) => Math.sqrt(contrast ** -2 - sine ** 2) + 1 - 1 / contrast,
    }),
  needs: ['field', 'slab'],
  create(_options, { field, slab }) {
    const shift = uniformPhaseShift(field);
    const lens = thinLens(field, slab);
    return {
      step(): void {
        shift(slab.meanSlowness, 1);
        lens(slab.meanSlowness, 1);
      },
      adjoint(): void {
        lens(slab.meanSlowness, -1);
        shift(slab.meanSlowness, -1);
      },
    };
  },
});
