import {
  accurateAngle,
  aspectFor,
  aspectOf,
  compactnessOption,
  definePlugin,
  precisionOption,
  splitDiffraction,
  sumOfFractions,
  tridiagonalSystems,
  twoWay,
  withThinLens,
  z,
  type PlaneWave,
  type Survey,
} from 'paraxial/plugin';
import { coefficientsOption, designable, fractionsOf, orderOption } from './coefficients.ts';
import { angles } from './equations.ts';

const usualAngle = 65;

function midBandOmega({ units }: Survey): number {
  const frequencies = units.flatMap((unit) => unit.frequencies).sort((a, b) => a - b);
  return Math.PI * (frequencies[0] + frequencies.at(-1)!);
}

export default definePlugin({
  kind: 'propagator',
  name: 'implicit-fd',
  summary: 'Implicit finite differences, from the 15° equation to the optimised 90° one.',
  details: `It solves kz/k = 1 − Σ α·X²/(1 − β·X²), with X = kx/k, by one tridiagonal solve for each
fraction: one up to 65°, then two, three and four. Its accuracy does not depend on the lateral
contrast. Each fraction is taken in a unitary form, which equals the published one for a constant
speed and, unlike it, is stable across sharp contrasts.

The wide angles need a fine grid: kx² is within 1% from 5 points per wavelength, and the depth step
at the steepest angles from 18. Evanescent waves travel instead of decaying, which shows as steep
noise around sharp features; \`dipFilter\` removes it, and weakens steep events as it does so.

In 3-D the equation is split along x and y. On the diagonals it is then good to about 36° at best, whatever its
nominal angle, and images oblique dips poorly. Use \`multiway-fd\` or \`pspi\` there.

Lee and Suh (1985), Finite-difference migration by optimized one-way equations, U.S. Geological
Survey Open-File Report 85-289.`,
  options: z.strictObject({
    angle: z
      .literal(angles)
      .default(usualAngle)
      .describe('The equation, by its nominal angle in degrees.'),
    order: orderOption,
    coefficients: coefficientsOption,
    dipFilter: z
      .number()
      .min(0)
      .max(100)
      .default(0)
      .describe(
        'Damps steep waves: the imaginary part of the frequency, in percent of the middle of ' +
          'the band. At 5, a mid-band wave keeps 95% at 30° and 76% at 60° over one wavelength.',
      ),
    compactness: compactnessOption,
    precision: precisionOption,
  }),
  coefficients: (options) => designable(fractionsOf(options)),
  traits({ compactness, precision, ...choice }) {
    const fractions = fractionsOf(choice);
    const dispersion = (wave: PlaneWave): number =>
      1 - sumOfFractions(twoWay(fractions, aspectFor(wave)), wave);
    return {
      dimensions: [2, 3],
      domain: 'frequency',
      precision,
      physics: ['lateral-variation', 'time-axis'],
      boundaryForms: ['closure', 'stretch', 'mask'],
      defaultBoundary: 'pml',
      linear: true,
      reusable: true,
      dispersion,
      denominator: ({ sine }) =>
        fractions.reduce((product, { beta }) => product * (1 - beta * sine ** 2), 1),
      get accurateAngle() {
        return (
          accurateAngle(
            { dispersion },
            { contrast: 1 },
            { tolerance: 0.01, scale: 'k', step: 0.1 },
          ) - 0.01
        );
      },
      order: { march: 2, lateral: Math.abs(compactness - 1 / 12) < 1e-4 ? 4 : 2 },
      pointsPerWavelength: 3,
      rowsAtOnce: tridiagonalSystems,
    };
  },
  check({ angle, order, coefficients }, { host }) {
    const given = [
      coefficients && 'coefficients',
      order && 'order',
      angle !== usualAngle && 'angle',
    ];
    const [used, ...unused] = given.filter(Boolean);
    if (unused.length === 0) return;
    host.warn(
      `implicit-fd takes its equation from \`${used}\`, and not from \`${unused.join('` or `')}\`. Keep only one.`,
    );
  },
  needs: ['field', 'slab', 'survey'],
  create({ dipFilter, compactness, ...choice }, { field, slab, survey }) {
    const equation = twoWay(fractionsOf(choice), aspectOf(survey.grid));
    const damping = (dipFilter / 100) * midBandOmega(survey);
    const diffract = splitDiffraction(field, slab, equation, { compactness, damping });
    return withThinLens(field, slab, diffract);
  },
});
