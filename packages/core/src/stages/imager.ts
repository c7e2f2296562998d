import { map, reduce, type OperatorFunction } from 'rxjs';
import type { Field, Slice } from '../field.ts';
import type { Table, TableDescription } from '../tables.ts';
import type { WorkUnit } from './starter.ts';

/** Gives zeros for a column of a partial table, in memory that an earlier unit has finished with. */
export type Allocator = (length: number) => Float32Array;

/** What an imager gives. */
export interface Imager {
  /** The result to come, so that the outputs can be checked before the run. */
  readonly result: TableDescription;
  /** How the units' partial tables join, in unit order; `concatenate` is along the first axis. */
  readonly merge: 'sum' | 'concatenate';
  /** Turns one unit's slices into its partial table, which must not view the field's memory. */
  image(field: Field, unit: WorkUnit, zeros: Allocator): OperatorFunction<Slice, Table>;
  /** Turns the merged table into the result, where the two differ. */
  finish?(merged: Table): Table;
}

/** The usual imaging operator: look at each slice, then give one table when the march ends. */
export function collectSlices(
  visit: (slice: Slice) => void,
  partial: () => Table,
): OperatorFunction<Slice, Table> {
  return (slices) =>
    slices.pipe(
      reduce((_: void, slice) => visit(slice), undefined),
      map(partial),
    );
}
