// This file imports no library, so that a command can start its threads before it loads them.
import { availableParallelism } from 'node:os';
import { getEnvironmentData, setEnvironmentData, Worker } from 'node:worker_threads';

/** Left alone, a thread's heap for short-lived objects grows to 48 MB in a long run, for no gain. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

/** A host's own flags, such as `--eval` or a test runner's loader, are not meant for these threads. */
const execArgv: string[] = [];

const ownership = 'paraxial.ownsProcess';

/** The command may change the engine's flags, which hold for a whole process. The library is a guest. */
export function claimProcess(): void {
  setEnvironmentData(ownership, true);
}

export function ownsProcess(): boolean {
  return getEnvironmentData(ownership) === true;
}

/** Workers, this thread among them, that start before the plan says how many are of use. */
const earlyWorkers = 4;

/** With less memory than this, a thread that may get no unit costs too much. */
const leastMemoryForEarlyStart = 2 ** 29;

/** How many threads the command starts before it plans. */
export function earlyThreads({
  pipeline,
  workers = availableParallelism(),
  memory = Infinity,
}: {
  readonly pipeline: string;
  readonly workers?: number;
  readonly memory?: number;
}): number {
  // Another program's file holds one frequency, and an idle thread would only slow that down.
  const isWorthwhile = /\.(ya?ml|json)$/i.test(pipeline) && memory >= leastMemoryForEarlyStart;
  return isWorthwhile ? Math.min(workers, earlyWorkers) - 1 : 0;
}

/** Worker threads that may be started ahead of need, to load while the job is being planned. */
export class Threads {
  private readonly started: Worker[] = [];
  private readonly endings: Promise<unknown>[] = [];
  /** Raised by a thread with each reply, for a main thread that is too busy to hear messages. */
  readonly replied: Int32Array = new Int32Array(new SharedArrayBuffer(4));
  private greeting: unknown;
  private readonly greeted = new Map<Worker, Promise<unknown>>();
  private readonly faults = new Map<Worker, Error>();
  private readonly waiting = new Map<
    Worker,
    { resolve(reply: unknown): void; reject(fault: Error): void }
  >();

  constructor(private readonly entry: URL) {}

  /** The first `count` threads, started now if they were not before. */
  take(count: number): Worker[] {
    while (this.started.length < count) {
      const worker = new Worker(this.entry, {
        workerData: this.replied,
        resourceLimits,
        execArgv,
        // A scratch file outlives the thread that opened it.
        trackUnmanagedFds: false,
      });
      const fail = (fault: Error): void => {
        if (!this.faults.has(worker)) this.faults.set(worker, fault);
        this.waiting.get(worker)?.reject(fault);
      };
      worker.on('message', (reply) => this.waiting.get(worker)?.resolve(reply));
      worker.on('error', fail);
      worker.on('exit', (status) => fail(new Error(`it exited with status ${status}`)));
      this.started.push(worker);
    }
    return this.started.slice(0, count);
  }

  /** Sets the first message of every thread, and sends it to those that have started. */
  greet(message: unknown): void {
    this.greeting = message;
    // A fault is reported to whoever asks for the answer; a thread that is never used has no say.
    for (const worker of this.started) this.answerToGreeting(worker).catch(() => undefined);
  }

  answerToGreeting(worker: Worker): Promise<unknown> {
    if (!this.greeted.has(worker)) this.greeted.set(worker, this.ask(worker, this.greeting, []));
    return this.greeted.get(worker)!;
  }

  /** A thread's reply to a message, one at a time. It rejects if the thread stops, or has stopped. */
  ask(worker: Worker, message: unknown, moved: ArrayBuffer[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.faults.has(worker)) return reject(this.faults.get(worker));
      this.waiting.set(worker, { resolve, reject });
      worker.postMessage(message, moved);
    });
  }

  /** Stops every thread, even in the middle of a step. */
  async close(): Promise<void> {
    this.endings.push(...this.started.splice(0).map((worker) => worker.terminate()));
    await Promise.all(this.endings);
  }
}
