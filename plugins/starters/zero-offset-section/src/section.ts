import {
  fastFourierLength,
  InputError,
  openTraces,
  selectBand,
  shown,
  wrapFreePeriod,
  type Host,
  type MapFrame,
  type Medium,
  type Spectra,
} from 'paraxial/plugin';
import { binTraces, type Binning } from './binning.ts';
import type { SectionOptions } from './options.ts';
import { placeTraces, type Placement } from './positions.ts';
import { findBand, readSpectra, warnOfBias } from './spectra.ts';

/** A section in the frequency domain, ready to be cut into work units. */
export interface PreparedSection {
  readonly binning: Binning;
  readonly mapFrame?: MapFrame;
  readonly keepsBins?: boolean;
  readonly spectra: Spectra;
  /** Of each live trace, in seconds. */
  readonly delays: Float64Array;
  readonly frequencies: number[];
  /** In seconds. */
  readonly period: number;
  /** The band's taper times the scale that makes the sum over frequencies the trace again. */
  readonly scales: number[];
}

/** A record that is a smaller share than this of the padded period is in the wrong unit. */
const shortestRecord = 0.005;

/** Above this many padded samples something is in the wrong unit. */
const longestPeriod = 1 << 22;

/** The padded length of the traces, in samples. */
function choosePeriod(
  { period, file }: SectionOptions,
  record: { samples: number; interval: number; delays: Float64Array },
  medium: Medium,
): number {
  // Times before zero wrap to the end of the period, so they need room of their own.
  const early = record.delays.reduce((least, delay) => Math.min(least, delay), 0);
  const latest = record.delays.reduce((most, delay) => Math.max(most, delay), -Infinity);
  const end = latest + record.samples * record.interval;
  if (period !== undefined && period < (end - early) * (1 - 1e-9)) {
    throw new InputError({
      problem: `${shown(period)} s is shorter than the record, ${shown(end - early)} s`,
      cure: 'Lengthen it, or leave it out.',
      option: ['period'],
    });
  }
  if (end < shortestRecord * wrapFreePeriod(medium)) {
    throw new InputError({
      place: file,
      problem:
        `the record ends at ${shown(end)} s, with ${shown(record.interval)} s between samples, and ` +
        `the model is ${shown(wrapFreePeriod(medium) / 2, 3)} s deep in two-way time`,
      cure: "Set starter.sampleInterval, in seconds, or check the model's depth step.",
    });
  }
  const seconds = period ?? Math.max(end, wrapFreePeriod(medium)) - early;
  const samples = Math.max(record.samples, 4, Math.ceil(seconds / record.interval - 1e-6));
  if (samples > longestPeriod) {
    throw new InputError({
      place: file,
      problem: `padding to ${shown(seconds)} s takes ${samples} samples of ${shown(record.interval)} s`,
      cure: "Check starter.period, the sample interval and the model's depth step.",
    });
  }
  return fastFourierLength(samples);
}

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
  const headers = traces.headers();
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
  const delays = Float64Array.from(live, (trace) => headers.delays[trace]);
  const period = choosePeriod(options, { samples: traces.samples, interval, delays }, medium);
  const section = { traces, file, live, period };
  warnOfBias(section, host);

  const [seconds, nyquist] = [period * interval, 0.5 / interval];
  if (options.band && options.band[0] >= nyquist) {
    throw new InputError({
      problem: `the band begins above the Nyquist frequency of ${file}, ${shown(nyquist)} Hz`,
      cure: 'Lower the band, or check the sample interval.',
      option: ['band'],
    });
  }
  if (options.band && options.band.at(-1)! > nyquist) {
    host.warn(`The band was cut off at the Nyquist frequency of ${file}, ${shown(nyquist)} Hz.`);
  }
  const corners = options.band ?? findBand(section).map((harmonic) => harmonic / seconds);
  const { harmonics, frequencies, gains } = selectBand(corners, seconds, nyquist);
  // The 2 stands for the negative frequencies.
  const scales = gains.map((gain) => (2 * gain) / period);
  return {
    binning,
    mapFrame: surveyFrame(placement, medium),
    keepsBins: placement.keepsBins,
    spectra: readSpectra(section, harmonics),
    delays,
    frequencies,
    scales,
    period: seconds,
  };
}
