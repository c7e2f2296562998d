import type { Axis, Layout, WorkUnit } from '@paraxial/core';

/** How many different values there are, and their range. */
export interface Span {
  readonly count: number;
  readonly lowest: number;
  readonly highest: number;
}

/** Estimates, in bytes. */
export interface DiskUse {
  readonly outputs: number;
  readonly scratch: number;
  /** At the most: a short run writes none. */
  readonly checkpoints: number;
}

/** What a run will do, as `validate` reports it. */
export interface PlanSummary {
  /** The name of each stage's plugin. */
  readonly stages: Readonly<Record<string, string>>;
  /** The propagator that was taken, and why, where the pipeline names none. */
  readonly choice?: string;
  /** The computing grid, the marched axis first, where it comes with the data. */
  readonly grid?: readonly Axis[];
  /** In a waveguide: the grid chosen for the highest frequency. */
  readonly mesh?: Omit<Layout, 'bytes' | 'warnings'>;
  readonly boundaries?: Readonly<Record<string, { readonly use: string; readonly cells: number }>>;
  /** In m/s. */
  readonly speeds?: { readonly slowest: number; readonly fastest: number };
  /** In hertz. */
  readonly frequencies?: Span;
  /** In s/m, in the time domain. */
  readonly rayParameters?: Span;
  /** In degrees, where the receivers are on bearings. */
  readonly bearings?: Span;
  readonly shots?: { readonly count: number; readonly traces: number };
  /** The nodes along each lateral axis that one unit marches, where that is not the whole grid. */
  readonly window?: readonly number[];
  /** At the highest frequency and the slowest speed, across the march. */
  readonly pointsPerWavelength?: number;
  /** Seconds after which a transient repeats. */
  readonly period?: number;
  /** A design has no waves to tell of, but has these to start from. */
  readonly coefficients?: Readonly<Record<string, number>>;
  readonly inversion?: {
    readonly unknowns: readonly string[];
    readonly cost: string;
    /** The points of the scan, and how many of the lowest frequencies each band holds. */
    readonly scan: number;
    readonly bands: readonly number[];
  };
  readonly units: number;
  readonly workers: number;
  /** An estimate of the peak. */
  readonly memoryBytes: number;
  readonly diskBytes: DiskUse;
  readonly outputs: readonly string[];
  readonly warnings: readonly string[];
}

/** A job's own part of the summary. */
export interface Outline {
  readonly facts: Omit<
    PlanSummary,
    'stages' | 'units' | 'workers' | 'memoryBytes' | 'diskBytes' | 'outputs' | 'warnings'
  >;
  readonly warnings: readonly string[];
  /** Memory for each unit while it is marched. */
  readonly unitBytes: number;
  /** The share of the grid that a unit marches, if not all. */
  readonly windowShare?: number;
}

export function spanOf(
  units: readonly WorkUnit[],
  key: 'frequencies' | 'rayParameters',
): Span | undefined {
  const distinct = new Set<number>();
  for (const unit of units) unit[key]?.forEach((value) => distinct.add(value));
  if (distinct.size === 0) return undefined;
  const sorted = Float64Array.from(distinct).sort();
  return { count: sorted.length, lowest: sorted[0], highest: sorted.at(-1)! };
}
