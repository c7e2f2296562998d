import { map, reduce, type OperatorFunction } from 'rxjs';
import type { Axis } from '../axes.ts';
import type { Field, Slice, Wavefield } from '../field.ts';
import type { Store } from '../store.ts';
import type { Table, TableDescription } from '../tables.ts';
import type { WorkUnit } from './starter.ts';

/** Gives zeros for a column of a partial table, in memory that an earlier unit has finished with. */
export interface Allocator {
  (length: number): Float32Array;
  /** For a column that may be too large for memory. */
  store(length: number): Store;
}

/** What a unit gives: one table, or the same number of them as every other unit. */
export type Partials = Table | readonly Table[];

/** How many values each store holds, for the plan's account of memory and disk. */
export interface StoreSizes {
  /** The columns of the merged tables. */
  readonly merged: readonly number[];
  /** All that `finish` takes from its allocator. */
  readonly made: readonly number[];
}

/** What every imager gives. */
export interface Imaging {
  /** The results to come, the main one first, so that the outputs can be checked before the run. */
  readonly results: readonly TableDescription[];
  /** How the units' partial tables join, in unit order; `concatenate` is along the first axis. */
  readonly merge: 'sum' | 'concatenate';
  /**
   * Where each of a unit's tables covers only a part of its sum: the axes of those sums. A partial
   * table's nodes must be a run of theirs along each axis, which may be empty.
   */
  readonly totals?: readonly (readonly Axis[])[];
  /** Turns the merged tables into the results, unless they are the results already. It may change them. */
  finish?(merged: readonly Table[], zeros: Allocator): Table[];
  /** From an imager that works on stores. Otherwise the plan takes all to be in memory, and as large as the results. */
  readonly stores?: StoreSizes;
}

/** Turns one unit's slices into its partial tables, which must not view the field's memory. */
export type UnitImager<Marched extends Wavefield = Field> = (
  field: Marched,
  unit: WorkUnit,
  zeros: Allocator,
) => OperatorFunction<Slice<Marched>, Partials>;

/** What an imager gives on a grid. */
export interface Imager<Marched extends Wavefield = Field> extends Imaging {
  readonly image: UnitImager<Marched>;
  /**
   * Only from an imager that declares `fitting`, whose image is a sum over frequencies: the sum of
   * the squared moduli of its terms. For random traces, that is the Hessian's diagonal.
   */
  readonly energy?: UnitImager<Marched>;
}

/** Turns each slice or sounding into another, on its way to an imaging operator. */
export const mapSlices: <Seen, Made>(
  change: (slice: Seen) => Made,
) => OperatorFunction<Seen, Made> = map;

/** The usual imaging operator: look at each slice or sounding, then give the tables at the end. */
export function collectSlices<Seen = Slice, Given extends Partials = Table>(
  visit: (slice: Seen) => void,
  partial: () => Given,
): OperatorFunction<Seen, Given> {
  return (slices) =>
    slices.pipe(
      reduce((_: void, slice) => visit(slice), undefined),
      map(partial),
    );
}
