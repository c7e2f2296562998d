import {
  InputError,
  sharedSamples,
  shown,
  TraceTransform,
  type Host,
  type Spectra,
  type TraceFile,
} from 'paraxial/plugin';

const samplesPerRead = 1 << 18;

/** The share of the energy that the automatic band leaves out at each end. */
const neglectedEnergy = 1e-4;

export interface Section {
  readonly traces: TraceFile;
  /** The file as the pipeline names it. */
  readonly file: string;
  /** Numbers, from 0, of the traces that are not marked dead. */
  readonly live: Int32Array;
  /** The padded length of a trace, in samples. */
  readonly period: number;
}

/** Reads the file a batch at a time. `ranks` gives each trace's place in `live`, or −1. */
function eachBatch(
  { traces, live }: Section,
  visit: (samples: Float32Array, ranks: Int32Array) => void,
): void {
  const ranks = new Int32Array(traces.traces).fill(-1);
  live.forEach((trace, rank) => (ranks[trace] = rank));
  const size = Math.ceil(samplesPerRead / traces.samples);
  const samples = new Float32Array(size * traces.samples);
  for (let first = 0; first < traces.traces; first += size) {
    const count = Math.min(size, traces.traces - first);
    traces.read(first, count, samples);
    visit(samples, ranks.subarray(first, first + count));
  }
}

/** One bad sample spoils its trace's whole spectrum, so one frequency tells where to look. */
function requireFinite(section: Section, rank: number, value: number): void {
  if (Number.isFinite(value)) return;
  const trace = section.live[rank];
  const samples = new Float64Array(section.traces.samples);
  section.traces.read(trace, 1, samples);
  const at = samples.findIndex((sample) => !(Math.abs(sample) < 1e30));
  throw new InputError({
    place: `${section.file}, trace ${trace + 1}, sample ${at + 1}`,
    problem: `the value is ${shown(samples[at])}`,
    cure:
      'Zero it or mark the trace dead. If many are like it, check starter.sampleFormat and ' +
      'starter.byteOrder.',
  });
}

function requireSignal(section: Section, found: boolean): void {
  if (found) return;
  throw new InputError({
    place: section.file,
    problem: 'every live trace is zero in the band',
    cure: 'Check the file with `paraxial inspect`, and the band.',
  });
}

/** Seismic traces swing about zero. A velocity model or an attribute, given by mistake, does not. */
export function warnOfBias({ traces, live, file }: Section, host: Host): void {
  const samples = new Float32Array(traces.samples);
  const tried = [0.25, 0.5, 0.75].map((share) => live[Math.floor(share * live.length)]);
  const means = tried.map((trace) => {
    traces.read(trace, 1, samples);
    const mean = samples.reduce((sum, value) => sum + value, 0) / samples.length;
    const variance = samples.reduce((sum, value) => sum + (value - mean) ** 2, 0) / samples.length;
    return mean ** 2 > variance ? mean : undefined;
  });
  if (means.includes(undefined)) return;
  host.warn(
    `The traces of ${file} do not swing about zero: trace ${tried[0] + 1} has a mean of ` +
      `${shown(means[0]!, 3)}, more than it varies by. Check that it is a seismic section, and remove any bias.`,
  );
}

/** The harmonics of the live traces, on the axes (frequency, trace), in shared memory. */
export function readSpectra(section: Section, harmonics: readonly number[]): Spectra {
  const { traces, live, period } = section;
  const length = harmonics.length * live.length;
  const spectra = { real: sharedSamples(length), imaginary: sharedSamples(length) };
  const transform = new TraceTransform(traces.samples, period, harmonics);
  eachBatch(section, (samples, ranks) => transform.analyse(samples, ranks, spectra));
  live.forEach((_, rank) =>
    requireFinite(section, rank, spectra.real[rank] + spectra.imaginary[rank]),
  );
  requireSignal(section, spectra.real.some(Boolean) || spectra.imaginary.some(Boolean));
  return spectra;
}

/** The first and last harmonic of the band that holds all but a trace of the section's energy. */
export function findBand(section: Section): [number, number] {
  const harmonics = Array.from(
    { length: Math.ceil(section.period / 2) - 1 },
    (_, index) => index + 1,
  );
  const transform = new TraceTransform(section.traces.samples, section.period, harmonics);
  const power = new Float64Array(harmonics.length);
  eachBatch(section, (samples, ranks) => transform.addPower(samples, ranks, power));
  const total = power.reduce((sum, value) => sum + value, 0);
  // Only the spectra of single traces can show which one is at fault.
  if (!Number.isFinite(total))
    readSpectra(section, [1 + power.findIndex((sum) => !(sum < Infinity))]);
  requireSignal(section, total > 0);
  const neglected = (values: Float64Array): number => {
    let sum = 0;
    return values.findIndex((value) => (sum += value) > neglectedEnergy * total);
  };
  return [1 + neglected(power), harmonics.length - neglected(power.toReversed())];
}
