import {
  definePlugin,
  meshOptions,
  rationalStepper,
  rationalTraversal,
  z,
  type Spectrum,
} from 'paraxial/plugin';
import { longestStep, stepOfLength } from './steps.ts';

/** Fourth-order elements need 7.5 points in the shortest wavelength for 0.1 dB. */
function depthStepFor({ most }: Spectrum, error: number): number {
  return ((2 * Math.PI) / most / 7.5) * Math.min(1.8, (error / 0.0115) ** 0.25);
}

export default definePlugin({
  kind: 'propagator',
  name: 'split-step-pade',
  summary: 'Long steps by a rational fit to the exact one-way operator, on fourth-order elements.',
  options: z.strictObject({
    ...meshOptions,
    terms: z.int().min(1).max(16).optional().describe('Fractions in each step, by hand.'),
    maxAngle: z
      .number()
      .min(10)
      .max(88)
      .default(80)
      .describe('The steepest wave that is carried, in degrees from the direction of the march.'),
  }),
  traits: ({ maxAngle }) => ({
    dimensions: [2],
    domain: 'frequency',
    precision: 'double',
    physics: ['lateral-variation'],
    boundaryForms: ['closure', 'stretch', 'mask'],
    defaultBoundary: 'pml',
    linear: true,
    dispersion: ({ sine }) => Math.sqrt(1 - sine ** 2),
    accurateAngle: maxAngle,
    order: { march: 'exact', lateral: 4 },
    pointsPerWavelength: 3,
  }),
  meshing: {
    physics: ['lateral-variation', 'density', 'attenuation'],
    boundaryForms: ['stretch', 'mask', 'history'],
    traverse: (options, passage) =>
      rationalTraversal(passage, options, (spectrum, error) => ({
        elements: 'compact',
        marched: 'flux',
        damps: true,
        widestAngle: options.maxAngle,
        depthStep: depthStepFor(spectrum, error),
        longestStep: (band, atMost) => longestStep(band, atMost, options.terms),
        stepOfLength: (band, length) => stepOfLength(band, length, options.terms),
      })),
  },
  needs: ['field', 'slab', 'medium', 'survey'],
  create: (options, services) =>
    rationalStepper(services, options, {
      widestAngle: options.maxAngle,
      stepsFor(_omega, band) {
        const step = stepOfLength(band, services.field.marchStep, options.terms);
        return () => step;
      },
    }),
});
