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
import { chebyshevScreen, coefficientsOf, cureFor, isFitted } from './expansion.ts';
import { families } from './families.ts';
import { linearStepper } from './linear-step.ts';

const byName = z.strictObject(
  Object.fromEntries(
    families.flatMap(({ coefficients }) =>
      coefficients.map(({ name }) => [name, z.number().optional()]),
    ),
  ),
);

const details = `\
With c the slowness of a step's slowest speed, p = s/c and X = (kx² + ky²)/(ωc)²,
kz = ωc·√(1 − X) + ω·(s − c) + ω·Σ bₙ(p)·Xⁿ. It has no grid dispersion, and in 3-D no error with
azimuth. For p from 0.34 to 1, kz is within 1% to at least 54° with the printed coefficients, 60° with
the refit, and 64° with order 4. Below p = 1/3 the relation is held to what it is at 1/3: 59°, 63° and
53°. Neither form lets the field grow.

**The normalised step** takes \`order\` + 2 transforms. It gives each wavenumber one phase, whatever
speeds its waves are in, so it is not linear, has no adjoint, and fails at a strong, sharp contrast.
A shorter depth step does not help. Beside a wall between 1500 and 4500 m/s, at 30 Hz and after 300 m:

| Error of                                    | Normalised | Linear |
| ------------------------------------------- | ---------- | ------ |
| a beam at 30° on the fast side              | 4%         | 4%     |
| that beam, and one of equal kx on the other | 65%        | 3%     |
| a beam at 45° on the slow side              | 140%       | 9%     |

It also amplifies rounding errors there, order 4 more than order 2. So beside salt use the linear
form, or \`pspi\`. A step whose speeds span more than 3 to 1 always takes the linear form.

**The linear form** is unitary in its correction, and has an exact adjoint. It sums a series whose
terms take 2·\`order\` transforms each. Their number grows with the frequency, the depth step and the
contrast: at 3 to 1 and 10 m, order 2 takes about 16 at 30 Hz. A step that needs over 2000 is refused.

The refit is b₁ = (s − c)·(g0 + g1·p + g2·p²)/p² and b₂ = (s − c)·(h0 + h1·p + h2·p²)/p⁴. The other
names are those of equations 14 and D-11 in Zhang, Wang, Wang and Yao (2010), "Optimized Chebyshev
Fourier migration", Geophysics 75. In D-11, P1 is taken as f5·(p − 1)⁵/p, which gives the paper's angles.`;

export default definePlugin({
  kind: 'propagator',
  name: 'chebyshev-fourier',
  summary: 'Split-step Fourier with fitted terms in kx²: about 60° at any contrast.',
  details,
  options: z
    .strictObject({
      order: z
        .literal([2, 4])
        .default(2)
        .describe('Terms of the correction: about 60° with 2, and 66° with 4.'),
      form: z
        .enum(['normalised', 'linear'])
        .default('normalised')
        .describe("The paper's fast step, or a linear one that has an adjoint and costs far more."),
      coefficients: z
        .union([z.enum(['printed', 'refit']), byName])
        .default('printed')
        .describe(
          "The paper's, a refit of order 2, or numbers by name: f1, f2, P1 or g0, g1, g2, h0, " +
            'h1, h2 for order 2, and f1 to f5 for order 4.',
        ),
      referenceSpeed: referenceSpeedOption,
      precision: precisionOption,
    })
    .superRefine((options, context) => {
      const message = cureFor(options);
      if (message) context.addIssue({ code: 'custom', path: ['coefficients'], message });
    }),
  traits: (options) => ({
    ...screenTraits(chebyshevScreen(options)),
    precision: options.precision,
    linear: options.form === 'linear',
  }),
  coefficients: coefficientsOf,
  check: checkReferenceSpeed,
  needs: ['medium', 'survey', 'field', 'slab'],
  create(options, services) {
    const { medium, field, slab } = services;
    const reference = slowestReference(options.referenceSpeed, services);
    const screen = chebyshevScreen(options);
    if (options.form === 'linear') return linearStepper(field, slab, screen, reference);

    // Beyond the fitted range the normalised step turns rounding errors into noise within a few steps.
    const normalised = normalisedStep(field, slab, screen);
    const mayBeNeeded = !isFitted((options.referenceSpeed ?? medium.slowest) / medium.fastest);
    const linear = mayBeNeeded ? linearStepper(field, slab, screen, reference) : undefined;
    return {
      step(): void {
        const varies = slab.leastSlowness < slab.greatestSlowness;
        if (linear && varies && !isFitted(slab.leastSlowness / reference())) linear.step();
        else normalised(reference());
      },
    };
  },
});
