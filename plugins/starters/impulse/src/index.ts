import {
  columnValues,
  definePlugin,
  jinc,
  lateralAxesOf,
  periodOption,
  placeLaterally,
  positionOption,
  rickerBand,
  rickerSpectrum,
  selectBand,
  spectraTable,
  waveletOption,
  windowedSinc,
  wrapFreePeriod,
  z,
  zeroOffsetSurvey,
  type Axis,
} from 'paraxial/plugin';

/**
 * A spike on one node, less its wavenumbers above `wavenumber`, in rad/m. Those beyond the Nyquist
 * wavenumber of the coarser axis go too, so that the spike is round and is not aliased.
 */
function lowPassSpike(
  lateral: readonly Axis[],
  distances: Float64Array,
  wavenumber: number,
): Float64Array {
  const limit = Math.min(wavenumber, ...lateral.map(({ step }) => Math.PI / step));
  const box = lateral.reduce((share, { step }) => (share * limit * step) / Math.PI, 1);
  // The band is an interval on a line. On a plane it is a disc, which fills π/4 of its box.
  return lateral.length === 1
    ? distances.map((r) => box * (r === 0 ? 1 : Math.sin(limit * r) / (limit * r)))
    : distances.map((r) => box * (Math.PI / 4) * jinc(limit * r));
}

export default definePlugin({
  kind: 'starter',
  name: 'impulse',
  summary: 'A zero-offset section that holds one wavelet on one trace.',
  details: `Migrating it shows a scheme's impulse response. In a uniform medium of speed v the exact
one is a semicircle of radius v·time/2, or in 3-D a hemisphere. A position between nodes is
interpolated.

A spike holds every wavenumber, and a finite-difference scheme carries the evanescent ones as noise.
\`filtered\` keeps only those below 2ω/v, with the speed at the trace: the filtered point source of
Bécache, Collino and Joly (1998). It also drops any beyond the Nyquist wavenumber of the coarser axis.`,
  options: z.strictObject({
    position: positionOption.describe('x of the trace in metres, or `[x, y]` in 3-D.'),
    time: z
      .number()
      .nonnegative()
      .describe('Two-way time of the centre of the wavelet, in seconds.'),
    wavelet: waveletOption.describe('The wavelet.'),
    filtered: z.boolean().default(false).describe('Whether to remove the evanescent part.'),
    period: periodOption,
  }),
  direction: 'forward',
  needs: ['medium'],
  create({ position, time, wavelet, filtered, period: givenPeriod }, { medium }) {
    const lateral = lateralAxesOf(medium);
    const { node, distances, separable } = placeLaterally(lateral, position);
    // A Ricker wavelet has died away two of its periods from its centre.
    const period = givenPeriod ?? Math.max(time, wrapFreePeriod(medium)) + 2 / wavelet.ricker;
    const { frequencies } = selectBand(rickerBand(wavelet.ricker), period, Infinity);
    const survey = zeroOffsetSurvey(medium, lateral, frequencies, period);
    const speed = survey.speedFactor * columnValues(medium.slab(0, 1), 'speed')[node];
    const whole = separable(windowedSinc);
    return {
      survey,
      firstField(unit) {
        const real = new Float32Array(unit.frequencies.length * whole.length);
        const imaginary = new Float32Array(real.length);
        unit.frequencies.forEach((frequency, index) => {
          // The 2 stands for the negative frequencies. Reversed in time, a delay is exp(−iωt).
          const size = (2 / period) * rickerSpectrum(wavelet.ricker, frequency);
          const phase = -2 * Math.PI * frequency * time;
          const [cosine, sine] = [size * Math.cos(phase), size * Math.sin(phase)];
          const spike = filtered
            ? lowPassSpike(lateral, distances, (2 * Math.PI * frequency) / speed)
            : whole;
          for (let at = 0; at < spike.length; at++) {
            real[index * spike.length + at] = spike[at] * cosine;
            imaginary[index * spike.length + at] = spike[at] * sine;
          }
        });
        return spectraTable(lateral, { real, imaginary });
      },
    };
  },
});
