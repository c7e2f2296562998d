import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { Table } from '@paraxial/core';
import { Observable, ReplaySubject } from 'rxjs';
import { RunFailure, unpackError } from '../failure.ts';
import type { Job } from '../job/job.ts';
import type { JobMessage, Reply, UnitMessage } from './messages.ts';
import { unpackTable, type PackedTable } from './packing.ts';
import type { Threads } from './threads.ts';
import { computeUnit } from './unit.ts';

/** How many units a worker may be ahead of the merge. It bounds the partial tables in memory. */
export const unitsAheadPerWorker = 2;

/** How long this thread marches before it attends to signals and progress, if no thread replies. */
const turnMilliseconds = 40;

/** A thread has ended, through no error that a unit threw. */
export class DeadWorker extends RunFailure {}

/** Computes one unit at a time. */
type Lane = (unit: UnitMessage) => Promise<Table[]>;

export type Task = Omit<UnitMessage, 'spare'>;

export interface PoolOrder {
  readonly job: Job;
  readonly message: JobMessage;
  /** This thread is one of them: it has loaded all that a new thread must load first. */
  readonly workers: number;
  /** Where the subscriber puts the memory of tables that it has finished with, to be used again. */
  readonly spent: ArrayBuffer[][];
  /** Counts the units that each worker takes, this thread first. */
  readonly shares: number[];
}

/** Lets messages in. The first turn may begin after the event loop has looked for them. */
async function attend(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

function ownLane({ job, message }: PoolOrder, replied: Int32Array, stop: AbortSignal): Lane {
  let turnEnds = 0;
  const pause = (): Promise<void> | undefined => {
    if (Atomics.exchange(replied, 0, 0) === 0 && performance.now() < turnEnds) return undefined;
    return attend().then(() => {
      stop.throwIfAborted();
      turnEnds = performance.now() + turnMilliseconds;
    });
  };
  return (unit) => computeUnit(job, unit, message, pause);
}

async function checked(answer: Promise<unknown>): Promise<{ partials: PackedTable[] }> {
  const reply = (await answer.catch((fault: Error) => {
    throw new DeadWorker(`A worker thread stopped: ${fault.message.replace(/\.$/, '')}.`);
  })) as Reply;
  if (reply !== 'ready' && 'error' in reply) throw unpackError(reply.error);
  return reply as { partials: PackedTable[] };
}

/** Resolves once the thread has loaded its plugins, so that no unit waits for that. */
async function threadLane(threads: Threads, worker: Worker, message: JobMessage): Promise<Lane> {
  await checked(threads.answerToGreeting(worker));
  worker.postMessage(message);
  return async (unit) =>
    (await checked(threads.ask(worker, unit, unit.spare))).partials.map(unpackTable);
}

/** Threads that have the job, and compute lists of tasks until they are closed. */
export class Pool {
  private readonly stop = new AbortController();
  private readonly idle: Lane[] = [];
  /** For each list that has tasks yet to start, the oldest first: what gives them to idle lanes. */
  private readonly waiting = new Set<() => void>();
  private ownUnit?: Promise<unknown>;
  private readonly fault = new ReplaySubject<never>();

  constructor(
    private readonly threads: Threads,
    private readonly order: PoolOrder,
  ) {
    const join = (worker: number, lane: Lane): void =>
      this.offer((unit) => {
        order.shares[worker]++;
        return lane(unit);
      });
    threads.take(order.workers - 1).forEach((thread, index) => {
      threadLane(threads, thread, order.message).then(
        (lane) => join(index + 1, lane),
        (error) => this.fault.error(error),
      );
    });
    // Threads that are ready get their units before this one starts on its own.
    const own = ownLane(order, threads.replied, this.stop.signal);
    void attend().then(() => join(0, (unit) => (this.ownUnit = own(unit))));
  }

  /**
   * Emits the tasks' partial tables in their own order, whichever finishes first. Merging in a fixed
   * order is what makes a result the same to the bit on any number of threads. A unit's failure
   * waits its turn too, so that the same one is always reported.
   */
  compute(tasks: readonly Task[]): Observable<Table[]> {
    return new Observable((subscriber) => {
      const { workers, spent } = this.order;
      const finished = new Map<number, PromiseSettledResult<Table[]>>();
      let [nextToStart, nextToEmit] = [0, 0];

      const work = async (lane: Lane, index: number): Promise<void> => {
        const [outcome] = await Promise.allSettled([
          lane({ ...tasks[index], spare: spent.pop() ?? [] }),
        ]);
        if (outcome.status === 'rejected' && outcome.reason instanceof DeadWorker)
          return this.fault.error(outcome.reason);
        finished.set(index, outcome);
        // The lane gets its next unit before the merge takes this thread's time.
        this.offer(lane);
        for (let next; (next = finished.get(nextToEmit));) {
          finished.delete(nextToEmit++);
          if (next.status === 'rejected') subscriber.error(next.reason);
          else subscriber.next(next.value);
        }
        if (nextToEmit === tasks.length) subscriber.complete();
        else this.dispatch();
      };
      const start = (): void => {
        const limit = Math.min(tasks.length, nextToEmit + unitsAheadPerWorker * workers);
        while (this.idle.length > 0 && nextToStart < limit)
          void work(this.idle.pop()!, nextToStart++);
        if (nextToStart === tasks.length) this.waiting.delete(start);
      };
      subscriber.add(() => this.waiting.delete(start));
      this.waiting.add(start);
      subscriber.add(this.fault.subscribe({ error: (error) => subscriber.error(error) }));
      this.dispatch();
    });
  }

  /** Stops every unit, even in the middle of its march. */
  async close(): Promise<void> {
    this.stop.abort();
    await Promise.allSettled([this.threads.close(), this.ownUnit]);
  }

  private dispatch(): void {
    for (const start of this.waiting) {
      if (this.idle.length === 0 || this.stop.signal.aborted) return;
      start();
    }
  }

  private offer(lane: Lane): void {
    this.idle.push(lane);
    this.dispatch();
  }
}
