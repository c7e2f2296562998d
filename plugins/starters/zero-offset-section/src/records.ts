import {
  columnValues,
  coordinate,
  firstFrequencyOf,
  gridTable,
  parsevalScale,
  synthesiser,
  traceOperators,
  traceSpectraTable,
  type Medium,
  type Records,
  type Sites,
  type Survey,
  type TableDescription,
} from 'paraxial/plugin';
import { ontoNodes } from './binning.ts';
import type { PreparedSection } from './section.ts';
import { frequencyReader } from './spectra.ts';

/** Where each live trace lies, at the top of the model. */
function sitesOf({ binning, positions, delays }: PreparedSection, top: number): Sites {
  const depth = delays.map(() => top);
  const [x, y] = [0, 1].map(() => new Float64Array(delays.length));
  if (positions) return { x: positions.at(-1)!, y: positions.at(-2) ?? y, depth };
  const [across, along] = binning.axes.toReversed();
  binning.traces.forEach((trace, entry) => {
    x[trace] = coordinate(across, binning.nodes[entry] % across.count);
    if (along) y[trace] = coordinate(along, Math.floor(binning.nodes[entry] / across.count));
  });
  return { x, y, depth };
}

/** Only the live traces are fitted, each where it lies. Missing ones are not taken as zero. */
export function sectionRecords(section: PreparedSection, survey: Survey, medium: Medium): Records {
  const receivers = sitesOf(section, survey.grid.march.origin);
  const read = frequencyReader(section);
  const count = section.delays.length;
  const { binning } = section;
  const { samples, sampleInterval } = survey.recording!;
  const description: TableDescription = {
    title: 'Section',
    axes: [
      { name: 't', count: samples, step: sampleInterval, origin: 0, unit: 's' },
      ...(binning.turned?.axes ?? binning.axes),
    ],
    columns: [{ name: 'amplitude', unit: '' }],
    mapFrame: binning.turned ? binning.turned.frame : survey.mapFrame,
  };
  return {
    ...traceOperators({ medium, survey, receivers }),
    keepsWavelet: true,
    observed(unit) {
      const { length } = unit.frequencies;
      const [real, imaginary] = [0, 1].map(() => new Float32Array(length * count));
      for (let row = 0, index = firstFrequencyOf(unit, survey); row < length; row++, index++) {
        const into = {
          real: real.subarray(row * count),
          imaginary: imaginary.subarray(row * count),
        };
        read(index, section.scales[index] / parsevalScale(survey), into);
      }
      return traceSpectraTable({ real, imaginary });
    },
    traces: () => ({
      description,
      from(spectra) {
        const [real, imaginary] = [0, 1].map((part) => columnValues(spectra, part));
        const traces = synthesiser(survey)({ real, imaginary });
        return gridTable(description, [ontoNodes(binning, traces, count)]);
      },
    }),
  };
}
