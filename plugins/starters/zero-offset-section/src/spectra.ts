import {
  findInStore,
  fromTimeZero,
  InputError,
  shown,
  TraceTransform,
  type Host,
  type Spectra,
  type Store,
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

/** Spectra on the axes (frequency, live trace). */
export type StoredSpectra = Record<keyof Spectra, Store>;

const tracesPerRead = ({ samples }: TraceFile): number => Math.ceil(samplesPerRead / samples);

/**
 * Reads the file a batch at a time. `ranks` gives each trace's place in `live`, or −1, and may be
 * changed. `end` counts the live traces up to the batch's end.
 */
function eachBatch(
  { traces, live }: Section,
  visit: (samples: Float32Array, ranks: Int32Array, end: number) => void,
): void {
  const size = tracesPerRead(traces);
  const [samples, ranks] = [new Float32Array(size * traces.samples), new Int32Array(size)];
  for (let first = 0, rank = 0; first < traces.traces; first += size) {
    const count = Math.min(size, traces.traces - first);
    for (let at = 0; at < count; at++) ranks[at] = live[rank] === first + at ? rank++ : -1;
    traces.read(first, count, samples);
    visit(samples, ranks.subarray(0, count), rank);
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

/** Of each part, in a block of traces. With a thousand harmonics, each write still moves 16 kB. */
const valuesInBlock = 1 << 22;

export function newSpectra({ live }: Section, harmonics: number, host: Host): StoredSpectra {
  const length = harmonics * live.length;
  return { real: host.store(length), imaginary: host.store(length) };
}

/** Transforms the live traces. Stores on disk are filled a block of traces at a time. */
export function fillSpectra(
  section: Section,
  harmonics: readonly number[],
  { real, imaginary }: StoredSpectra,
): void {
  const { traces, live, period } = section;
  const direct = real.values &&
    imaginary.values && { real: real.values, imaginary: imaginary.values };
  const wanted = Math.max(tracesPerRead(traces), Math.floor(valuesInBlock / harmonics.length));
  const width = direct ? live.length : Math.min(wanted, live.length);
  const zeros = (): Float32Array => new Float32Array(width * harmonics.length);
  const block = direct ?? { real: zeros(), imaginary: zeros() };
  const transform = new TraceTransform(traces.samples, period, harmonics);
  let [first, filled] = [0, 0];
  const finishBlock = (): void => {
    const count = filled - first;
    for (let at = 0; at < count; at++)
      requireFinite(section, first + at, block.real[at] + block.imaginary[at]);
    for (let row = 0; !direct && row < harmonics.length; row++) {
      const [from, to] = [row * width, row * live.length + first];
      real.write(to, block.real.subarray(from, from + count));
      imaginary.write(to, block.imaginary.subarray(from, from + count));
    }
    first = filled;
  };
  eachBatch(section, (samples, ranks, end) => {
    if (end - first > width) finishBlock();
    // The dead stay negative.
    for (let at = 0; at < ranks.length; at++) ranks[at] -= first;
    transform.analyse(samples, ranks, block);
    filled = end;
  });
  finishBlock();
  requireSignal(
    section,
    [real, imaginary].some((part) => findInStore(part, Boolean) >= 0),
  );
}

/**
 * Returns what gives the live traces at one of the band's frequencies, referred to time zero. Each
 * call reuses the last one's memory.
 */
export function frequencyReader(
  section: StoredSpectra & { delays: Float64Array; frequencies: readonly number[] },
): (index: number, scale: number, into?: Spectra) => Spectra {
  const { real, imaginary, delays, frequencies } = section;
  const { length } = delays;
  let buffers: Float32Array[] | undefined;
  return (index, scale, into) => {
    buffers ??= [0, 1, 2, 3].map(() => new Float32Array(length));
    const spectra = {
      real: real.read(index * length, length, buffers[0]),
      imaginary: imaginary.read(index * length, length, buffers[1]),
    };
    into ??= { real: buffers[2], imaginary: buffers[3] };
    return fromTimeZero({ spectra, delays, scales: [scale] }, [frequencies[index]], 0, into);
  };
}

/** The first and last harmonic of the band that holds all but a trace of the section's energy. */
export function findBand(section: Section, host: Host): [number, number] {
  const harmonics = Array.from(
    { length: Math.ceil(section.period / 2) - 1 },
    (_, index) => index + 1,
  );
  const transform = new TraceTransform(section.traces.samples, section.period, harmonics);
  const power = new Float64Array(harmonics.length);
  eachBatch(section, (samples, ranks) => transform.addPower(samples, ranks, power));
  const total = power.reduce((sum, value) => sum + value, 0);
  // Only the spectra of single traces can show which one is at fault.
  if (!Number.isFinite(total)) {
    const spoilt = 1 + power.findIndex((sum) => !(sum < Infinity));
    fillSpectra(section, [spoilt], newSpectra(section, 1, host));
  }
  requireSignal(section, total > 0);
  const neglected = (values: Float64Array): number => {
    let sum = 0;
    return values.findIndex((value) => (sum += value) > neglectedEnergy * total);
  };
  return [1 + neglected(power), harmonics.length - neglected(power.toReversed())];
}
