import {
  describeTable,
  storeOf,
  type Samples,
  type Store,
  type TableDescription,
} from '@paraxial/core';
import type { Slots, Stretch } from '../execute/merge.ts';
import { storesOf } from '../execute/packing.ts';

/** Merged work, and the pass that it belongs to. */
export interface Entry extends Stretch {
  readonly pass: string;
}

export interface TableNote {
  readonly description: TableDescription;
  /** For each column. */
  readonly double: readonly boolean[];
}

export type EntryNote = Omit<Entry, 'closed' | 'open'> &
  Record<'closed' | 'open', (TableNote[] | null)[]>;

/** An entry as it is written. An inversion has thousands, and Arrow's tables are slow to take apart. */
export interface Flattened {
  readonly note: EntryNote;
  readonly columns: readonly Store<Samples>[];
  readonly bytes: number;
}

export const isDouble = ({ values }: Store<Samples>): boolean => values instanceof Float64Array;

export function flattened(pass: string, { from, to, closed, open }: Stretch): Flattened {
  const columns: Store<Samples>[] = [];
  const noted = (slots: Slots): TableNote[][] =>
    slots.map((tables) =>
      tables.map((table) => {
        const own = storesOf(table);
        columns.push(...own);
        return { description: describeTable(table), double: own.map(isDouble) };
      }),
    );
  const note = { pass, from, to, closed: noted(closed), open: noted(open) };
  const bytes = columns.reduce((sum, store) => sum + (isDouble(store) ? 8 : 4) * store.length, 0);
  return { note, columns, bytes };
}

export function copyOf(entry: Flattened): Flattened {
  const columns = entry.columns.map((store) => storeOf(store.read(0, store.length).slice()));
  return { ...entry, columns };
}
