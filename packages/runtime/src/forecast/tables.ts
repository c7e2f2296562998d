// The room that a job's tables take, from the units' partial ones to the results.
import { nodeCount, type StoreSizes } from '@paraxial/core';
import { leastSpilledBytes, unitsPerBatch } from '../execute/merge.ts';
import { unitsAheadPerWorker } from '../execute/pool.ts';
import type { Job } from '../job/job.ts';
import type { Outline } from '../summary.ts';

/** In bytes. */
export interface Room {
  readonly memory: number;
  readonly disk: number;
}

/** How a job is to be run. */
export interface Arrangement {
  readonly workers: number;
  /** The most bytes of one store that stay in memory. */
  readonly largestInMemory: number;
}

export interface TableRoom {
  readonly marching: Room;
  /** While the results are made and written. */
  readonly finishing: Room;
  /** The bytes of one unit's tables, and of the merged ones. */
  readonly partial: Room;
  readonly merged: number;
  /** The bytes that `finish` makes. */
  readonly made: number;
}

export const sumOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0);

function together(...parts: readonly (readonly [copies: number, room: Room])[]): Room {
  const total = (key: keyof Room): number =>
    sumOf(parts.map(([copies, room]) => copies * room[key]));
  return { memory: total('memory'), disk: total('disk') };
}

function placed(lengths: readonly number[], { largestInMemory }: Arrangement): Room {
  const sizes = lengths.map((length) => 4 * length);
  const memory = sumOf(sizes.filter((size) => size <= largestInMemory));
  return { memory, disk: sumOf(sizes) - memory };
}

function storedRoom(job: Job, sizes: StoreSizes, share: number, way: Arrangement): TableRoom {
  const units = job.units.length;
  const [whole, made] = [placed(sizes.merged, way), placed(sizes.made, way)];
  const merged = whole.memory + whole.disk;
  // One more than those ahead of the merge, since a unit starts before the last is merged.
  const ahead = Math.min(units, unitsAheadPerWorker * way.workers + 1);
  if (job.imager.merge === 'concatenate') {
    const partial = { memory: merged / units, disk: 0 };
    const unspilled = sizes.merged.length * Math.max(way.largestInMemory, leastSpilledBytes);
    const parts = { memory: Math.min(merged, unspilled), disk: merged > unspilled ? merged : 0 };
    return {
      marching: together([1, parts], [parts.disk > 0 ? ahead : 0, partial]),
      finishing: together([1, parts], [1, whole], [1, made]),
      partial,
      merged,
      made: 4 * sumOf(sizes.made),
    };
  }
  const partial = placed(
    sizes.merged.map((length) => share * length),
    way,
  );
  const sums = unitsPerBatch(units) > 1 ? 2 : 1;
  // A partial table that covers all becomes the sum.
  const copies = share < 1 ? ahead : Math.min(ahead, units - 1);
  return {
    marching: together([copies, partial], [sums, whole]),
    finishing: together([1, whole], [1, made]),
    partial,
    merged: sums * merged,
    made: 4 * sumOf(sizes.made),
  };
}

export function tableRoom(job: Job, outline: Outline, way: Arrangement): TableRoom {
  const { stores, results, merge } = job.imager;
  if (stores) return storedRoom(job, stores, outline.windowShare ?? 1, way);
  const values = sumOf(results.map(({ axes, columns }) => nodeCount(axes) * columns.length));
  const merged = 4 * values;
  const held = (copies: number): Room => ({ memory: copies * merged, disk: 0 });
  const ahead = Math.min(job.units.length, unitsAheadPerWorker * way.workers);
  return {
    marching: held(merge === 'sum' ? 1 + ahead : 1),
    // The parts, the whole, and the results that are made of it.
    finishing: held(3),
    partial: held(merge === 'sum' ? 1 : 1 / job.units.length),
    merged,
    made: 0,
  };
}
