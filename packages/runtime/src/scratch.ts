import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  ftruncateSync,
  openSync,
  readSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { sharedSamples, storeOf, type Samples, type Store } from '@paraxial/core';
import { messageOf, RunFailure } from './failure.ts';

/**
 * Where a run keeps what is too large for memory. It is plain data, which goes to every thread.
 * A scratch file has no name, so it vanishes with the process, however that ends.
 */
export interface Scratch {
  readonly folder: string;
  /** The most bytes of one store that stay in memory. */
  readonly largestInMemory: number;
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
export function openScratch(folder: string, largestInMemory: number): Scratch {
  while (!existsSync(folder)) folder = dirname(folder);
  return { folder, largestInMemory, open: new Uint8Array(new SharedArrayBuffer(mostDescriptors)) };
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
  inMemory: (length: number) => Float32Array = sharedSamples,
): Store {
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
