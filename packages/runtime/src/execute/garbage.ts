import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ownsProcess } from './threads.ts';

/** In milliseconds. A collection takes about 12, and some code must then be optimised again. */
const [untilFirst, between] = [1500, 6000];

let collect: (() => void) | undefined;
let due = 0;

/**
 * Frees what finished units have left, if it has not been done lately. Left alone, V8 lets that
 * pile up to twice what is in use, and a long run would peak well above a short one.
 */
export function collectGarbageIfDue(): void {
  due ||= performance.now() + untilFirst;
  if (performance.now() < due || !ownsProcess()) return;
  if (!collect) {
    // By now the heap for short-lived objects is as large as does any good.
    setFlagsFromString('--semi-space-growth-factor=1');
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
  due = performance.now() + between;
}
