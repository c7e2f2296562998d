import {
  cellsInBand,
  gridTable,
  nodeCount,
  readBand,
  writeBand,
  type Axis,
  type Samples,
  type Store,
  type Table,
} from '@paraxial/core';
import { complexVectors, Workspace, type Block, type Complex } from '@paraxial/simd';
import { planFourier } from './fourier/transform.ts';
import { copyStrided } from './strided.ts';

/** Spectra on the axes (frequency, trace). */
export interface Spectra {
  readonly real: Samples;
  readonly imaginary: Samples;
}

/** The table of a one-component field along `lateral`. Its first axis counts the frequencies. */
export function spectraTable(lateral: readonly Axis[], { real, imaginary }: Spectra): Table {
  const count = real.length / nodeCount(lateral);
  return gridTable(
    {
      title: 'Spectra',
      axes: [{ name: 'frequency', count, step: 1, origin: 0, unit: '' }, ...lateral],
      columns: [
        { name: 'real', unit: '' },
        { name: 'imaginary', unit: '' },
      ],
    },
    [real, imaginary],
  );
}

/** Harmonics of traces that begin at different times. */
export interface DelayedSpectra {
  readonly spectra: Spectra;
  /** The time of each trace's first sample, in seconds. */
  readonly delays: Float64Array;
  /** A factor for each frequency of the spectra. */
  readonly scales: readonly number[];
}

/**
 * The spectra at some of their frequencies, from the `first` on, referred to time zero. The
 * transform's exp(−iωt) has reversed the traces in time, and a delay adds its own phase likewise.
 */
export function fromTimeZero(
  { spectra, delays, scales }: DelayedSpectra,
  frequencies: readonly number[],
  first: number,
  into?: Spectra,
): Spectra {
  const traces = delays.length;
  const zeros = (): Samples => new Float32Array(frequencies.length * traces);
  const { real, imaginary } = into ?? { real: zeros(), imaginary: zeros() };
  frequencies.forEach((frequency, index) => {
    const scale = scales[first + index];
    let [delay, cosine, sine] = [0, scale, 0];
    for (let trace = 0; trace < traces; trace++) {
      if (delays[trace] !== delay) {
        delay = delays[trace];
        cosine = scale * Math.cos(2 * Math.PI * frequency * delay);
        sine = -scale * Math.sin(2 * Math.PI * frequency * delay);
      }
      const from = (first + index) * traces + trace;
      real[index * traces + trace] = spectra.real[from] * cosine - spectra.imaginary[from] * sine;
      imaginary[index * traces + trace] =
        spectra.real[from] * sine + spectra.imaginary[from] * cosine;
    }
  });
  return { real, imaginary };
}

/**
 * Takes real traces to a few of their harmonics and back, a trace in each SIMD lane. A trace's
 * result never depends on its neighbours, so the order of the traces does not change a bit of it.
 */
export class TraceTransform {
  private readonly lanes: number;
  private readonly row: Block<Complex>;
  /** For each harmonic, where its first lane's real part lies in the row. */
  private readonly places: Int32Array;
  private readonly forward: () => void;
  private readonly inverse: () => void;

  /** `period` is the padded length of a trace, in samples. */
  constructor(
    private readonly samples: number,
    period: number,
    harmonics: readonly number[],
  ) {
    const workspace = new Workspace('single');
    const fourier = planFourier(workspace, period);
    this.lanes = workspace.lanes;
    this.row = workspace.allocate(complexVectors, period);
    this.places = Int32Array.from(harmonics, (m) => 2 * this.lanes * fourier.placeOf(m));
    this.forward = workspace.kernel([], (k) => fourier.forward(k, k.cursor(this.row)));
    this.inverse = workspace.kernel([], (k) => fourier.inverse(k, k.cursor(this.row)));
  }

  /**
   * Σ trace[n]·exp(−2πi·n·harmonic/period) for each of `traces`, which lie one after another.
   * Trace `i` goes to position `columns[i]` of the spectra, or nowhere if that is negative.
   */
  analyse(traces: Float32Array, columns: Int32Array, into: Spectra): void {
    for (let first = 0; first < columns.length; first += this.lanes) {
      const group = columns.subarray(first, first + this.lanes);
      this.transformGroup(traces, first, group);
      this.takeLanes(group, into);
    }
  }

  /** Adds the squared magnitude of each harmonic to `power`, for the traces that `analyse` would take. */
  addPower(traces: Float32Array, columns: Int32Array, power: Float64Array): void {
    const { lanes, places } = this;
    const { numbers } = this.row;
    for (let first = 0; first < columns.length; first += lanes) {
      this.transformGroup(traces, first, columns.subarray(first, first + lanes));
      for (let index = 0; index < places.length; index++) {
        let sum = 0;
        for (let at = places[index], end = at + 2 * lanes; at < end; at++) {
          sum += numbers[at] * numbers[at];
        }
        power[index] += sum;
      }
    }
  }

  /** The real part of Σ spectrum·exp(+2πi·n·harmonic/period), on the axes (time, trace). */
  synthesise({ real, imaginary }: Spectra): Float32Array {
    const { lanes, samples, places } = this;
    const { numbers } = this.row;
    const width = real.length / places.length;
    const section = new Float32Array(samples * width);
    for (let first = 0; first < width; first += lanes) {
      const count = Math.min(lanes, width - first);
      numbers.fill(0);
      places.forEach((place, index) => {
        copyStrided(real, index * width + first, 1, numbers, place, 1, count);
        copyStrided(imaginary, index * width + first, 1, numbers, place + lanes, 1, count);
      });
      this.inverse();
      for (let lane = 0; lane < count; lane++) {
        copyStrided(numbers, lane, 2 * lanes, section, first + lane, width, samples);
      }
    }
    return section;
  }

  /** Like `synthesise`, for more traces than memory holds. `parts` are the real and the imaginary. */
  synthesiseInto(section: Store, parts: readonly Store<Samples>[]): void {
    const [samples, harmonics] = [this.samples, this.places.length];
    const width = section.length / samples;
    const most = Math.min(width, cellsInBand(samples + 2 * harmonics));
    const buffers = parts.map(() => new Float32Array(harmonics * most));
    for (let first = 0; first < width; first += most) {
      const [real, imaginary] = parts.map((part, at) =>
        readBand(part, harmonics, [first, Math.min(most, width - first)], buffers[at]),
      );
      writeBand(section, samples, first, this.synthesise({ real, imaginary }));
    }
  }

  /** Transforms the traces from `first` on, one in each lane. Those with no column count as zero. */
  private transformGroup(traces: Float32Array, first: number, columns: Int32Array): void {
    const { lanes, samples } = this;
    const { numbers } = this.row;
    numbers.fill(0);
    for (let lane = 0; lane < columns.length; lane++) {
      if (columns[lane] < 0) continue;
      copyStrided(traces, (first + lane) * samples, 1, numbers, lane, 2 * lanes, samples);
    }
    this.forward();
  }

  private takeLanes(columns: Int32Array, { real, imaginary }: Spectra): void {
    const { lanes, places } = this;
    const { numbers } = this.row;
    const width = real.length / places.length;
    for (let index = 0; index < places.length; index++) {
      for (let lane = 0; lane < columns.length; lane++) {
        if (columns[lane] < 0) continue;
        real[index * width + columns[lane]] = numbers[places[index] + lane];
        imaginary[index * width + columns[lane]] = numbers[places[index] + lane + lanes];
      }
    }
  }
}
