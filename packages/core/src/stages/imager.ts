import { map, reduce, type OperatorFunction } from 'rxjs';
import type { Field, Slice } from '../field.ts';
import type { Table, TableDescription } from '../tables.ts';
import type { WorkUnit } from './starter.ts';

/** Gives zeros for a column of a partial table, in memory that an earlier unit has finished with. */
export type Allocator = (length: number) => Float32Array;

/** What every imager gives. */
export interface Imaging {
  /** The results to come, the main one first, so that the outputs can be checked before the run. */
  readonly results: readonly TableDescription[];
  /** How the units' partial tables join, in unit order; `concatenate` is along the first axis. */
  readonly merge: 'sum' | 'concatenate';
  /** Turns the merged table into the results, unless it is the only result already. */
  finish?(merged: Table): Table[];
}

/** What an imager gives on a grid. */
export interface Imager extends Imaging {
  /** Turns one unit's slices into its partial table, which must not view the field's memory. */
  image(field: Field, unit: WorkUnit, zeros: Allocator): OperatorFunction<Slice, Table>;
}

/** The usual imaging operator: look at each slice or sounding, then give one table at the end. */
export function collectSlices<Seen = Slice>(
  visit: (slice: Seen) => void,
  partial: () => Table,
): OperatorFunction<Seen, Table> {
  return (slices) =>
    slices.pipe(
      reduce((_: void, slice) => visit(slice), undefined),
      map(partial),
    );
}
