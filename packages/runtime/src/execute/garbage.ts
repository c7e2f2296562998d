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

/** V8 knows nothing of `--memory`. While the process has more than `ceiling`, this thread keeps little garbage. */
export function collectGarbageAbove(ceiling: number): void {
  const now = performance.now();
  if (now < nextLook) return;
  nextLook = now + betweenLooks;
  if (!ownsProcess()) return;
  const held = heldBytes();
  leastHeld = Math.min(leastHeld, held);
  if (held < leastHeld + leastGrowthBytes || process.memoryUsage.rss() < ceiling) return;
  collect();
  leastHeld = heldBytes();
}
