import { shown } from '@paraxial/core';
import type { Sheet } from '@paraxial/report';
import type { Measures } from './measures.ts';

/** What `paraxial compare --json` prints. */
export interface Comparison {
  readonly formatVersion: number;
  /** The reference first. A lone file has no times. */
  readonly runs: readonly {
    readonly label: string;
    readonly path: string;
    readonly seconds?: number;
    readonly marchSeconds?: number;
    readonly workers?: number;
  }[];
  readonly results: readonly {
    readonly file: string;
    readonly quantity: string;
    readonly unit: string;
    /** Of the grid on which the runs are compared. */
    readonly nodes: number;
    /** Each run but the reference. */
    readonly against: readonly (Measures & { readonly run: string })[];
  }[];
  /** What was done to bring the results onto the same nodes. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The path of the page. */
  readonly output?: string;
}

type Column = readonly [key: keyof Measures, heading: string, words: (value: number) => string];

const inDecibels = (value: number): string => `${shown(value, 3)} dB`;

const columns: readonly Column[] = [
  ['relative', 'difference (L2)', (value) => `${shown(100 * value, 3)}%`],
  ['largest', 'largest', (value) => shown(value, 3)],
  ['meanDecibels', 'difference (mean)', inDecibels],
  ['percentile95Decibels', '95th percentile', inDecibels],
  ['biasDecibels', 'bias', inDecibels],
  ['correlation', 'correlation', (value) => value.toFixed(5)],
  ['phaseDegrees', 'phase', (value) => `${shown(value, 3)}°`],
];

/** A table for each result. The first has the runs' times too. */
export function comparisonSheets({ runs, results }: Comparison): Sheet[] {
  return results.map(({ file, quantity, nodes, against }, place) => {
    const isPartial = against.some((measures) => measures.nodes < nodes);
    const counted: Column[] = isPartial
      ? [['nodes', 'nodes compared', (value) => `${value} of ${nodes}`]]
      : [];
    const used = [
      ...columns.filter(([key]) => against.some((measures) => measures[key] !== undefined)),
      ...counted,
    ];
    const isTimed = place === 0 && runs.some(({ seconds }) => seconds !== undefined);
    return {
      title: `${file}: ${quantity}`,
      headings: [
        'run',
        ...used.map(([, heading]) => heading),
        ...(isTimed ? ['time', 'threads'] : []),
      ],
      rows: runs.map(({ label, seconds, workers }, at) => [
        label,
        ...used.map(([key, , words], column) => {
          if (at === 0) return column === 0 ? 'reference' : '';
          const value = against[at - 1][key];
          return value === undefined ? '-' : words(value);
        }),
        ...(isTimed
          ? [seconds === undefined ? '-' : `${seconds.toFixed(2)} s`, `${workers ?? '-'}`]
          : []),
      ]),
    };
  });
}
