import type { MessagePort } from 'node:worker_threads';
import { Catalog, type BuiltIns } from '../catalog.ts';
import { packError } from '../failure.ts';
import { hostsFor, noFindings } from '../job/hosts.ts';
import { createJob } from '../job/job.ts';
import {
  unpackStages,
  type JobMessage,
  type Reply,
  type Request,
  type UnitMessage,
} from './messages.ts';
import { movableBuffers, packTable, type PackedTable } from './packing.ts';

async function prepare(
  message: JobMessage,
  builtIns: BuiltIns,
): Promise<(message: UnitMessage) => Promise<PackedTable>> {
  const stages = await unpackStages(message, new Catalog(builtIns));
  const job = await createJob(stages, hostsFor(noFindings(message.shared)));
  return async ({ index, spare }) => {
    const unit = job.starter.survey.units[index];
    const work = BigInt(unit.frequencies.length);
    // Fresh memory costs a page fault for every thousand values, a tenth of a fast march.
    const zeros = (length: number): Float32Array => {
      const buffer = spare.pop();
      return buffer?.byteLength === 4 * length
        ? new Float32Array(buffer).fill(0)
        : new Float32Array(length);
    };
    const onSlice = (): void => void Atomics.add(message.progress, 0, work);
    return packTable(await job.compute(unit, { onSlice, zeros }));
  };
}

/** The life of a worker thread: one job, then its units one at a time, with a reply to each. */
export function serveUnits(port: MessagePort, builtIns: BuiltIns): void {
  let job: JobMessage;
  let compute: ReturnType<typeof prepare> | undefined;
  const answer = async (unit: UnitMessage): Promise<void> => {
    try {
      compute ??= prepare(job, builtIns);
      const partial = await (await compute)(unit);
      port.postMessage({ partial } satisfies Reply, movableBuffers(partial));
    } catch (error) {
      port.postMessage({ error: packError(error) } satisfies Reply);
    }
  };
  let queue = Promise.resolve();
  port.on('message', (request: Request) => {
    if ('index' in request) queue = queue.then(() => answer(request));
    else job = request;
  });
}
