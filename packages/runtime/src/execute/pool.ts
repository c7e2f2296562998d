import type { Worker } from 'node:worker_threads';
import type { Table } from '@paraxial/core';
import { Observable } from 'rxjs';
import { RunFailure, unpackError } from '../failure.ts';
import type { JobMessage, Reply, Request } from './messages.ts';
import { unpackTable } from './packing.ts';
import type { Threads } from './threads.ts';

/** How many units a worker may be ahead of the merge. It bounds the partial tables in memory. */
export const unitsAheadPerWorker = 2;

/**
 * Computes units 0 to `count − 1` on `workers` threads, and emits their partial tables in that
 * order whichever finishes first. Merging in a fixed order is what makes a result the same to the
 * bit on any number of threads. A unit's failure waits its turn too, so the same one is reported.
 * The subscriber puts the memory of tables that it has finished with in `spent`, to be used again.
 */
export function computeUnits(
  threads: Threads,
  job: JobMessage,
  { count, workers, spent }: { count: number; workers: number; spent: ArrayBuffer[][] },
): Observable<Table> {
  return new Observable((subscriber) => {
    const idle = threads.take(workers);
    const working = new Map<Worker, number>();
    const finished = new Map<number, Reply>();
    let [nextToStart, nextToEmit] = [0, 0];

    const dispatch = (): void => {
      const limit = Math.min(count, nextToEmit + unitsAheadPerWorker * workers);
      while (idle.length > 0 && nextToStart < limit) {
        const worker = idle.pop()!;
        working.set(worker, nextToStart);
        const spare = spent.pop() ?? [];
        worker.postMessage({ index: nextToStart++, spare } satisfies Request, spare);
      }
    };
    const receive = (worker: Worker, reply: Reply): void => {
      finished.set(working.get(worker)!, reply);
      idle.push(worker);
      // The worker gets its next unit before the merge takes this thread's time.
      dispatch();
      for (let next; (next = finished.get(nextToEmit)) && !subscriber.closed;) {
        finished.delete(nextToEmit++);
        if ('error' in next) subscriber.error(unpackError(next.error));
        else subscriber.next(unpackTable(next.partial));
      }
      if (nextToEmit === count) subscriber.complete();
      else if (!subscriber.closed) dispatch();
    };
    const checkAlive = (worker: Worker): void => {
      const fault = threads.faultOf(worker);
      if (fault) subscriber.error(new RunFailure(`A worker thread stopped: ${fault.message}`));
    };

    for (const worker of idle) {
      worker.on('message', (reply: Reply) => receive(worker, reply));
      worker.on('exit', () => checkAlive(worker));
      checkAlive(worker);
      worker.postMessage(job satisfies Request);
    }
    dispatch();
    return () => void threads.close();
  });
}
