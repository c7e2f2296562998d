import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { describeTable, stageKinds, type Table, type TableDescription } from '@paraxial/core';
import type { CheckRecord } from '../check.ts';
import type { DesignRecord } from '../design/job.ts';
import type { FitRecord } from '../fit/job.ts';
import type { InversionRecord } from '../invert/verdict.ts';
import type { DesignStages, Stage, StageSet } from '../job/stages.ts';
import { pipelineFormatVersion } from '../pipeline/document.ts';
import type { Pipeline } from '../pipeline/resolve.ts';
import type { PlanSummary } from '../summary.ts';
import type { Target } from './targets.ts';

export const recordFormatVersion = 1;

export interface InputRecord {
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** The content of `run.json`. */
export interface RunRecord {
  readonly formatVersion: number;
  /** With every default filled in. */
  readonly pipeline: object;
  readonly inputs: readonly InputRecord[];
  readonly outputs: readonly string[];
  /** What each NPY output holds, which the format cannot state. */
  readonly arrays?: readonly ({ readonly file: string } & TableDescription)[];
  readonly plan: Omit<PlanSummary, 'warnings' | 'outputs'>;
  /** What `--check` found. */
  readonly check?: CheckRecord;
  readonly design?: DesignRecord;
  readonly fit?: FitRecord;
  readonly inversion?: InversionRecord;
  /** Set where a signal ended the search, and the outputs hold the best so far. */
  readonly interrupted?: true;
  /** A thread that loads too late to be of use takes none. */
  readonly unitsByWorker: readonly number[];
  readonly versions: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
  /** Wall time, in seconds. */
  readonly timings: Readonly<Record<'plan' | 'march' | 'write' | 'total', number>>;
}

export async function recordInput(path: string, signal: AbortSignal): Promise<InputRecord> {
  const hash = createHash('sha256');
  const piece = Buffer.allocUnsafe(1 << 20);
  const file = await open(path);
  try {
    for (let bytes = 0; ;) {
      signal.throwIfAborted();
      const { bytesRead } = await file.read(piece, 0, piece.length, bytes);
      if (bytesRead === 0) return { path, bytes, sha256: hash.digest('hex') };
      hash.update(piece.subarray(0, bytesRead));
      bytes += bytesRead;
    }
  } finally {
    await file.close();
  }
}

export function recordArrays(
  targets: readonly Target[],
  results: readonly Table[],
): RunRecord['arrays'] {
  const arrays = targets
    .filter(({ output }) => /\.npy$/i.test(output.file))
    .map(({ output: { file }, places: [first] }) => {
      const { title, axes, columns } = describeTable(results[first]);
      return { file, title, axes, columns: columns.slice(0, 1) };
    });
  return arrays.length > 0 ? arrays : undefined;
}

export function resolvedPipeline(
  { stages, outputs, plugins }: Pipeline,
  optionsOf: (stage: Stage) => unknown = ({ options }) => options,
): object {
  const written = (stage: Stage): object => ({
    use: stage.plugin.name,
    ...(optionsOf(stage) as object),
  });
  const chosen: Partial<StageSet & DesignStages> = stages;
  const sides = Object.entries(chosen.sides ?? {}).map(([side, stage]) => [side, written(stage)]);
  const entries = stageKinds.flatMap((kind) => {
    const extra = kind === 'boundary' && Object.fromEntries(sides);
    return chosen[kind] ? [[kind, { ...written(chosen[kind]), ...extra }]] : [];
  });
  return {
    version: pipelineFormatVersion,
    ...Object.fromEntries(entries),
    output: outputs.map((output) => (output.result === undefined ? output.file : output)),
    ...(plugins.length > 0 ? { plugins: plugins.map((each) => (each.as ? each : each.from)) } : {}),
  };
}
