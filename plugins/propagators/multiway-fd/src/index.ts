import {
  alongDirection,
  aspectFor,
  aspectOf,
  definePlugin,
  depthRoots,
  precisionOption,
  splitDiffraction,
  splittingOption,
  sumOfFractions,
  tridiagonalSystems,
  withThinLens,
  z,
  type PlaneWave,
  type Sampling,
} from 'paraxial/plugin';
import { bandedDiffraction } from './banded-step.ts';
import { equationOf, requireFitting } from './equations.ts';
import { halfBandwidthOf, lateralSchemes, squaredPhase, stencils } from './stencils.ts';

const usual = { b1: 0.3, a1: 0.08 };

const options = z.strictObject({
  lateral: z
    .enum(lateralSchemes)
    .default('modified-4')
    .describe(
      'The lateral scheme and its order. A modified one has the bandwidth of the classical one two orders lower.',
    ),
  depthOrder: z
    .literal([2, 4])
    .default(4)
    .describe('Order in depth: one solve for each fraction, or two.'),
  angle: z
    .literal([45, 60])
    .default(45)
    .describe('The family of equations, by its nominal angle in degrees.'),
  splitting: splittingOption
    .default('four-way')
    .describe("In 3-D: along the axes, as Brown's equation, or the diagonals as well."),
  form: z
    .enum(['conserving', 'printed'])
    .default('conserving')
    .describe("Where the speed varies sideways: a form that keeps the energy, or the paper's."),
  coefficients: z
    .strictObject({
      b1: z
        .number()
        .min(1 / 12)
        .max(5 / 12)
        .default(usual.b1)
        .describe(
          'For 45°: the α of an axis, on square cells. 0.25 is the most isotropic on a fine grid.',
        ),
      a1: z
        .number()
        .positive()
        .max(0.12)
        .default(usual.a1)
        .describe("For 60°: the β of an axis's first fraction."),
    })
    .prefault({})
    .describe('The free coefficient of four-way splitting, or the file that a design wrote.'),
  precision: precisionOption,
});

/** kz/k on a grid: each fraction sees the stencil's X, and each factor turns the phase by its own angle. */
function sampledCosine(
  chosen: z.output<typeof options>,
  wave: PlaneWave,
  sampling: Sampling,
): number {
  const stepPhase = (2 * Math.PI) / sampling.march;
  let delay = 0;
  for (const [direction, fractions] of equationOf(chosen, aspectFor(wave))) {
    const { sine, spacing } = alongDirection(direction, wave);
    const cellPhase = (2 * Math.PI * spacing) / sampling.lateral;
    const square = squaredPhase(stencils[chosen.lateral], sine * cellPhase) / cellPhase ** 2;
    for (const { alpha, beta } of fractions) {
      const phase = (stepPhase * alpha * square) / (1 - beta * square);
      for (const { real, imaginary } of depthRoots[chosen.depthOrder]) {
        delay += 2 * Math.atan2(-imaginary * phase, 1 + real * phase);
      }
    }
  }
  return 1 - delay / stepPhase;
}

export default definePlugin({
  kind: 'propagator',
  name: 'multiway-fd',
  summary: 'Implicit finite differences of high order, split along the axes and the diagonals.',
  details: `Splitting the 45° equation along x and y alone leaves it a 15° equation on the diagonals: it errs by
1% at 36°. With the two diagonals as well it reaches 48° at every azimuth, for four banded solves.
The 60° family reaches 61° with six fractions, and needs square cells. Four-way splitting at 45° takes
cells up to 1.73 times as long as wide. In 2-D, and along each axis of two-way splitting, the
equations are Padé's, with one fraction or two.

Of two schemes of one order, the modified one is both cheaper and more accurate. Order 4 in depth costs
as much as half the step would, and is more accurate. The diagonals have the longest step, so sample for them.

The printed modified schemes gain or lose a few percent of the norm where the speed varies sideways.
The conserving form has the same bandwidth, equals them where it does not vary, and is unitary. A
\`pml\` acts along every direction.

Bécache, Collino and Joly (1998), Higher-order numerical schemes and operator splitting for solving
3D paraxial wave equations in heterogeneous media, INRIA report RR-3497.`,
  options,
  coefficients: ({ angle, coefficients: { b1, a1 } }) => [
    angle === 45
      ? { name: 'b1', value: b1, lower: 1 / 12, upper: 5 / 12 }
      : { name: 'a1', value: a1, lower: 0.001, upper: 0.12 },
  ],
  traits: (chosen) => ({
    dimensions: [2, 3],
    domain: 'frequency',
    precision: chosen.precision,
    physics: ['lateral-variation', 'time-axis'],
    boundaryForms: ['closure', 'stretch', 'mask'],
    defaultBoundary: 'pml',
    linear: true,
    reusable: true,
    dispersion: (wave) => 1 - sumOfFractions(equationOf(chosen, aspectFor(wave)), wave),
    sampledDispersion: (wave, sampling) => sampledCosine(chosen, wave, sampling),
    accurateAngle: chosen.angle === 45 ? 47.5 : 65.3,
    order: { march: chosen.depthOrder, lateral: stencils[chosen.lateral].order },
    pointsPerWavelength: stencils[chosen.lateral].order === 2 ? 6 : 3,
    rowsAtOnce: tridiagonalSystems,
  }),
  check(chosen, { survey, host }) {
    const aspect = aspectOf(survey.grid);
    requireFitting(chosen, aspect);
    for (const [name, angle] of [
      ['b1', 45],
      ['a1', 60],
    ] as const) {
      const used =
        aspect !== undefined && chosen.splitting === 'four-way' && chosen.angle === angle;
      if (used || chosen.coefficients[name] === usual[name]) continue;
      host.warn(
        `multiway-fd's ${name} has no effect here. It serves only four-way splitting at ${angle}°, in 3-D.`,
      );
    }
  },
  needs: ['field', 'slab', 'survey'],
  create(chosen, { field, slab, survey }) {
    const { depthOrder, form } = chosen;
    const [aspect, stencil] = [aspectOf(survey.grid), stencils[chosen.lateral]];
    const equation = equationOf(chosen, aspect);
    // With three diagonals the mass is 1 + γ·D, which a faster kernel takes.
    const diffract =
      form === 'conserving' && halfBandwidthOf(stencil) === 1
        ? splitDiffraction(field, slab, equation, {
            depthOrder,
            compactness: (1 - stencil.lumped) / 4,
          })
        : bandedDiffraction(field, slab, equation, { stencil, depthOrder, form });
    return withThinLens(field, slab, diffract);
  },
});
