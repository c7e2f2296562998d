import {
  definePlugin,
  nodeCount,
  shotTraces,
  traceOperators,
  z,
  type Imager,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'imager',
  name: 'shot-modelling',
  summary: 'Synthetic shot gathers: the adjoint of prestack migration.',
  details: `With the \`born-shots\` starter, it records the scattered wave at each shot's receivers. The result is on
the axes (t, trace), one shot after another. SEG-Y, SU and Arrow files keep each trace's source and receiver.`,
  options: z.strictObject({}),
  directions: ['adjoint'],
  waves: 'scattered shots',
  needs: ['medium', 'survey'],
  create(_options, { medium, survey }): Imager {
    const traces = shotTraces(survey, 'Shot gathers');
    const spectra = survey.units.reduce(
      (sum, { shot, frequencies }) =>
        sum + frequencies.length * survey.shots![shot!].receivers.x.length,
      0,
    );
    return {
      results: [traces.description],
      merge: 'concatenate',
      image: traceOperators({ medium, survey }).record,
      stores: { merged: [spectra, spectra], made: [nodeCount(traces.description.axes)] },
      finish: ([merged], zeros) => [traces.from(merged, zeros)],
    };
  },
});
