import {
  collectSlices,
  columnStore,
  definePlugin,
  gridTable,
  InputError,
  nodeCount,
  spectraTable,
  TraceTransform,
  z,
  type Imager,
  type TableDescription,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'imager',
  name: 'zero-offset-modelling',
  summary: 'A synthetic zero-offset section: the adjoint of migration.',
  details: `With the \`reflectivity\` starter, the propagator takes adjoint steps from the bottom of the
model up, and this imager records what reaches the top. The section is on the axes (t, x) or (t, y, x),
with a trace at each position of the model. It holds primaries only.`,
  options: z.strictObject({}),
  directions: ['adjoint'],
  needs: ['medium', 'survey'],
  create(_options, { medium, survey }): Imager {
    const { recording, units, period } = survey;
    if (!recording || period === undefined) {
      throw new InputError({
        problem: 'the starter gives no time axis to record on',
        cure: 'Use the `reflectivity` starter.',
      });
    }
    const { samples, sampleInterval } = recording;
    const { lateral } = survey.grid;
    const traces = nodeCount(lateral);
    const result: TableDescription = {
      title: 'Zero-offset section',
      axes: [{ name: 't', count: samples, step: sampleInterval, origin: 0, unit: 's' }, ...lateral],
      columns: [{ name: 'amplitude', unit: '' }],
      mapFrame: medium.mapFrame,
    };
    const harmonics = units
      .flatMap(({ frequencies }) => frequencies)
      .map((frequency) => Math.round(frequency * period));
    return {
      results: [result],
      merge: 'concatenate',
      image(field, { frequencies }) {
        const real = new Float32Array(frequencies.length * traces);
        const imaginary = new Float32Array(real.length);
        const recordSurface = (): void => {
          for (let at = 0; at < real.length; at++) {
            const value = field.get(Math.floor(at / traces), at % traces);
            [real[at], imaginary[at]] = [value.real, value.imaginary];
          }
        };
        return collectSlices(
          ({ level }) => (level === 0 ? recordSurface() : undefined),
          () => spectraTable(lateral, { real, imaginary }),
        );
      },
      stores: { merged: [0, 1].map(() => harmonics.length * traces), made: [samples * traces] },
      finish([spectra], zeros) {
        const section = zeros.store(samples * traces);
        const parts = ['real', 'imaginary'].map((name) => columnStore(spectra, name));
        // The field is reversed in time, so exp(+iωt) gives the traces.
        const transform = new TraceTransform(
          samples,
          Math.round(period / sampleInterval),
          harmonics,
        );
        transform.synthesiseInto(section, parts);
        return [gridTable(result, [section])];
      },
    };
  },
});
