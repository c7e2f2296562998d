import {
  betweenFrames,
  definePlugin,
  firstFrequencyOf,
  nodeCount,
  spectraTable,
  zeroOffsetSurvey,
  type Starter,
} from 'paraxial/plugin';
import { ontoNodes } from './binning.ts';
import { sectionOptions } from './options.ts';
import { sectionRecords } from './records.ts';
import { prepareSection } from './section.ts';
import { frequencyReader } from './spectra.ts';
import { turner } from './turning.ts';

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
  fitting: true,
  needs: ['host', 'medium'],
  create(options, { host, medium }): Starter {
    const section = host.once('section', () => prepareSection(options, host, medium));
    const { binning, frequencies, period, mapFrame, recording } = section;
    const { axes, turned } = binning;
    const inMedium = section.keepsBins ? betweenFrames(mapFrame, medium.mapFrame) : undefined;
    const survey = {
      ...zeroOffsetSurvey(medium, axes, frequencies, period),
      mapFrame,
      inMedium,
      recording,
    };
    const turn = turned && turner(turned, { axes, frame: medium.mapFrame });
    const read = frequencyReader(section);
    const [traces, width] = [section.delays.length, nodeCount(turned?.axes ?? axes)];
    const most = survey.units[0].frequencies.length * width;
    host.reserve(8 * most * (turn ? 2 : 1), 'thread', 'a first field');
    let room: Float32Array[] | undefined;
    return {
      survey,
      firstField(unit) {
        room ??= [0, 1].map(() => new Float32Array(most));
        const [real, imaginary] = room.map((part) =>
          part.subarray(0, unit.frequencies.length * width),
        );
        const first = firstFrequencyOf(unit, survey);
        for (let row = 0; row < unit.frequencies.length; row++) {
          const live = read(first + row, section.scales[first + row]);
          const [start, end] = [row * width, (row + 1) * width];
          ontoNodes(binning, live.real, traces, real.subarray(start, end));
          ontoNodes(binning, live.imaginary, traces, imaginary.subarray(start, end));
        }
        const field = { real, imaginary };
        return spectraTable(axes, turn ? turn(field) : field);
      },
      records: () => sectionRecords(section, survey, medium),
    };
  },
});
