import {
  bearingOptions,
  checkResultSize,
  definePlugin,
  gridTable,
  nodeCount,
  onBearings,
  pressureListener,
  receiverOptions,
  shown,
  sourceFrequencies,
  waveletOption,
  z,
} from 'paraxial/plugin';
import { pulseOf } from './pulse.ts';
import { synthesise } from './synthesis.ts';
import { windowOf } from './window.ts';

export default definePlugin({
  kind: 'imager',
  name: 'time-series',
  summary: 'Pressure against time at hydrophones in the ocean, summed from a band of frequencies.',
  details: `The source's pulse s(t) is 1 at its centre, t = 0, and in free space the trace is s(t − R/c)/R.
The frequencies must rise evenly. The traces last 1/step seconds, and any sound outside that window
wraps around into it. The column \`pressure\` is on the axes (t, range, depth). With several ranges
or a \`reductionSpeed\`, the first axis is \`reduced_time\`, t − range/speed, and the title gives the speed.`,
  options: z.strictObject({
    ...receiverOptions,
    ...bearingOptions,
    wavelet: waveletOption
      .optional()
      .describe("The source's pulse. If not given, an impulse with a Hann taper over the band."),
    sampleInterval: z
      .number()
      .positive()
      .optional()
      .describe('In seconds. The default gives about 8 samples to the shortest period.'),
    reductionSpeed: z
      .number()
      .min(100)
      .optional()
      .describe(
        "In m/s. With several ranges the default is the water's greatest speed, rounded up.",
      ),
    start: z
      .number()
      .optional()
      .describe('The first value of the time axis, in seconds. By default, just before the sound.'),
  }),
  directions: ['forward'],
  needs: ['host', 'waveguide', 'source', 'sides'],
  create: (options, whole) =>
    onBearings(options, whole, (sea) => {
      const spectra = pressureListener(options, sea);
      const pulse = pulseOf(sourceFrequencies(sea.source), options.wavelet?.ricker, sea.host);
      const window = windowOf(options, spectra.arrays[0], pulse, sea);
      const speed = window.reductionSpeed;
      const result = {
        title:
          speed === Infinity
            ? 'Pressure'
            : `Pressure, with time reduced at ${shown(speed, 12)} m/s`,
        name: 'traces',
        axes: [window.axis, ...spectra.results[0].axes.slice(1)],
        columns: [{ name: 'pressure', unit: '' }],
      };
      checkResultSize(nodeCount(result.axes));
      return {
        ...spectra,
        results: [result],
        finish: (merged, zeros) => [
          gridTable(result, [synthesise(spectra.finish!(merged, zeros)[0], pulse.weights, window)]),
        ],
      };
    }),
});
