// What passes between the library and a program.
import type { StageKind } from './plugin.ts';
import type { Table } from './tables.ts';

/** Values on a grid, with the last axis fastest. Steps are in metres, and in seconds for `t`. */
export interface DataGrid {
  readonly values: ArrayLike<number>;
  readonly axes: readonly {
    readonly name: 't' | 'z' | 'y' | 'x';
    readonly count: number;
    readonly step: number;
    readonly origin?: number;
  }[];
}

export interface RunOptions {
  /** Threads to compute on, the caller's among them. By default, one for each core. */
  readonly workers?: number;
  /** The most memory to use, in bytes. */
  readonly memory?: number;
  /** Where the pipeline's `output` goes, if it has any. */
  readonly out?: string;
  /** Changes to the pipeline, each as the command's `--set` takes it. */
  readonly set?: readonly string[];
  /** Stops the run. The Observable then fails with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The first is sent when the job is planned, and the last has the results. */
export interface RunEvent {
  /** From 0 to 1. */
  readonly progress: number;
  readonly warnings: readonly string[];
  /** Arrow tables, the main one first. Empty before the last event. */
  readonly results: readonly Table[];
  /** Only in the last event: what `run.json` holds. */
  readonly record?: {
    readonly pipeline: object;
    readonly plan: object;
    readonly outputs: readonly string[];
    readonly inversion?: { readonly estimate: Readonly<Record<string, number>> };
    /** In seconds. */
    readonly timings: { readonly total: number };
  };
}

/** One measurement, beside the most that the plugin's declarations allow. */
export interface Check {
  readonly name: string;
  readonly measured: number;
  readonly limit: number;
  /** What was found, in words, where `measured` is only its distance from what is declared. */
  readonly found?: string;
}

export interface ConformOptions {
  /** Those of a propagator, a boundary or an optimizer, as a pipeline would give them. */
  readonly options?: object;
  /** The boundaries to try a propagator with, or the other way round. By default, all that fit. */
  readonly with?: readonly string[];
  /** For any other plugin: a pipeline that uses it. By default, the `pipeline.yaml` beside it. */
  readonly pipeline?: string;
}

export interface Conformance {
  readonly name: string;
  readonly kind: StageKind;
  /** A check passes when `measured` is at most `limit`. */
  readonly checks: readonly Check[];
  /** Those that do not. */
  readonly failures: readonly Check[];
  /** On one thread, for a node, a step and a frequency, where the plugin serves a march on a grid. */
  readonly nanosecondsPerPoint?: number;
  /** The other plugin of that march. */
  readonly timedWith?: string;
}
