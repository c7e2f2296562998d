import {
  definePlugin,
  lateralAxesOf,
  nodeCount,
  polar,
  rickerBand,
  rickerSpectrum,
  selectBand,
  spectraTable,
  wrapFreePeriod,
  z,
  zeroOffsetSurvey,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'starter',
  name: 'my-plugin',
  summary: 'A zero-offset section with one flat event.',
  options: z.strictObject({
    time: z.number().nonnegative().default(0.5).describe('Two-way time of the event, in seconds.'),
    peak: z.number().positive().default(10).describe('Peak frequency of its wavelet, in Hz.'),
  }),
  direction: 'forward',
  needs: ['medium'],
  create({ time, peak }, { medium }) {
    const lateral = lateralAxesOf(medium);
    const nodes = nodeCount(lateral);
    const period = Math.max(time, wrapFreePeriod(medium)) + 2 / peak;
    const { frequencies } = selectBand(rickerBand(peak), period, Infinity);
    return {
      // It divides the frequencies into work units, and halves the speeds.
      survey: zeroOffsetSurvey(medium, lateral, frequencies, period),
      firstField(unit) {
        const real = new Float32Array(unit.frequencies.length * nodes);
        const imaginary = new Float32Array(real.length);
        unit.frequencies.forEach((frequency, index) => {
          // The 2 stands for the negative frequencies. Reversed in time, a delay is exp(−iωt).
          const size = (2 / period) * rickerSpectrum(peak, frequency);
          const value = polar(size, -2 * Math.PI * frequency * time);
          real.fill(value.real, index * nodes, (index + 1) * nodes);
          imaginary.fill(value.imaginary, index * nodes, (index + 1) * nodes);
        });
        return spectraTable(lateral, { real, imaginary });
      },
    };
  },
});
