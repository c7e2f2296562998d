import {
  aspectFor,
  aspectOf,
  compactnessOption,
  definePlugin,
  precisionOption,
  splitDiffraction,
  sumOfFractions,
  thinLens,
  tridiagonalSystems,
  twoWay,
  z,
  type Survey,
} from 'paraxial/plugin';
import { angles, equations } from './equations.ts';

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

Lee and Suh (1985), Finite-difference migration by optimized one-way equations, U.S. Geological
Survey Open-File Report 85-289.`,
  options: z.strictObject({
    angle: z.literal(angles).default(65).describe('The equation, by its nominal angle in degrees.'),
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
  traits: ({ angle, compactness, precision }) => ({
    dimensions: [2, 3],
    domain: 'frequency',
    precision,
    physics: ['lateral-variation', 'time-axis'],
    boundaryForms: ['closure', 'stretch', 'mask'],
    defaultBoundary: 'pml',
    linear: true,
    reusable: true,
    dispersion: (wave) =>
      1 - sumOfFractions(twoWay(equations[angle].fractions, aspectFor(wave)), wave),
    accurateAngle: equations[angle].accurateAngle,
    order: { march: 2, lateral: Math.abs(compactness - 1 / 12) < 1e-4 ? 4 : 2 },
    pointsPerWavelength: 3,
    rowsAtOnce: tridiagonalSystems,
  }),
  needs: ['field', 'slab', 'survey'],
  create({ angle, dipFilter, compactness }, { field, slab, survey }) {
    const equation = twoWay(equations[angle].fractions, aspectOf(survey.grid));
    const damping = (dipFilter / 100) * midBandOmega(survey);
    const diffract = splitDiffraction(field, slab, equation, { compactness, damping });
    const lens = thinLens(field, slab);
    return {
      step(): void {
        diffract.step();
        lens(0, 1);
      },
      adjoint(): void {
        lens(0, -1);
        diffract.adjoint();
      },
    };
  },
});
