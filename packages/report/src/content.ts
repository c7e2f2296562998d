// What a page holds, as JSON. Its own script reads it.
import type { Axis, Quantity, TableDescription } from '@paraxial/core';

export const contentVersion = 1;

/** Little-endian floats, in base 64. */
export interface Packed {
  readonly bits: 32 | 64;
  readonly text: string;
}

/** Values that go with a figure. They are looked up by the coordinates of its axes of the same names. */
export interface Companion extends Quantity {
  readonly axes: readonly Axis[];
  readonly values: Packed;
}

/** One result, from one run or from several on the same nodes. All axes rise. */
export interface Figure extends Omit<TableDescription, 'shots'> {
  /** For each run, its columns. */
  readonly runs: readonly (readonly Packed[])[];
  readonly companions: readonly Companion[];
  /** Whether the medium lies under it. */
  readonly inMedium: boolean;
  readonly note?: string;
}

/** A table of text. */
export interface Sheet {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Content {
  readonly version: number;
  readonly title: string;
  readonly subtitle?: string;
  /** The labels of the runs, where several are compared. */
  readonly runs: readonly string[];
  readonly sheets: readonly Sheet[];
  readonly figures: readonly Figure[];
  readonly medium?: Companion;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** Pipelines, each under its heading. */
  readonly listings: readonly { readonly title: string; readonly text: string }[];
}
