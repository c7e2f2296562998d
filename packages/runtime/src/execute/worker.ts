import type { MessagePort } from 'node:worker_threads';
import { Catalog, type BuiltIns } from '../catalog.ts';
import { packError } from '../failure.ts';
import { hostsFor, noFindings } from '../job/hosts.ts';
import { createJob, type Job } from '../job/job.ts';
import type { StageSet } from '../job/stages.ts';
import { unpackStages, type JobMessage, type Reply, type Request } from './messages.ts';
import { movableBuffers, packTable } from './packing.ts';
import { computeUnit } from './unit.ts';

/** The life of a worker thread: one job, then its units one at a time, with a reply to each. */
export function serveUnits(port: MessagePort, builtIns: BuiltIns): void {
  let stages: StageSet;
  let job: Job;
  let message: JobMessage;
  const reply = (answer: Reply, moved: ArrayBuffer[] = []): void => {
    port.postMessage(answer, moved);
    Atomics.store(message.replied, 0, 1);
  };
  const handle = async (request: Request): Promise<void> => {
    if ('stages' in request) {
      stages = await unpackStages(request, new Catalog(builtIns));
    } else if ('shared' in request) {
      job = await createJob(stages, hostsFor(noFindings(request.shared)));
      reply('ready');
    } else {
      const partial = packTable(await computeUnit(job, request, message.progress));
      reply({ partial }, movableBuffers(partial));
    }
  };

  // A failure stays in the queue, and so answers all that is asked from then on.
  let queue = Promise.resolve();
  port.on('message', (request: Request) => {
    if ('shared' in request) message = request;
    queue = queue.then(() => handle(request));
    queue.catch((error: unknown) => {
      if (!('stages' in request)) reply({ error: packError(error) });
    });
  });
}
