import {
  axisThrough,
  definePlugin,
  dipError,
  gaussLegendre,
  gridTable,
  InputError,
  shown,
  z,
  type PropagatorTraits,
  type TableDescription,
} from 'paraxial/plugin';

const points = z.number().min(2).max(1000);
const plotted = [2.5, 3, 3.5, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30];

export default definePlugin({
  kind: 'imager',
  name: 'dip-error',
  summary: "Judges a 3-D scheme's coefficients by how far its grid turns a dipping event.",
  details: `The measure is the mean, over all azimuths and over sines of the dip up to \`sine\`, of the angle
between a plane wave on the grid and that of the scheme's own equation. It is how Bécache, Collino and
Joly chose b1 for \`multiway-fd\`. A pipeline with this imager has a propagator and an optimizer, and no
environment or starter. Its first result holds the coefficients.`,
  options: z.strictObject({
    pointsPerWavelength: z
      .union([points, z.array(points).min(1)])
      .describe('Nodes along x in a wavelength: one number, or a list to average over.'),
    sine: z.number().positive().max(0.99).default(0.9).describe('The sine of the steepest dip.'),
    stepRatio: z.number().positive().default(1).describe('dz/dx.'),
    aspect: z.number().positive().default(1).describe('dy/dx.'),
  }),
  directions: [],
  needs: ['scheme'],
  create({ pointsPerWavelength, sine: steepest, stepRatio, aspect }, { scheme }) {
    if (!scheme.traits.sampledDispersion) {
      throw new InputError({
        problem: `${scheme.name} declares no relation on a grid`,
        cure: 'Use the imager phase-error.',
      });
    }
    // A rectangular grid has two mirrors, so one quadrant stands for all.
    const azimuths = Array.from({ length: 12 }, (_, at) => 7.5 * (at + 0.5));
    const waves = gaussLegendre(16).flatMap(({ node, weight }) =>
      azimuths.map((azimuth) => ({
        wave: { sine: steepest * node, contrast: 1, azimuth, aspect },
        share: weight / azimuths.length,
      })),
    );
    const meanAt = ({ dispersion, sampledDispersion }: PropagatorTraits, lateral: number): number =>
      waves.reduce((sum, { wave, share }) => {
        const sampled = sampledDispersion!(wave, { lateral, march: lateral / stepRatio });
        return sum + share * dipError(wave.sine, sampled, dispersion(wave));
      }, 0);
    const samplings = [pointsPerWavelength].flat();
    const mean = (traits: PropagatorTraits): number =>
      samplings.reduce((sum, lateral) => sum + meanAt(traits, lateral), 0) / samplings.length;

    const curve: TableDescription = {
      name: 'error',
      title: 'Mean dip error',
      axes: [axisThrough('points_per_wavelength', '', plotted)],
      columns: ['start', 'designed'].map((name) => ({ name, unit: 'deg' })),
      chart: { logarithmic: true },
    };
    return {
      judge: (traits) => ({ value: mean(traits) }),
      verdict: (traits) => ({
        value: mean(traits),
        text: `the mean dip error is ${shown(mean(traits), 4)}°`,
      }),
      results: [curve],
      compare: (...schemes) => [
        gridTable(
          curve,
          schemes.map((traits) => Float64Array.from(plotted, (each) => meanAt(traits, each))),
        ),
      ],
    };
  },
});
