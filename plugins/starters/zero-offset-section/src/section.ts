import {
  bandOfTraces,
  extremes,
  InputError,
  openTraces,
  padTraces,
  shown,
  wrapFreePeriod,
  type Host,
  type MapFrame,
  type Medium,
  type Survey,
} from 'paraxial/plugin';
import { binTraces, type Binning } from './binning.ts';
import type { SectionOptions } from './options.ts';
import { placeTraces, type Placement } from './positions.ts';
import { fillSpectra, findBand, newSpectra, warnOfBias, type StoredSpectra } from './spectra.ts';

/** A section in the frequency domain, ready to be cut into work units. */
export interface PreparedSection extends StoredSpectra {
  readonly binning: Binning;
  /** Of the live traces along each axis, where they do not lie on the nodes of the computing grid. */
  readonly positions?: readonly Float64Array[];
  readonly recording: Survey['recording'];
  readonly mapFrame?: MapFrame;
  readonly keepsBins?: boolean;
  /** Of each live trace, in seconds. */
  readonly delays: Float64Array;
  readonly frequencies: number[];
  /** In seconds. */
  readonly period: number;
  /** The band's taper times the scale that makes the sum over frequencies the trace again. */
  readonly scales: number[];
}

/** A thread's copy of the binning and the delays, and its room for one frequency. */
const threadBytesPerTrace = 36;

/** The model's frame, or the traces' where it has none, with the traces' line numbers. */
function surveyFrame(
  { geometry: { frame }, turned }: Placement,
  { mapFrame }: Medium,
): MapFrame | undefined {
  if (turned) return undefined;
  return mapFrame ? { ...mapFrame, lines: frame?.lines } : frame;
}

export function prepareSection(
  options: SectionOptions,
  host: Host,
  medium: Medium,
): PreparedSection {
  const { file } = options;
  const traces = openTraces(host.input(file), options);
  const headers = traces.headers(host);
  traces.warnings.forEach((warning) => host.warn(warning));
  if (traces.depthStep !== undefined && options.sampleInterval === undefined) {
    throw new InputError({
      place: file,
      problem: `the headers mark these traces as depth data, sampled every ${shown(traces.depthStep)} m`,
      cure: 'Give a section in time. If the headers are wrong, set starter.sampleInterval.',
    });
  }
  const interval = options.sampleInterval ?? traces.sampleInterval;
  if (interval === undefined) {
    throw new InputError({
      place: file,
      problem: 'the headers state no sample interval',
      cure: 'Set starter.sampleInterval, in seconds.',
    });
  }
  const placement = placeTraces(headers, options, { host, medium });
  const { live } = placement.geometry;
  if (live.length < traces.traces) {
    host.warn(
      `${traces.traces - live.length} traces of ${file} are marked dead and were left out.`,
    );
  }
  const { march } = medium.grid;
  if (march.origin !== 0) {
    host.warn(
      `The section is taken as recorded at the top of the model, ${march.name} = ${shown(march.origin)} ${march.unit}.`,
    );
  }

  const binning = binTraces(placement, { medium, file, host });
  const delays = new Float64Array(live.length).map((_, rank) => headers.delays[live[rank]]);
  const { least: earliest, greatest: latest } = extremes(delays);
  const times = { name: file, samples: traces.samples, interval, earliest, latest };
  const padding = padTraces(times, medium, {
    period: options.period,
    wanted: wrapFreePeriod(medium),
  });
  const [period, seconds] = [padding.length, padding.length * interval];
  const section = { traces, file, live, period };
  warnOfBias(section, host);

  const strongBand = (): number[] => findBand(section, host).map((harmonic) => harmonic / seconds);
  const { harmonics, frequencies, gains } = bandOfTraces(options.band, strongBand, padding, host);
  // The 2 stands for the negative frequencies.
  const scales = gains.map((gain) => (2 * gain) / period);
  const spectra = newSpectra(section, harmonics.length, host);
  host.later(() => fillSpectra(section, harmonics, spectra));
  host.reserve(threadBytesPerTrace * live.length, 'thread', `the places of ${live.length} traces`);
  return {
    ...spectra,
    binning,
    positions: placement.turned || !placement.geometry.regular ? placement.positions : undefined,
    recording: padding.recording,
    mapFrame: surveyFrame(placement, medium),
    keepsBins: placement.keepsBins,
    delays,
    frequencies,
    scales,
    period: seconds,
  };
}
