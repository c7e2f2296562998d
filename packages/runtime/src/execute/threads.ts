// This file imports no library, so that a command can start its threads before it loads them.
import { Worker } from 'node:worker_threads';

/** Worker threads that may be started ahead of need, to load while the job is being planned. */
export class Threads {
  private readonly started: Worker[] = [];
  private readonly faults = new Map<Worker, Error>();

  constructor(private readonly entry: URL) {}

  /** The first `count` threads, started now if they were not before. */
  take(count: number): Worker[] {
    while (this.started.length < count) {
      const worker = new Worker(this.entry);
      worker.on('error', (error: Error) => this.faults.set(worker, error));
      worker.on('exit', (status) => {
        if (!this.faults.has(worker))
          this.faults.set(worker, new Error(`it exited with status ${status}`));
      });
      this.started.push(worker);
    }
    return this.started.slice(0, count);
  }

  /** Why a thread has stopped, if it has. */
  faultOf(worker: Worker): Error | undefined {
    return this.faults.get(worker);
  }

  /** Stops every thread, even in the middle of a step. */
  async close(): Promise<void> {
    await Promise.all(this.started.splice(0).map((worker) => worker.terminate()));
  }
}
