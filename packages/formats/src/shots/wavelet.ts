import { InputError, shown } from '@paraxial/core';
import { readArray } from '../arrays/read-array.ts';
import { conversionFrom } from '../csv/read-headings.ts';
import { readColumns, type ColumnFile } from '../csv/read.ts';
import { detectFormat } from '../detect.ts';
import { checkLimit } from '../limits.ts';
import { hasSegyName } from '../segy/recognise.ts';
import { tidy } from '../text/decimal.ts';
import { openTraces } from '../traces/open.ts';
import type { SampledWavelet } from './contracts.ts';

interface WaveletRequest {
  /** The file as the pipeline names it, for messages. */
  readonly file: string;
  /** In seconds, in place of the file's. */
  readonly sampleInterval?: number;
  readonly start?: number;
}

/** As much as the file itself states. */
interface Stored extends Partial<SampledWavelet> {
  readonly samples: Float64Array;
  readonly files?: readonly string[];
  readonly warnings?: readonly string[];
}

/** In seconds. A longer step can carry no seismic frequency, so its unit must be another. */
const longestInterval = 0.05;

/** Times that come with no unit are in seconds, if they can be. `cure` says how to state a unit. */
function unitless(
  step: number,
  first: number,
  request: WaveletRequest,
  cure: string,
): Partial<Stored> {
  if (step <= longestInterval) return { sampleInterval: step, start: first };
  const { file, sampleInterval } = request;
  if (sampleInterval !== undefined) return { start: tidy((first / step) * sampleInterval) };
  throw new InputError({
    place: file,
    problem: `the times have no unit, and their step of ${shown(step)} is too long to be in seconds`,
    cure: `${cure}, or set starter.wavelet.sampleInterval.`,
  });
}

function fromTrace(path: string, { file, sampleInterval }: WaveletRequest): Stored {
  const traces = openTraces(path);
  if (traces.traces !== 1) {
    throw new InputError({
      place: file,
      problem: `the file has ${traces.traces} traces, but a wavelet is one`,
      cure: 'Save the wavelet in a file of its own.',
    });
  }
  if (traces.depthStep !== undefined && sampleInterval === undefined) {
    throw new InputError({
      place: file,
      problem: 'the header marks this trace as depth data',
      cure: 'Give a wavelet in time. If the header is wrong, set starter.wavelet.sampleInterval.',
    });
  }
  const samples = new Float64Array(traces.samples);
  traces.read(0, 1, samples);
  const [start] = traces.shotHeaders().delays;
  return { samples, sampleInterval: traces.sampleInterval, start, warnings: traces.warnings };
}

function fromArray(path: string, request: WaveletRequest): Stored {
  const { file, sampleInterval, start } = request;
  const { axes, values, files } = readArray(path, undefined, (length) => {
    checkLimit('traceSamples', length, file);
    return new Float32Array(length);
  });
  const long = axes.filter(({ count }) => count > 1);
  if (long.length > 1) {
    throw new InputError({
      place: file,
      problem: `the array is ${axes.map(({ count }) => count).join(' by ')}, but a wavelet has one axis`,
      cure: 'Save the amplitudes of one wavelet alone.',
    });
  }
  const { step, origin, unit = '' } = long[0] ?? axes.at(-1) ?? {};
  const toSeconds = conversionFrom(unit, 'time');
  if (!toSeconds && (sampleInterval === undefined || (origin && start === undefined))) {
    throw new InputError({
      place: file,
      problem: `the axis is in "${unit}", which is not a unit of time`,
      cure: 'Give it in s or ms, or set starter.wavelet.sampleInterval and starter.wavelet.start.',
    });
  }
  const samples = Float64Array.from(values);
  if (step !== undefined && unit === '') {
    return {
      samples,
      files,
      ...unitless(step, origin ?? 0, request, 'Add unit1=ms to the header'),
    };
  }
  const [interval, first] = [step, origin].map((each) => each && toSeconds?.(each));
  return { samples, files, sampleInterval: interval, start: first };
}

/** The step of times that rise evenly, to within the rounding of their digits. */
function evenStep(times: readonly number[], table: ColumnFile): number {
  const steps = times.slice(1).map((time, row) => time - times[row]);
  const usual = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1];
  const step = tidy((times[times.length - 1] - times[0]) / steps.length);
  let row = 1 + steps.findIndex((each) => !(each > 0 && Math.abs(each - usual) <= 0.2 * usual));
  row ||= times.findIndex((time, at) => Math.abs(time - times[0] - at * step) > 0.1 * step);
  if (row < 0) return step;
  throw new InputError({
    place: table.place(row),
    problem: `the times do not rise evenly: ${shown(times[row])} s follows ${shown(times[row - 1])} s, and the usual step is ${shown(usual)} s`,
    cure: 'Give one row for each sample, with enough digits. Resample a wavelet whose steps differ.',
  });
}

function fromTable(path: string, request: WaveletRequest): Stored {
  const columns = ['time', 'amplitude'];
  const table = readColumns(path, { columns, unnamed: [columns, ['amplitude']] });
  const samples = Float64Array.from(table.values('amplitude'));
  if (!table.has('time')) return { samples };
  const times = table.values('time');
  if (times.length < 2) return { samples, start: times[0] };
  const step = evenStep(times, table);
  if (table.statesUnit('time')) return { samples, sampleInterval: step, start: times[0] };
  const cure = 'Name the columns in a header line, as "time (ms), amplitude"';
  return { samples, ...unitless(step, times[0], request, cure) };
}

function stored(path: string, request: WaveletRequest): Stored {
  const format = detectFormat(path) ?? (hasSegyName(path) ? 'segy' : undefined);
  if (format === undefined) return fromTable(path, request);
  return format === 'segy' || format === 'su' ? fromTrace(path, request) : fromArray(path, request);
}

/** Reads a source wavelet from SEG-Y, SU, CSV, NPY or RSF. `files` are all that were read. */
export function readWavelet(
  path: string,
  request: WaveletRequest,
): SampledWavelet & { files: string[]; warnings: readonly string[] } {
  const { samples, files = [path], warnings = [], ...own } = stored(path, request);
  const bad = samples.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    throw new InputError({
      place: `${request.file}, sample ${bad + 1}`,
      problem: `the value is ${samples[bad]}`,
      cure: 'Give a number for every sample of the wavelet.',
    });
  }
  if (!samples.some(Boolean)) {
    throw new InputError({
      place: request.file,
      problem: 'the wavelet is all zeros',
      cure: 'Check that this is the right file, or give a Ricker wavelet.',
    });
  }
  const sampleInterval = request.sampleInterval ?? own.sampleInterval;
  if (sampleInterval === undefined) {
    throw new InputError({
      option: ['wavelet', 'file'],
      problem: `${request.file} states no sample interval`,
      cure: 'Set starter.wavelet.sampleInterval, in seconds.',
    });
  }
  return {
    samples,
    sampleInterval,
    start: request.start ?? own.start ?? 0,
    files: [...files],
    warnings,
  };
}
