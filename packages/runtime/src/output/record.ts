import { describeTable, stageKinds, type Table, type TableDescription } from '@paraxial/core';
import type { CheckRecord } from '../check.ts';
import type { InputRecord } from '../checkpoint/identity.ts';
import type { DesignRecord } from '../design/job.ts';
import type { FitRecord } from '../fit/job.ts';
import type { InversionRecord } from '../invert/verdict.ts';
import type { DesignStages, Stage, StageSet } from '../job/stages.ts';
import { pipelineFormatVersion } from '../pipeline/document.ts';
import type { Pipeline } from '../pipeline/resolve.ts';
import type { PlanSummary } from '../summary.ts';
import type { Target } from './targets.ts';

export const recordFormatVersion = 1;

/** The content of `run.json`. */
export interface RunRecord {
  readonly formatVersion: number;
  /** With every default filled in. */
  readonly pipeline: object;
  readonly inputs: readonly InputRecord[];
  /** Of the stages, the inputs' content and the program: all that the results depend on. */
  readonly fingerprint: string;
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
  /** Those that came from checkpoints, or from the tasks of a cluster. */
  readonly unitsRestored: number;
  /** The most that the process has had resident, which in a program of your own includes that program's. */
  readonly peakMemoryBytes: number;
  readonly versions: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
  /** Wall time, in seconds. That of the checkpoints is part of the march's. */
  readonly timings: Readonly<Record<'plan' | 'march' | 'checkpoints' | 'write' | 'total', number>>;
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
