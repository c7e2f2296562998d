import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { Table } from '@paraxial/core';
import { Observable } from 'rxjs';
import { RunFailure, unpackError } from '../failure.ts';
import type { Job } from '../job/job.ts';
import type { JobMessage, Reply, Request, UnitMessage } from './messages.ts';
import { unpackTable } from './packing.ts';
import type { Threads } from './threads.ts';
import { computeUnit } from './unit.ts';

/** How many units a worker may be ahead of the merge. It bounds the partial tables in memory. */
export const unitsAheadPerWorker = 2;

/** How long this thread marches before it attends to signals and progress, if no thread replies. */
const turnMilliseconds = 40;

/** Computes one unit at a time. */
type Lane = (unit: UnitMessage) => Promise<Table>;

export interface PoolOrder {
  readonly job: Job;
  readonly message: JobMessage;
  /** This thread is one of them: it has loaded all that a new thread must load first. */
  readonly workers: number;
  /** Where the subscriber puts the memory of tables that it has finished with, to be used again. */
  readonly spent: ArrayBuffer[][];
}

function ownLane({ job, message }: PoolOrder, stop: AbortSignal): Lane {
  let turnEnds = 0;
  const pause = (): Promise<void> | undefined => {
    if (Atomics.exchange(message.replied, 0, 0) === 0 && performance.now() < turnEnds) return undefined;
    // The first turn may begin after the event loop has looked for messages; the second cannot.
    return nextTurn().then(() => nextTurn()).then(() => {
      stop.throwIfAborted();
      turnEnds = performance.now() + turnMilliseconds;
    });
  };
  return (unit) => computeUnit(job, unit, message.progress, pause);
}

/** Resolves once the thread has created the job, so that no unit waits on a thread still loading. */
async function threadLane(threads: Threads, worker: Worker, message: JobMessage): Promise<Lane> {
  const ask = async (request: Request, moved: ArrayBuffer[]): Promise<Reply> => {
    const reply = (await threads.ask(worker, request, moved).catch((fault: Error) => {
      throw new RunFailure(`A worker thread stopped: ${fault.message}`);
    })) as Reply;
    if (reply !== 'ready' && 'error' in reply) throw unpackError(reply.error);
    return reply;
  };
  await ask(message, []);
  return async (unit) =>
    unpackTable(((await ask(unit, unit.spare)) as Extract<Reply, { partial: unknown }>).partial);
}

/**
 * Computes the job's units, and emits their partial tables in unit order whichever finishes first.
 * Merging in a fixed order is what makes a result the same to the bit on any number of threads. A
 * unit's failure waits its turn too, so that the same one is always reported.
 */
export function computeUnits(threads: Threads, order: PoolOrder): Observable<Table> {
  return new Observable((subscriber) => {
    const count = order.job.starter.survey.units.length;
    const stop = new AbortController();
    const idle: Lane[] = [];
    const finished = new Map<number, PromiseSettledResult<Table>>();
    let [nextToStart, nextToEmit] = [0, 0];

    const dispatch = (): void => {
      const limit = Math.min(count, nextToEmit + unitsAheadPerWorker * order.workers);
      while (idle.length > 0 && nextToStart < limit && !subscriber.closed) {
        void work(idle.pop()!, nextToStart++);
      }
    };
    const offer = (lane: Lane): void => {
      idle.push(lane);
      dispatch();
    };
    const work = async (lane: Lane, index: number): Promise<void> => {
      const [outcome] = await Promise.allSettled([lane({ index, spare: order.spent.pop() ?? [] })]);
      finished.set(index, outcome);
      // The lane gets its next unit before the merge takes this thread's time.
      offer(lane);
      for (let next; (next = finished.get(nextToEmit));) {
        finished.delete(nextToEmit++);
        if (next.status === 'rejected') subscriber.error(next.reason);
        else subscriber.next(next.value);
      }
      if (nextToEmit === count) subscriber.complete();
      else dispatch();
    };

    for (const worker of threads.take(order.workers - 1)) {
      threadLane(threads, worker, order.message).then(offer, (error) => subscriber.error(error));
    }
    offer(ownLane(order, stop.signal));
    return () => {
      stop.abort();
      void threads.close();
    };
  });
}
