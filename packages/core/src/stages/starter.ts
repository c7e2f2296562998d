import type { Grid, MapFrame } from '../axes.ts';
import type { Field, Slice } from '../field.ts';
import type { Table } from '../tables.ts';

/** One source and a block of frequencies. Plain data, so that it can go to any thread. */
export interface WorkUnit {
  /** Place in the survey's list, which is also the order of merging. */
  readonly index: number;
  /** In hertz. */
  readonly frequencies: readonly number[];
}

/** `forward` marches from the first level to the last; `adjoint` takes adjoint steps back. */
export type Direction = 'forward' | 'adjoint';

/** The time axis of traces to be made. The survey's period is a whole number of its samples. */
export interface Recording {
  readonly samples: number;
  /** In seconds. */
  readonly sampleInterval: number;
}

/** The job as the starter lays it out. It must not depend on the number of workers. */
export interface Survey {
  /** The computing grid: the medium's levels, and lateral nodes that suit the data. */
  readonly grid: Grid;
  /**
   * Where the data tie the grid to the map, or number its lines. If the medium has a frame, this is
   * the same one, with the data's line numbers.
   */
  readonly mapFrame?: MapFrame;
  /** Only where a plane lies at an angle to an `unbounded` medium: its (x, y) in the medium's. */
  inMedium?(x: number, y: number): readonly [x: number, y: number];
  readonly domain: 'frequency' | 'time';
  /** The wavefields marched side by side, such as a shot's source and receiver fields. */
  readonly components: readonly string[];
  /** Multiplies the medium's speed: 1/2 for zero-offset data, otherwise 1. */
  readonly speedFactor: number;
  /**
   * Propagators only ever march outgoing waves. A wave that arrives at the first level is marched
   * reversed in time, that is as its complex conjugate, and this flag tells the imager so.
   */
  readonly timeReversed: boolean;
  readonly units: readonly WorkUnit[];
  /** Seconds after which a transient repeats. Its frequencies are multiples of the inverse. */
  readonly period?: number;
  readonly recording?: Recording;
}

/** What a starter gives. The wave in time is the real part of Σ field · exp(−iωt). */
export interface Starter {
  readonly survey: Survey;
  /**
   * The field where the march begins, on the axes (frequency, ...lateral), with a real and an
   * imaginary column for each component in turn. Without it the field begins as zero.
   */
  firstField?(unit: WorkUnit): Table;
  /**
   * For sources along the way: a function that writes them into each slice before the imager
   * sees it. It returns the L2 norm of what it wrote at its strongest frequency, so that the
   * watch for blow-ups can tell a source from an instability.
   */
  sources?(field: Field, unit: WorkUnit): (slice: Slice) => number;
}
