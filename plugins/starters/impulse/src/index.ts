import {
  coordinate,
  definePlugin,
  lateralAxisOf,
  periodOption,
  requireOnAxis,
  rickerBand,
  rickerSpectrum,
  selectBand,
  spectraTable,
  waveletOption,
  windowedSinc,
  wrapFreePeriod,
  z,
  zeroOffsetSurvey,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'starter',
  name: 'impulse',
  summary: 'A zero-offset section that holds one wavelet on one trace.',
  details: `Migrating it shows a scheme's impulse response. In a uniform medium of speed v the exact
one is a semicircle of radius v·time/2. A position between nodes is interpolated.`,
  options: z.strictObject({
    position: z.number().describe('x of the trace, in metres.'),
    time: z
      .number()
      .nonnegative()
      .describe('Two-way time of the centre of the wavelet, in seconds.'),
    wavelet: waveletOption.describe('The wavelet.'),
    period: periodOption,
  }),
  direction: 'forward',
  needs: ['medium'],
  create({ position, time, wavelet, period: givenPeriod }, { medium }) {
    const x = lateralAxisOf(medium);
    requireOnAxis(x, position, 'position');
    // A Ricker wavelet has died away two of its periods from its centre.
    const period = givenPeriod ?? Math.max(time, wrapFreePeriod(medium)) + 2 / wavelet.ricker;
    const { frequencies } = selectBand(rickerBand(wavelet.ricker), period, Infinity);
    const spike = Float32Array.from({ length: x.count }, (_, node) =>
      windowedSinc((coordinate(x, node) - position) / x.step),
    );
    return {
      survey: zeroOffsetSurvey(medium, [x], frequencies, period),
      firstField(unit) {
        const real = new Float32Array(unit.frequencies.length * x.count);
        const imaginary = new Float32Array(real.length);
        unit.frequencies.forEach((frequency, index) => {
          // The 2 stands for the negative frequencies. Reversed in time, a delay is exp(−iωt).
          const size = (2 / period) * rickerSpectrum(wavelet.ricker, frequency);
          const phase = -2 * Math.PI * frequency * time;
          real.set(
            spike.map((value) => value * size * Math.cos(phase)),
            index * x.count,
          );
          imaginary.set(
            spike.map((value) => value * size * Math.sin(phase)),
            index * x.count,
          );
        });
        return spectraTable([x], { real, imaginary });
      },
    };
  },
});
