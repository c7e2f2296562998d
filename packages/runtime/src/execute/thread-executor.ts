import type { Table } from '@paraxial/core';
import { catchError, defer, filter, from as arrive, switchMap, tap, type Observable } from 'rxjs';
import { RunFailure } from '../failure.ts';
import { berthsFor } from './crew.ts';
import type { Executor, Pass } from './executor.ts';
import { DeadWorker, Pool, type PoolOrder } from './pool.ts';
import type { Threads } from './threads.ts';

/** Threads may die this often on one unit before the run gives up. */
const mostDeaths = 3;

/** Computes in this process. When a thread dies, all start afresh on the units that are not yet merged. */
export class ThreadExecutor implements Executor {
  private pool?: Pool;
  private ending: Promise<void> = Promise.resolve();

  constructor(
    private readonly threads: Threads,
    private readonly order: PoolOrder,
    private readonly warn: (message: string) => void,
  ) {}

  compute(pass: Pass, from: number, to: number, deaths: number = 0): Observable<Table[]> {
    const { sweep, question, refinement, units, together } = pass;
    const { job, workers } = this.order;
    const crew = Math.max(1, Math.min(job.largestCrew ?? 1, Math.floor(workers / together)));
    return defer(() => {
      const pool = (this.pool ??= new Pool(this.threads, this.order));
      const tasks = units.slice(from, to).flatMap((index) => {
        const task = { sweep, question, refinement, index };
        return crew > 1 ? berthsFor(crew).map((berth) => ({ ...task, berth })) : [task];
      });
      let next = from;
      return pool.compute(tasks).pipe(
        // Only a crew's first member gives tables.
        filter((_, task) => task % crew === 0),
        tap(() => next++),
        catchError((error: unknown) => {
          if (!(error instanceof DeadWorker)) throw error;
          const count = next > from ? 1 : deaths + 1;
          if (count === mostDeaths) {
            throw new RunFailure(
              `${error.message} That happened ${count} times at one unit. Try fewer --workers or more --memory, and check any plugin of your own.`,
            );
          }
          this.warn(`${error.message} Its unit was started again.`);
          if (this.pool === pool) void this.close();
          if (next === to) return [];
          return arrive(this.ending).pipe(switchMap(() => this.compute(pass, next, to, count)));
        }),
      );
    });
  }

  /** Resolves when no unit is being marched. */
  close(): Promise<void> {
    if (this.pool) this.ending = this.pool.close();
    this.pool = undefined;
    return this.ending;
  }
}
