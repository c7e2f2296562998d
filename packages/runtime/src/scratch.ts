import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { sharedSamples, storeOf, type Samples, type Store } from '@paraxial/core';
import { collectGarbageAbove, type Ceiling } from './execute/garbage.ts';
import { messageOf, RunFailure } from './failure.ts';
import { nearestFolder } from './output/obstacles.ts';

/**
 * Where a run keeps what is too large for memory. It is plain data, which goes to every thread.
 * A scratch file has no name, so it vanishes with the process, however that ends.
 */
export interface Scratch {
  readonly folder: string;
  /** The most bytes of one store that stay in memory. */
  readonly largestInMemory: number;
  /** The resident bytes above which garbage is collected early. */
  readonly ceiling: Ceiling;
  /** 1 for each descriptor that is one of the run's files. Threads share their descriptors. */
  readonly open: Uint8Array;
}

/** A file store as it passes between threads. */
export interface FileHandle {
  readonly scratch: Scratch;
  readonly descriptor: number;
  readonly length: number;
}

const mostDescriptors = 1 << 16;

/** One call moves less than 2 GiB. */
const mostBytesAtOnce = 1 << 30;

/** The folder need not exist yet: the nearest above it serves. */
export function openScratch(
  folder: string,
  bounds: Pick<Scratch, 'largestInMemory' | 'ceiling'>,
): Scratch {
  const open = new Uint8Array(new SharedArrayBuffer(mostDescriptors));
  return { folder: nearestFolder(folder), ...bounds, open };
}

/** The memory of the stores that all threads share: each one's, and the sum for each run. */
const [sharedBuffers, sharedBytes] = [
  new WeakSet<ArrayBufferLike>(),
  new WeakMap<Scratch['open'], number>(),
];

export const isInStore = (buffer: ArrayBufferLike): boolean => sharedBuffers.has(buffer);

/** Of the stores that the stages have made so far. A file takes its disk only as it is `filled`. */
export function storedBytes({ open }: Scratch): Record<'memory' | 'disk' | 'filled', number> {
  const bytes = { memory: sharedBytes.get(open) ?? 0, disk: 0, filled: 0 };
  for (let descriptor = -1; (descriptor = open.indexOf(1, descriptor + 1)) >= 0;) {
    const { size, blocks } = fstatSync(descriptor);
    bytes.disk += size;
    bytes.filled += Math.min(size, 512 * blocks);
  }
  return bytes;
}

function inSharedMemory(scratch: Scratch | undefined, length: number): Float32Array {
  const values = sharedSamples(length);
  sharedBuffers.add(values.buffer);
  if (scratch) sharedBytes.set(scratch.open, (sharedBytes.get(scratch.open) ?? 0) + 4 * length);
  return values;
}

function attempt<Result>({ folder }: Scratch, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new RunFailure(
      `A scratch file in ${folder} failed (${messageOf(error)}). No output was changed. ` +
        'Make room there, or name another folder with --scratch, and run the same command again.',
    );
  }
}

export class FileStore implements Store {
  readonly length: number;

  constructor(readonly handle: FileHandle) {
    this.length = handle.length;
  }

  read(first: number, count: number, buffer?: Float32Array): Float32Array {
    const values = buffer?.subarray(0, count) ?? new Float32Array(count);
    this.move(readSync, first, values, count);
    return values;
  }

  write(first: number, values: Samples): void {
    const single = values instanceof Float32Array ? values : Float32Array.from(values);
    this.move(writeSync, first, single, values.length);
  }

  /** Frees the disk. No thread may use the store again. */
  close(): void {
    const { scratch, descriptor } = this.handle;
    if (Atomics.exchange(scratch.open, descriptor, 0)) closeSync(descriptor);
  }

  private move(
    call: (
      descriptor: number,
      view: Float32Array,
      at: number,
      bytes: number,
      position: number,
    ) => number,
    first: number,
    values: Float32Array,
    count: number,
  ): void {
    const { scratch, descriptor } = this.handle;
    if (!(first >= 0 && first + count <= this.length && values.length === count))
      throw new RangeError(`cannot move ${count} values at ${first} in a store of ${this.length}`);
    collectGarbageAbove(scratch.ceiling);
    attempt(scratch, () => {
      for (let done = 0; done < 4 * count;) {
        const bytes = Math.min(4 * count - done, mostBytesAtOnce);
        const moved = call(descriptor, values, done, bytes, 4 * first + done);
        if (moved === 0) throw new Error('it has become shorter');
        done += moved;
      }
    });
  }
}

/** Zeros. With no scratch they are always in memory, where `inMemory` makes them. */
export function newStore(
  scratch: Scratch | undefined,
  length: number,
  inMemory: (length: number) => Float32Array = (count) => inSharedMemory(scratch, count),
): Store {
  if (scratch) collectGarbageAbove(scratch.ceiling);
  if (!scratch || 4 * length <= scratch.largestInMemory) return storeOf(inMemory(length));
  return attempt(scratch, () => {
    const path = join(scratch.folder, `.paraxial-${randomUUID()}.scratch`);
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    Atomics.store(scratch.open, descriptor, 1);
    ftruncateSync(descriptor, 4 * length);
    return new FileStore({ scratch, descriptor, length });
  });
}

/** Frees all of a run's files, once its threads have ended. */
export function closeScratch({ open }: Scratch): void {
  for (let descriptor; (descriptor = open.indexOf(1)) >= 0; open[descriptor] = 0)
    closeSync(descriptor);
}
