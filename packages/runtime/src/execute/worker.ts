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
export function serveUnits(port: MessagePort, replied: Int32Array, builtIns: BuiltIns): void {
  let stages: StageSet;
  let job: Job;
  let setting: JobMessage;
  const reply = (answer: Reply, moved: ArrayBuffer[] = []): void => {
    port.postMessage(answer, moved);
    Atomics.store(replied, 0, 1);
  };
  const handle = async (request: Request): Promise<void> => {
    if ('stages' in request) {
      stages = await unpackStages(request, new Catalog(builtIns));
      reply('ready');
    } else if ('shared' in request) {
      job = await createJob(stages, hostsFor(noFindings(request.shared, request.scratch)));
      setting = request;
    } else {
      const partials = await computeUnit(job, request, setting);
      reply({ partials: partials.map(packTable) }, movableBuffers(partials));
    }
  };

  // A failure stays in the queue, and so answers all that is asked from then on.
  let queue = Promise.resolve();
  port.on('message', (request: Request) => {
    queue = queue.then(() => handle(request));
    queue.catch((error: unknown) => {
      if (!('shared' in request)) reply({ error: packError(error) });
    });
  });
}
