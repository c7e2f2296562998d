import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Table } from '@paraxial/core';
import { differenceBetween } from '../check.ts';
import { collectGarbageAbove, type Ceiling } from '../execute/garbage.ts';
import { allocator } from '../execute/packing.ts';
import { readJson } from '../checkpoint/durable.ts';
import { peakMemory } from '../forecast/memory.ts';
import type { Plan } from '../plan.ts';
import { recordArrays, recordFormatVersion, resolvedPipeline, type RunRecord } from './record.ts';
import { Staging } from './staging.ts';
import { recordName } from './targets.ts';

/** What a run has to tell, beyond its plan and its results. */
export interface Account extends Pick<
  RunRecord,
  | 'inputs'
  | 'fingerprint'
  | 'interrupted'
  | 'unitsByWorker'
  | 'unitsRestored'
  | 'versions'
  | 'warnings'
> {
  /** Of `performance.now()`. */
  readonly started: number;
  readonly planned: number;
  readonly checkpointMilliseconds: number;
}

/** Each piece is garbage once it is written. */
function* leavingLittle(pieces: Iterable<Uint8Array>, ceiling: Ceiling): Generator<Uint8Array> {
  for (const piece of pieces) {
    yield piece;
    collectGarbageAbove(ceiling);
  }
}

/** Writes the outputs and `run.json` together, and returns the latter's content. */
export async function deliver(
  plan: Plan,
  [results, finer]: readonly (readonly Table[])[],
  { started, planned, checkpointMilliseconds, warnings: mishaps, ...account }: Account,
  signal: AbortSignal,
): Promise<RunRecord> {
  const staging = new Staging(signal, plan.folder);
  try {
    const marched = performance.now();
    const { warnings: cautions, outputs, ...facts } = plan.summary;
    const { warnings: doubts = [], ...conclusion } = plan.job.conclude?.(results) ?? {};
    const [pipeline, warnings] = [resolvedPipeline(plan.pipeline), [...cautions, ...doubts]];
    // Mishaps on the way stay out of the outputs, which are then the same however the run went.
    const provenance = {
      file: plan.pipeline.document.path,
      pipeline,
      warnings,
      medium: plan.job.medium,
    };
    for (const { encode, paths } of plan.targets) {
      const contents = await encode(results, provenance, allocator(plan.scratch));
      for (const [index, path] of paths.entries())
        await staging.write(path, leavingLittle(contents[index], plan.scratch.ceiling));
    }

    const written = performance.now();
    const seconds = (from: number, to: number): number => Math.round(to - from) / 1000;
    const record: RunRecord = {
      formatVersion: recordFormatVersion,
      pipeline,
      outputs,
      arrays: recordArrays(plan.targets, results),
      plan: facts,
      check: finer && {
        mesh: plan.finer?.facts.mesh,
        differences: results.map((result, index) => differenceBetween(result, finer[index])),
      },
      ...conclusion,
      ...account,
      warnings: [...warnings, ...mishaps],
      peakMemoryBytes: peakMemory(),
      timings: {
        plan: seconds(started, planned),
        march: seconds(planned, marched),
        checkpoints: seconds(0, checkpointMilliseconds),
        write: seconds(marched, written),
        total: seconds(started, written),
      },
    };
    const text = `${JSON.stringify(record, undefined, 2)}\n`;
    if (outputs.length > 0) await staging.write(join(plan.folder, recordName), [Buffer.from(text)]);
    await staging.commit();
    return record;
  } finally {
    staging.discard();
  }
}

/** The record of an earlier run of this job in its folder, if all of its outputs are still there. */
export function finishedRun(plan: Plan, fingerprint: string): RunRecord | undefined {
  const record = readJson<RunRecord>(join(plan.folder, recordName));
  const isSame =
    record?.fingerprint === fingerprint &&
    Boolean(record.check) === Boolean(plan.finer) &&
    JSON.stringify(record.pipeline) === JSON.stringify(resolvedPipeline(plan.pipeline));
  return isSame && !record.interrupted && plan.summary.outputs.every((path) => existsSync(path))
    ? record
    : undefined;
}
