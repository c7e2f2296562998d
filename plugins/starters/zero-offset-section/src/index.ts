import {
  betweenFrames,
  definePlugin,
  firstFrequencyOf,
  nodeCount,
  spectraTable,
  zeroOffsetSurvey,
  type Spectra,
  type WorkUnit,
} from 'paraxial/plugin';
import { sectionOptions } from './options.ts';
import { prepareSection, type PreparedSection } from './section.ts';
import { turner } from './turning.ts';

/** The transform's exp(−iωt) has already reversed the traces in time; a delay adds its own phase. */
function surfaceField(section: PreparedSection, unit: WorkUnit, first: number): Spectra {
  const { spectra, delays } = section;
  const { axes, turned, traces, nodes, weights } = section.binning;
  const width = nodeCount(turned?.axes ?? axes);
  const real = new Float32Array(unit.frequencies.length * width);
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
      const to = index * width + nodes[entry];
      real[to] += weights[entry] * (spectra.real[from] * cosine - spectra.imaginary[from] * sine);
      imaginary[to] +=
        weights[entry] * (spectra.real[from] * sine + spectra.imaginary[from] * cosine);
    }
  });
  return { real, imaginary };
}

export default definePlugin({
  kind: 'starter',
  name: 'zero-offset-section',
  summary: 'A stacked line or cube from a SEG-Y or SU file, for post-stack migration.',
  details: `Traces are placed by their header coordinates and line numbers, so their order does not matter.
Dead and missing traces count as zero, uneven spacing on a line is interpolated, and each trace's
recording delay is honoured. The march runs on the traces' spacing across the whole model, which is
resampled to it. A cube at an angle to the model is interpolated onto the model's bearing, and one
over a section takes the model to be the same all along y. Give the true velocity: it is halved here.`,
  options: sectionOptions,
  direction: 'forward',
  needs: ['host', 'medium'],
  create(options, { host, medium }) {
    const section = host.once('section', () => prepareSection(options, host, medium));
    const { binning, frequencies, period, mapFrame } = section;
    const { axes, turned } = binning;
    const inMedium = section.keepsBins ? betweenFrames(mapFrame, medium.mapFrame) : undefined;
    const survey = { ...zeroOffsetSurvey(medium, axes, frequencies, period), mapFrame, inMedium };
    const turn = turned && turner(turned, { axes, frame: medium.mapFrame });
    return {
      survey,
      firstField(unit) {
        const field = surfaceField(section, unit, firstFrequencyOf(unit, survey));
        return spectraTable(axes, turn ? turn(field) : field);
      },
    };
  },
});
