import {
  InputError,
  isInputError,
  type RunEvent,
  type RunOptions,
  type Table,
} from '@paraxial/core';
import { Observable } from 'rxjs';
import { inMemory } from '../execute/packing.ts';
import { Threads } from '../execute/threads.ts';
import type { Installation } from '../installation.ts';
import { runPipeline } from '../run.ts';
import { HeldData } from './data.ts';

interface Product {
  readonly installation: Installation;
  readonly workerEntry: URL;
  /** Makes the results fit for the program's own libraries. */
  handOver(results: readonly Table[]): Promise<Table[]>;
}

function checkLimits({ workers = 1, memory = 1 }: RunOptions): void {
  if (Number.isInteger(workers) && workers > 0 && memory > 0) return;
  throw new InputError({
    place: 'the options of run',
    problem: memory > 0 ? `workers is ${workers}` : `memory is ${memory}`,
    cure: 'Give a whole number above zero. Memory is in bytes.',
  });
}

/** A run for a program. Each subscription makes one, and its threads have ended when it completes or fails. */
export function observeRun(
  pipeline: string | object,
  options: RunOptions,
  product: Product,
): Observable<RunEvent> {
  return new Observable((subscriber) => {
    const left = new AbortController();
    const signal = AbortSignal.any([left.signal, ...(options.signal ? [options.signal] : [])]);
    const data = new HeldData();
    let event: RunEvent = { progress: 0, warnings: [], results: [] };
    const renamed = (warnings: readonly string[]): string[] =>
      warnings.map((warning) => data.renamed(warning));

    async function run(): Promise<RunEvent> {
      signal.throwIfAborted();
      checkLimits(options);
      const source =
        typeof pipeline === 'string'
          ? { pipeline }
          : { pipeline: 'the pipeline', values: await data.asPlain(pipeline) };
      const { workers, memory, out: folder, set: settings } = options;
      let results: readonly Table[] = [];
      const record = await runPipeline(
        { ...source, workers, memory, folder, settings },
        {
          installation: product.installation,
          threads: new Threads(product.workerEntry),
          signal,
          onPlan: ({ warnings }) =>
            subscriber.next((event = { ...event, warnings: renamed(warnings) })),
          onProgress: (progress) => subscriber.next({ ...event, progress }),
          // The run's scratch files end with it.
          onResults: (found) => void (results = found.map(inMemory)),
        },
      );
      if (record.interrupted) signal.throwIfAborted();
      return {
        progress: 1,
        warnings: renamed(record.warnings),
        results: await product.handOver(results),
        record,
      };
    }

    run()
      .finally(() => data.discard())
      .then(
        (last) => {
          subscriber.next(last);
          subscriber.complete();
        },
        (error: unknown) => {
          if (isInputError(error)) error.message = data.renamed(error.message);
          subscriber.error(error);
        },
      );
    return () => left.abort();
  });
}
