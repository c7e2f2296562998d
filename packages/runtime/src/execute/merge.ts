// Rounding makes a sum depend on its order, so the order is fixed here, by the job alone: units are
// merged into batches, and batches into the whole. A batch can then be computed anywhere.
import {
  columnStore,
  type Allocator,
  type Axis,
  type Imaging,
  type Partials,
  type Table,
} from '@paraxial/core';
import { closeFiles, freshZeros, movableBuffers } from './packing.ts';
import { addTable, concatenate, widened, zerosLike } from './sums.ts';

/** It bounds both the files that a cluster's tasks leave, and the tasks that a job can use. */
const mostBatches = 250;

/** Each file takes a descriptor, so none is made for less. */
export const leastSpilledBytes = 1 << 22;

export function unitsPerBatch(units: number): number {
  return Math.ceil(units / mostBatches);
}

/** How a job's partial tables join. Each table of a unit goes to a *slot*: by default, that of its own place. */
export interface Merging extends Omit<Imaging, 'results'> {
  /** Where units feed different slots: each slot's own rule, and the slots of each unit's tables. */
  readonly routes?: {
    readonly rules: readonly Pick<Imaging, 'merge' | 'totals'>[];
    of(unit: number): readonly number[];
  };
}

/** For each slot: one table if it is a sum, or those to be joined. */
export type Slots = Table[][];

/** The units from `from` up to `to`, merged. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The batches before the last. A stretch that does not begin at 0 has none. */
  readonly closed: Slots;
  /** The last batch, which may be unfinished. */
  readonly open: Slots;
}

export interface MergeMemory {
  readonly zeros: Allocator;
  /** Takes memory that is needed no longer. */
  recycle?(buffers: ArrayBuffer[]): void;
  /** The most bytes of one store that `zeros` keeps in memory. */
  readonly largestInMemory?: number;
}

/** Merges one pass over `count` units, or one batch of it. It takes over the tables that it is given. */
export class Merger implements Stretch {
  to: number;
  closed: Slots = [];
  open: Slots = [];
  /** False if a failure, such as a full disk, has left a sum half made. */
  isSound: boolean = true;

  constructor(
    private readonly merging: Merging,
    private readonly count: number,
    readonly from: number = 0,
    private readonly memory: MergeMemory = { zeros: freshZeros },
  ) {
    this.to = from;
  }

  /** The next unit's tables. */
  add(partials: Partials): void {
    const open: Slots = [];
    const slots = this.merging.routes?.of(this.to);
    [partials].flat().forEach((table, place) => (open[slots?.[place] ?? place] = [table]));
    this.join({ from: this.to, to: this.to + 1, closed: [], open });
  }

  /** Work that was merged before: a stretch that begins where this one ends, with a batch. */
  join({ to, closed, open }: Stretch): void {
    if (this.to === 0) this.closed = closed;
    const size = unitsPerBatch(this.count);
    this.isSound = false;
    this.fold(this.open, open, false);
    this.to = to;
    if (this.from === 0 && (to % size === 0 || to === this.count)) {
      this.fold(this.closed, this.open, true);
      this.open = [];
    }
    this.isSound = true;
  }

  /** The imager's results, once all units are in. */
  finish(): Table[] {
    const merged = this.closed.map((tables, slot) => {
      if (this.ruleOf(slot).merge === 'sum') return tables[0];
      const whole = concatenate(tables, this.memory.zeros);
      closeFiles(tables);
      return whole;
    });
    return this.merging.finish?.(merged, this.memory.zeros) ?? merged;
  }

  private ruleOf(slot: number): { merge: Imaging['merge']; total?: readonly Axis[] } {
    const own = this.merging.routes?.rules[slot];
    return {
      merge: (own ?? this.merging).merge,
      total: own ? own.totals?.[0] : this.merging.totals?.[slot],
    };
  }

  private fold(into: Slots, more: Slots, isWhole: boolean): void {
    more.forEach((tables, slot) => {
      const { merge, total } = this.ruleOf(slot);
      const held = (into[slot] ??= []);
      for (const table of tables) {
        if (merge === 'concatenate') held.push(table);
        else if (held.length > 0) held[0] = this.sum(held[0], table, isWhole ? undefined : total);
        else if (isWhole && total)
          held[0] = this.sum(zerosLike(table, total, this.memory.zeros), table);
        // Where it covers all that is wanted, the first table becomes the sum.
        else held[0] = table;
      }
      if (merge === 'concatenate') this.spill(held);
    });
  }

  /** Joins the last tables, which are small, once they are together too large for memory. */
  private spill(tables: Table[]): void {
    const { largestInMemory = Infinity, zeros } = this.memory;
    let [first, bytes] = [tables.length, 0];
    for (; first > 0; first--) {
      const { values } = columnStore(tables[first - 1]);
      if (!(values instanceof Float32Array)) break;
      bytes += values.byteLength;
    }
    if (bytes > Math.max(largestInMemory, leastSpilledBytes))
      tables.push(concatenate(tables.splice(first), zeros));
  }

  /** With `whole`, the sum grows within those axes until it holds the term. */
  private sum(sum: Table, term: Table, whole?: readonly Axis[]): Table {
    const wider = whole && widened(sum, term, whole);
    if (wider) sum = this.sum(zerosLike(sum, wider, this.memory.zeros), sum);
    addTable(sum, term);
    closeFiles([term]);
    this.memory.recycle?.(movableBuffers([term]));
    return sum;
  }
}

/** Joins all units' partial tables, in their order, into the imager's results. */
export function mergeAll(merging: Merging, units: readonly Partials[]): Table[] {
  const merger = new Merger(merging, units.length);
  for (const partials of units) merger.add(partials);
  return merger.finish();
}
