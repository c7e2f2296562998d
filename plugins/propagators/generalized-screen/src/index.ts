import {
  checkReferenceSpeed,
  definePlugin,
  normalisedStep,
  precisionOption,
  referenceSpeedOption,
  screenTraits,
  slowestReference,
  z,
} from 'paraxial/plugin';
import { generalizedScreen } from './expansion.ts';

const details = `\
The square root is expanded in s² − c², with c the slowness of a step's slowest speed. It is exact where
the speed changes with depth alone, and never lets the field grow. kz is within 1% up to these angles:

| Slowest over local speed | Order 1 | 2   | 3   | 4   |
| ------------------------ | ------- | --- | --- | --- |
| 0.9                      | 44°     | 58° | 65° | 69° |
| 0.7                      | 22°     | 30° | 37° | 44° |
| 0.5                      | 14°     | 17° | 20° | 23° |

Each term is infinite at the branch point, where a wave at the slowest speed travels sideways. The
terms therefore stop growing at 80° in that medium, and evanescent waves only decay.

The step has the normalisation of de Hoop, Le Rousseau and Wu, as Zhang et al. (2010) give it. That
turns each wavenumber by one phase, so it is not linear and has no adjoint, and waves that share a
wavenumber but lie in different speeds corrupt each other. At strong contrasts use \`pspi\`.`;

export default definePlugin({
  kind: 'propagator',
  name: 'generalized-screen',
  summary: 'Split-step Fourier with a series in the contrast: wide angles at weak contrasts.',
  details,
  options: z.strictObject({
    order: z
      .int()
      .min(1)
      .max(4)
      .default(2)
      .describe('Terms of the series. A step takes this many transforms, and two more.'),
    referenceSpeed: referenceSpeedOption,
    precision: precisionOption,
  }),
  traits: ({ order, precision }) => ({
    ...screenTraits(generalizedScreen(order)),
    precision,
    linear: false,
  }),
  check: checkReferenceSpeed,
  needs: ['survey', 'field', 'slab'],
  create({ order, referenceSpeed }, services) {
    const reference = slowestReference(referenceSpeed, services);
    const step = normalisedStep(services.field, services.slab, generalizedScreen(order));
    return { step: () => step(reference()) };
  },
});
