import type { OperatorFunction } from 'rxjs';
import type { Imaging } from '../stages/imager.ts';
import type { WorkUnit } from '../stages/starter.ts';
import type { Table } from '../tables.ts';
import type { ComplexArray } from './source.ts';

/** Receivers at every pair of a range and a depth, in metres. They need not lie on any mesh. */
export interface ReceiverArray {
  /** Rising, and beyond the source's range. */
  readonly ranges: ArrayLike<number>;
  /** In any order, and not negative. */
  readonly depths: ArrayLike<number>;
}

/** The pressure on one array at one range. It is valid only during its emission. */
export interface Sounding {
  /** Which of the listener's arrays, and which of its ranges. */
  readonly array: number;
  readonly level: number;
  /** At each of the array's depths, scaled to exp(ikR)/R in free space. */
  readonly pressure: ComplexArray;
  /** The same memory, as the columns `re` and `im`. */
  readonly table: Table;
}

/** What an imager gives in a waveguide. It says where it listens, and the march ends at the last. */
export interface Listener extends Imaging {
  readonly arrays: readonly ReceiverArray[];
  /** Turns one unit's soundings into its partial table. */
  listen(unit: WorkUnit): OperatorFunction<Sounding, Table>;
}
