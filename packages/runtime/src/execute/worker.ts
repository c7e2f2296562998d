import type { MessagePort } from 'node:worker_threads';
import { Catalog, type BuiltIns } from '../catalog.ts';
import { packError } from '../failure.ts';
import { hostsFor, noFindings } from '../job/hosts.ts';
import { createJob } from '../job/job.ts';
import { unpackStages, type JobMessage, type Reply, type Request } from './messages.ts';
import { packTable, type PackedTable } from './packing.ts';

async function prepare(
  message: JobMessage,
  builtIns: BuiltIns,
): Promise<(index: number) => Promise<PackedTable>> {
  const stages = await unpackStages(message, new Catalog(builtIns));
  const job = await createJob(stages, hostsFor(noFindings(message.shared)));
  return async (index) => {
    const unit = job.starter.survey.units[index];
    const work = BigInt(unit.frequencies.length);
    return packTable(await job.compute(unit, () => Atomics.add(message.progress, 0, work)));
  };
}

/** The life of a worker thread: one job, then its units one at a time, with a reply to each. */
export function serveUnits(port: MessagePort, builtIns: BuiltIns): void {
  let job: JobMessage;
  let compute: ReturnType<typeof prepare> | undefined;
  const answer = async (index: number): Promise<void> => {
    try {
      compute ??= prepare(job, builtIns);
      const partial = await (await compute)(index);
      const buffers = new Set(partial.columns.map(({ buffer }) => buffer));
      const owned = [...buffers].filter((buffer) => buffer instanceof ArrayBuffer);
      port.postMessage({ partial } satisfies Reply, owned);
    } catch (error) {
      port.postMessage({ error: packError(error) } satisfies Reply);
    }
  };
  let queue = Promise.resolve();
  port.on('message', (request: Request) => {
    if (typeof request === 'number') queue = queue.then(() => answer(request));
    else job = request;
  });
}
