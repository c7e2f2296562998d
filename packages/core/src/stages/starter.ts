import type { OperatorFunction } from 'rxjs';
import type { Axis, Grid, MapFrame } from '../axes.ts';
import type { Field, Slice, Wavefield } from '../field.ts';
import type { Shot } from '../shots.ts';
import type { Samples, Table, TableDescription } from '../tables.ts';
import type { Allocator } from './imager.ts';

/** One source and a block of frequencies. Plain data, so that it can go to any thread. */
export interface WorkUnit {
  /** Place in the survey's list, which is also the order of merging. */
  readonly index: number;
  /** In hertz. None in the time domain. */
  readonly frequencies: readonly number[];
  /** Only in the time domain: those of its plane waves, in s/m. */
  readonly rayParameters?: readonly number[];
  /** Its place among the survey's `shots`, if there are any. */
  readonly shot?: number;
  /** The part of the lateral grid that it marches, if not all. All units' are of one size. */
  readonly window?: readonly Axis[];
}

/** `forward` marches from the first level to the last; `adjoint` takes adjoint steps back. */
export type Direction = 'forward' | 'adjoint';

/** The time axis of the traces, from time zero. The survey's period is a whole number of its samples. */
export interface Recording {
  readonly samples: number;
  /** In seconds. */
  readonly sampleInterval: number;
}

/** The job as the starter lays it out. It must not depend on the number of workers. */
export interface Survey {
  /** The computing grid: the medium's levels, and lateral nodes that suit the data. */
  readonly grid: Grid;
  /** What sets the lateral step, for a warning that it is too coarse: `the data`, if absent. */
  readonly spacedBy?: string;
  /**
   * Where the data tie the grid to the map, or number its lines. If the medium has a frame, this is
   * the same one, with the data's line numbers.
   */
  readonly mapFrame?: MapFrame;
  /** Only where a plane lies at an angle to an `unbounded` medium: its (x, y) in the medium's. */
  inMedium?(x: number, y: number): readonly [x: number, y: number];
  readonly domain: 'frequency' | 'time';
  /** Only in the time domain: the field's samples, and the highest frequency in them, in hertz. */
  readonly transient?: { readonly time: Axis; readonly highestFrequency: number };
  readonly shots?: readonly Shot[];
  /** The wavefields marched side by side, such as a shot's source and receiver fields. */
  readonly components: readonly string[];
  /** Multiplies the medium's speed: 1/2 for zero-offset data, otherwise 1. */
  readonly speedFactor: number;
  /**
   * Propagators only ever march outgoing waves. A wave that arrives at the first level is marched
   * reversed in time, that is as its complex conjugate, and this flag tells the imager so. Of several components, it
   * speaks of the last.
   */
  readonly timeReversed: boolean;
  readonly units: readonly WorkUnit[];
  /** Seconds after which a transient repeats. Its frequencies are multiples of the inverse. */
  readonly period?: number;
  readonly recording?: Recording;
}

/**
 * Writes sources into a slice before the imager sees it. It returns the L2 norm of what it wrote at
 * its strongest frequency, for each component if there are several, so that the watch for blow-ups
 * can tell a source from an instability. It may be called again for a level that it has seen.
 */
export type Sources<Marched extends Wavefield = Field> = (
  slice: Slice<Marched>,
) => number | readonly number[];

/** What sets a march going. The wave in time is the real part of Σ field · exp(−iωt). */
export interface Excitation<Marched extends Wavefield = Field> {
  /**
   * The field where the march begins, on the axes (frequency, ...lateral), with a real and an
   * imaginary column for each component in turn. In the time domain it is one column on the axes
   * (ray parameter, t, x). Without it the field begins as zero. The next call may reuse its memory.
   */
  firstField?(unit: WorkUnit): Table;
  /** For sources along the way. */
  sources?(field: Marched, unit: WorkUnit): Sources<Marched>;
  /**
   * Only for an adjoint march: the sources of a wave that is first marched forward, and that each
   * slice then carries. The runtime stores it, or marches it again from checkpoints.
   */
  incident?(field: Marched, unit: WorkUnit): Sources<Marched>;
}

/**
 * Recorded traces, and the linear operator that predicts them from an image, for least squares.
 * A unit's spectra are a real and an imaginary column on one axis, scaled so that their squares
 * sum to those of the traces' samples.
 */
export interface Records {
  /**
   * Whether the traces keep their wavelet, so that the image should be in their unit. Otherwise it
   * holds the reflection coefficient of each node.
   */
  readonly keepsWavelet: boolean;
  observed(unit: WorkUnit): Table;
  /** The forward march that migrates these spectra. */
  migrating(spectra: Table): Excitation;
  /** Its adjoint, a march of one component, from an image on the survey's grid. */
  modelling(image: Samples): Excitation;
  /** Takes the spectra from the slices of that march. */
  record(field: Field, unit: WorkUnit): OperatorFunction<Slice, Table>;
  /** Describes the traces in time, and makes them from all units' spectra, end to end. */
  traces(): {
    readonly description: TableDescription;
    from(spectra: Table, zeros: Allocator): Table;
  };
}

/** What a starter gives on a grid. */
export interface Starter<Marched extends Wavefield = Field> extends Excitation<Marched> {
  readonly survey: Survey;
  /** Only from a starter that declares `fitting`. */
  records?(): Records;
}
