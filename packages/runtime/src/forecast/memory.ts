// The peak of a run's resident memory. Its figures are fitted to peaks that were measured.
import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { InputError, shown, traceCount } from '@paraxial/core';
import { mostWaitingBytes } from '../checkpoint/checkpoints.ts';
import type { Ceiling } from '../execute/garbage.ts';
import { leastSpilledBytes } from '../execute/merge.ts';
import type { Budget } from '../job/hosts.ts';
import type { Job } from '../job/job.ts';
import type { Target } from '../output/targets.ts';
import type { Outline } from '../summary.ts';
import { tableRoom, type Arrangement } from './tables.ts';

/** Node itself and the libraries, in the main thread, in a worker, and in one that gets no unit. */
const [mainThreadBytes, workerBytes, idleThreadBytes] = [101e6, 39e6, 16e6];

/** A trace's places, as numbers and as text, in the description of a result that holds shots. */
const describedTraceBytes = 500;

/** Pieces that have been written, or read, and are not yet freed. */
const mostPieceGarbage = 32e6;

/** The bands through which an imager's `finish` works, and their garbage. */
const bandBytes = 48e6;

/** A job is run only if its estimate, times this, is within the bound. */
const margin = 1.2;

/** The rest is for the system, and for its cache of the files. */
const defaultShare = 0.8;

/** Below this, a file saves no memory worth having. */
const leastOnDisk = 1 << 16;

/** A share of what the machine, or the process's control group, allows. */
export function defaultMemory(): number {
  return defaultShare * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** The most that this process has had resident, in bytes. */
export function peakMemory(): number {
  try {
    // Linux's maxRSS starts from that of the parent, which may be the larger.
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))![1]);
  } catch {
    return 1024 * process.resourceUsage().maxRSS;
  }
}

/** The most bytes of one store that stay in memory, in a run that may have `memory`. */
export function largestInMemory(memory: number): number {
  return Math.min(memory / 16, 2 ** 30);
}

export function ceilingFor(memory: number, estimate: number = Infinity): Ceiling {
  return { expected: 1.25 * estimate, bound: memory / margin - mostPieceGarbage / 2 };
}

/** All that a job's use of memory and disk depends on, but for its arrangement. */
export interface Workload {
  readonly job: Job;
  readonly outline: Outline;
  readonly targets: readonly Target[];
  /** The places of the results that will be made. */
  readonly wanted: ReadonlySet<number>;
  /** With `--check` there are two. */
  readonly grids: number;
  readonly reserved: Budget['reserved'];
  /** The bytes of the model and the data that are in memory. */
  readonly inputBytes: number;
  /** Those that were started before the plan was made. */
  readonly earlyThreads: number;
}

export function estimateMemory(load: Workload, way: Arrangement): number {
  const { job, outline, reserved, grids } = load;
  const { workers } = way;
  const tables = tableRoom(job, outline, way);
  const shots = job.imager.results.flatMap((result) => result.shots ?? []);
  const perThread = reserved.thread + outline.unitBytes;
  const idle = Math.max(0, load.earlyThreads - (workers - 1));
  const always = mainThreadBytes + load.inputBytes + reserved.run + idle * idleThreadBytes;
  const iterating = job.iterates
    ? (job.iterates.bytes?.(load.wanted) ?? 0) +
      Math.min(mostWaitingBytes, job.iterates.sweeps(load.wanted) * tables.merged)
    : 0;

  const planning = reserved.planning + (load.earlyThreads - idle) * idleThreadBytes;
  const marching =
    (workers - 1) * workerBytes + workers * perThread + grids * tables.marching.memory + iterating;
  const isOnDisk = tables.finishing.disk > 0;
  const writers = load.targets.map(
    ({ cost: { file, memory = 0, band = 0 } }) =>
      memory + (isOnDisk ? band : 0) + Math.min(file, mostPieceGarbage),
  );
  const writing =
    perThread +
    grids * tables.finishing.memory +
    iterating +
    describedTraceBytes * traceCount(shots) +
    Math.max(Math.min(tables.made, bandBytes), ...writers);
  return Math.round(always + Math.max(planning, marching, writing));
}

/** As `--memory` takes it. */
export const inMegabytes = (bytes: number): string => `${shown(Math.ceil(bytes / 2 ** 20), 9)}M`;

/**
 * As many workers as fit, up to `most`, and as much in memory as then fits. Another worker gains
 * more than tables on disk cost. `place` is for a refusal.
 */
export function arrange(load: Workload, most: number, memory: number, place: string): Arrangement {
  const sizes = [Infinity, leastSpilledBytes, leastOnDisk].map((size) =>
    Math.min(size, largestInMemory(memory)),
  );
  let least = Infinity;
  for (let workers = most; workers > 0; workers--) {
    for (const size of sizes) {
      const way = { workers, largestInMemory: size };
      const needed = margin * estimateMemory(load, way);
      if (needed <= memory) return way;
      least = Math.min(least, needed);
    }
  }
  throw new InputError({
    place,
    problem: `the job needs about ${inMegabytes(least)}, and may have ${inMegabytes(memory)}`,
    cure: 'Give it more with --memory, or narrow the band or the model.',
  });
}
