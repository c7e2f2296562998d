import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ownsProcess } from './threads.ts';

/** In milliseconds. A collection takes about 12, and some code must then be optimised again. */
const [untilFirst, between] = [1500, 6000];

/** Above the ceiling: the milliseconds between looks at the memory, and the growth that is worth a collection. */
const [betweenLooks, leastGrowthBytes] = [3, 8e6];

let gc: (() => void) | undefined;
let [due, nextLook, leastHeld] = [0, 0, 0];

function collect(): void {
  if (!gc) {
    // By now the heap for short-lived objects is as large as does any good.
    setFlagsFromString('--semi-space-growth-factor=1');
    // Otherwise an array's memory is freed only some time after the collection.
    setFlagsFromString('--no-concurrent-array-buffer-sweeping');
    setFlagsFromString('--expose-gc');
    gc = runInNewContext('gc') as () => void;
  }
  gc();
  due = performance.now() + between;
}

/**
 * Frees what finished units have left, if it has not been done lately. Left alone, V8 lets that
 * pile up to twice what is in use, and a long run would peak well above a short one.
 */
export function collectGarbageIfDue(): void {
  due ||= performance.now() + untilFirst;
  if (performance.now() >= due && ownsProcess()) collect();
}

function heldBytes(): number {
  const { used_heap_size: heap, external_memory: arrays } = getHeapStatistics();
  return heap + arrays;
}

/** Resident bytes above which garbage is collected early. */
export interface Ceiling {
  /** A quarter over the estimate: as long as that costs little time. */
  readonly expected: number;
  /** Near `--memory`: whatever it costs. */
  readonly bound: number;
}

/** Below the bound, the work between collections takes this many times as long as one. */
const workPerCollection = 40;

let affordable = 0;

/** V8 knows nothing of `--memory`. While the process is above the ceiling, this thread keeps little garbage. */
export function collectGarbageAbove({ expected, bound }: Ceiling): void {
  const now = performance.now();
  if (now < nextLook) return;
  nextLook = now + betweenLooks;
  if (!ownsProcess()) return;
  const held = heldBytes();
  leastHeld = Math.min(leastHeld, held);
  if (held < leastHeld + leastGrowthBytes) return;
  const resident = process.memoryUsage.rss();
  // Asking takes a tenth of the time between looks, so far below the bound it is done less often.
  if (resident < bound / 2) nextLook = now + 10 * betweenLooks;
  if (resident < (now < affordable ? bound : Math.min(expected, bound))) return;
  collect();
  affordable = now + workPerCollection * (performance.now() - now);
  leastHeld = heldBytes();
}
