import type { Axis, MapFrame } from '@paraxial/core';

/** In metres. One number is a spacing along both axes, or an origin along x. */
export type Lengths = number | { readonly x: number; readonly y: number };

/** What the user and the job say of where a file's traces lie. */
export interface Placing {
  /** For messages: the file as the pipeline names it, and the stage whose options these are. */
  readonly file: string;
  readonly stage: string;
  /**
   * In place of the coordinates: from each trace of a line to the next, or in a cube from one
   * crossline (x) and one inline (y) to the next. It is negative where the position falls.
   */
  readonly spacing?: Lengths;
  /** With `spacing`, the position of the first trace or lines. Alone, the least position. */
  readonly origin?: Lengths;
  /** Axes whose edges stand in for an origin that is needed and not given. Without them it is 0. */
  readonly within?: readonly Axis[];
  /** A line is projected onto its x axis. A cube takes it if their grids are parallel. */
  readonly frame?: MapFrame;
}

/** Traces on an even grid. */
export interface GriddedTraces {
  /** Slowest first: x for a line, and y then x for a cube. */
  readonly axes: readonly Axis[];
  readonly frame?: MapFrame;
  /** Each trace's nearest node, counted with x fastest. */
  readonly nodes: Int32Array;
  /** Each trace's position along each axis, in metres. In a cube it is that of its node. */
  readonly positions: readonly Float64Array[];
  /** Whether the traces may be taken to lie on their nodes. */
  readonly regular: boolean;
  /** In metres: the most that a trace lies off the line, or off the centre of its bin. */
  readonly offGrid: number;
}

/** The live traces of a file as a line or a cube. The lists follow `live`. */
export interface TraceGeometry extends GriddedTraces {
  /** The traces that are not marked dead, by their places in the file, from 0. */
  readonly live: Int32Array;
  /** Places in `live`, by rising y and then rising x. */
  readonly order: Int32Array;
  /** `numbers` where the line numbers of `Placing.frame` gave the positions. */
  readonly placedBy: 'coordinates' | 'spacing' | 'numbers';
  /** For messages: `the CDP words (bytes 181 to 188)`, or `starter.spacing`. */
  readonly source: string;
  /** Full sentences, each naming the file. */
  readonly warnings: readonly string[];
}
