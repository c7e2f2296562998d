import {
  aspectFor,
  aspectOf,
  checkReferenceSpeed,
  compactnessOption,
  definePlugin,
  fastFourierLength,
  fourWay,
  precisionOption,
  referenceSpeedOption,
  requireNearlySquare,
  slowestReference,
  splitDiffraction,
  splittingOption,
  sumOfFractions,
  thinLens,
  tridiagonalSystems,
  twoWay,
  uniformPhaseShift,
  z,
  type Fraction,
  type Real,
  type SplitEquation,
} from 'paraxial/plugin';
import {
  coefficientsOf,
  coefficientsOption,
  designable,
  type Coefficients,
} from './coefficients.ts';

/** Where α is zero the matrix is real, and a pivot could vanish. So little does no harm. */
const leastAlpha = 1e-7;

/** A slab whose contrast is this near to 1 everywhere needs no correction. */
const uniformWithin = 1e-6;

function fractionAt({ a0, a1, a2, b0, b1, b2 }: Coefficients, p: number): Fraction {
  return { alpha: Math.max(0, (1 - p) * (a0 + p * (a1 + p * a2))), beta: b0 + p * (b1 + p * b2) };
}

/** The same, in a kernel. */
function factorsAt(
  { a0, a1, a2, b0, b1, b2 }: Coefficients,
  p: Real,
): Record<keyof Fraction, Real> {
  const strength = p.times(a2).plus(a1).times(p).plus(a0);
  return {
    alpha: strength.times(p.negated().plus(1)).atLeast(leastAlpha),
    beta: p.times(b2).plus(b1).times(p).plus(b0),
  };
}

function split(
  fraction: Fraction,
  splitting: z.output<typeof splittingOption>,
  aspect: number | undefined,
): SplitEquation {
  return splitting === 'four-way' && aspect !== undefined
    ? fourWay(fraction, aspect, 0.3)
    : twoWay([fraction], aspect);
}

export default definePlugin({
  kind: 'propagator',
  name: 'fourier-fd',
  summary: 'Split-step about the slowest speed, then an implicit correction for steep waves.',
  details: `With p the slowest speed of a slab over the local one, and X = kx/k, it adds
−k·α·X²/(1 − β·X²) to the split-step kz, by one tridiagonal solve. The plain α is (1 − p)/2 and the
plain β is (1 + p + p²)/4; the optimised ones are quadratics in p too, fitted over all angles to 65°.
It is exact where the speed changes with depth alone. The correction is taken in a symmetric form,
which cannot let the field grow, however sharp the contrast.

In 3-D the correction is split along x and y, which puts steep dips on the diagonals too shallow.
\`splitting: four-way\` adds the diagonals and removes most of that.

Zhang, Wang, Wang and Yao (2010), Optimized Chebyshev Fourier migration, Geophysics 75(2), compare
this family with others.`,
  options: z.strictObject({
    coefficients: coefficientsOption,
    splitting: splittingOption
      .default('two-way')
      .describe('In 3-D: along the axes, or the diagonals as well, which needs dy/dx within 1.73.'),
    compactness: compactnessOption,
    referenceSpeed: referenceSpeedOption,
    precision: precisionOption,
  }),
  coefficients: ({ coefficients }) => designable(coefficientsOf(coefficients)),
  traits: ({ coefficients, splitting, precision }) => ({
    dimensions: [2, 3],
    domain: 'frequency',
    precision,
    physics: ['lateral-variation'],
    boundaryForms: ['mask'],
    defaultBoundary: 'sponge',
    linear: true,
    reusable: true,
    reference: 'slowest',
    dispersion(wave) {
      const { sine, contrast } = wave;
      const fraction = fractionAt(coefficientsOf(coefficients), contrast);
      const correction = sumOfFractions(split(fraction, splitting, aspectFor(wave)), wave);
      return Math.sqrt(contrast ** -2 - sine ** 2) + 1 - 1 / contrast - correction;
    },
    accurateAngle: 90,
    order: { march: 'exact', lateral: 'exact' },
    pointsPerWavelength: 2,
    rowsAtOnce: tridiagonalSystems,
    fastLength: fastFourierLength,
  }),
  check(options, services) {
    checkReferenceSpeed(options, services);
    if (options.splitting === 'four-way') requireNearlySquare(aspectOf(services.survey.grid) ?? 1);
  },
  needs: ['field', 'slab', 'survey'],
  create({ coefficients, splitting, compactness, referenceSpeed }, services) {
    const { field, slab, survey } = services;
    const aspect = aspectOf(survey.grid);
    const reference = slowestReference(referenceSpeed, services);
    const shift = uniformPhaseShift(field);
    const lens = thinLens(field, slab);
    const correction = splitDiffraction(
      field,
      slab,
      split({ alpha: 1, beta: 1 }, splitting, aspect),
      {
        compactness,
        contrast: { reference, factors: (p) => factorsAt(coefficientsOf(coefficients), p) },
      },
    );
    const varies = (): boolean => slab.leastSlowness < (1 - uniformWithin) * reference();
    return {
      step(): void {
        shift(reference(), 1);
        if (!varies()) return;
        lens(reference(), 1);
        correction.step();
      },
      adjoint(): void {
        if (varies()) {
          correction.adjoint();
          lens(reference(), -1);
        }
        shift(reference(), -1);
      },
    };
  },
});
