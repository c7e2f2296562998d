import {
  definePlugin,
  firstFrequencyOf,
  spectraTable,
  zeroOffsetSurvey,
  type Table,
  type WorkUnit,
} from 'paraxial/plugin';
import { sectionOptions } from './options.ts';
import { prepareSection, type PreparedSection } from './section.ts';

/** The transform's exp(−iωt) has already reversed the traces in time; a delay adds its own phase. */
function surfaceField(section: PreparedSection, unit: WorkUnit, first: number): Table {
  const { spectra, delays } = section;
  const { axis, traces, nodes, weights } = section.binning;
  const real = new Float32Array(unit.frequencies.length * axis.count);
  const imaginary = new Float32Array(real.length);
  unit.frequencies.forEach((frequency, index) => {
    const inBand = first + index;
    let [delay, cosine, sine] = [0, section.scales[inBand], 0];
    for (let entry = 0; entry < traces.length; entry++) {
      if (delays[traces[entry]] !== delay) {
        delay = delays[traces[entry]];
        cosine = section.scales[inBand] * Math.cos(2 * Math.PI * frequency * delay);
        sine = -section.scales[inBand] * Math.sin(2 * Math.PI * frequency * delay);
      }
      const from = inBand * delays.length + traces[entry];
      const to = index * axis.count + nodes[entry];
      real[to] += weights[entry] * (spectra.real[from] * cosine - spectra.imaginary[from] * sine);
      imaginary[to] +=
        weights[entry] * (spectra.real[from] * sine + spectra.imaginary[from] * cosine);
    }
  });
  return spectraTable([axis], { real, imaginary });
}

export default definePlugin({
  kind: 'starter',
  name: 'zero-offset-section',
  summary: 'A stacked section from a SEG-Y or SU file, for post-stack migration.',
  details: `Traces are placed by their header coordinates, so their order does not matter. Dead and
missing traces count as zero, uneven spacing is interpolated, and each trace's recording delay is
honoured. The march runs on the traces' spacing across the whole model, which is resampled to it.
Give the true velocity: it is halved here.`,
  options: sectionOptions,
  direction: 'forward',
  needs: ['host', 'medium'],
  create(options, { host, medium }) {
    const section = host.once('section', () => prepareSection(options, host, medium));
    const { binning, frequencies, period } = section;
    const survey = zeroOffsetSurvey(medium, [binning.axis], frequencies, period);
    return {
      survey,
      firstField: (unit) => surfaceField(section, unit, firstFrequencyOf(unit, survey)),
    };
  },
});
