import {
  columnValues,
  describeTable,
  gridTable,
  nodeCount,
  sharedSamples,
  type Host,
  type Optimizer,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import { lastValueFrom, tap } from 'rxjs';
import { freshZeros } from '../execute/packing.ts';
import { RunFailure } from '../failure.ts';
import type { Job, Sweep } from '../job/job.ts';
import type { GridJob } from '../march/job.ts';
import { kernelBytes } from '../march/kernel-memory.ts';
import { misfitObjective } from './objective.ts';
import { samplesPerLevel } from './stretch.ts';
import { fitUnits, type FitSweep } from './units.ts';

/** What least squares came to, as `run.json` holds it. */
export interface FitRecord {
  /** The residual's norm over that of the traces in the band, at the start and after each iteration. */
  readonly residuals: readonly number[];
}

/** The optimizer's vectors and their temporaries, in double precision. */
const bytesPerUnknown = 96;

/** A sample, and its share of the spectra. */
const bytesPerResidual = 12;

const [historyPlace, residualPlace] = [1, 2];

function describeHistory(count: number): TableDescription {
  return {
    name: 'history',
    title: "The residual's norm, over that of the traces",
    axes: [{ name: 'iteration', count, step: 1, origin: 0, unit: '' }],
    columns: [{ name: 'residual', unit: '' }],
    chart: { low: 0, high: 1 },
  };
}

function retitled(table: Table, description: TableDescription): Table {
  const { name, title } = description;
  return gridTable({ ...describeTable(table), name, title }, [columnValues(table)]);
}

/** Least-squares migration: the image on the survey's grid whose modelled traces are nearest to the recorded ones. */
export function createFitJob(job: GridJob, optimizer: Optimizer, host: Host): Job {
  const { imager, survey } = job;
  const records = job.starter.records!();
  const axes = [survey.grid.march, ...survey.grid.lateral];
  const { shared } = host.once('image', () => ({ shared: sharedSamples(nodeCount(axes)) }));
  const traces = records.traces();
  const [migrated] = imager.results;
  const results = [
    { ...migrated, name: 'image', title: `${migrated.title}, by least squares` },
    describeHistory(optimizer.calls ?? 1),
    { ...traces.description, name: 'residual', title: 'Residual: recorded less modelled traces' },
  ];

  async function run(sweep: Sweep, wanted: ReadonlySet<number>): Promise<Table[]> {
    const values: number[] = [];
    const stretch = samplesPerLevel(job.medium, survey);
    const { parameters } = await lastValueFrom(
      optimizer
        .minimise(misfitObjective(sweep, { axes, shared, stretch }))
        .pipe(tap(({ value }) => values.push(value))),
    );
    shared.set(parameters);
    if (!shared.every(Number.isFinite)) {
      throw new RunFailure(
        'The image left the range of single precision. Scale the traces or the wavelet nearer to 1.',
      );
    }
    const onGrid = gridTable({ ...migrated, axes }, [
      shared.map((value, at) => (records.keepsWavelet ? value / stretch[at] : value)),
    ]);
    const [image] = imager.finish?.([onGrid], freshZeros) ?? [onGrid];
    const residuals = Float64Array.from(values, (value) =>
      Math.sqrt(Math.max(value, 0) / values[0]),
    );
    const found = [
      retitled(image, results[0]),
      gridTable(describeHistory(values.length), [residuals]),
    ];
    if (!wanted.has(residualPlace)) return found;
    const [spectra] = await sweep('residual' satisfies FitSweep, { merge: 'concatenate' });
    return [...found, retitled(traces.from(spectra, freshZeros), results[residualPlace])];
  }

  const compute = fitUnits(job, records, shared);
  return {
    units: job.units,
    medium: job.medium,
    imager: { results, merge: 'sum', stores: { merged: [shared.length], made: [] } },
    sideResults: ['history', 'residual'],
    compute,
    iterates: {
      sweeps: (wanted) => (optimizer.calls ?? 1) + Number(wanted.has(residualPlace)),
      run,
      bytes: (wanted) =>
        bytesPerUnknown * shared.length +
        (wanted.has(residualPlace) ? bytesPerResidual * nodeCount(traces.description.axes) : 0),
      typical(unit, hooks) {
        // Zeros would scatter nothing, and so take less time.
        shared.fill(1);
        return compute(unit, { ...hooks, sweep: 'curvature' satisfies FitSweep });
      },
    },
    outline(refinement) {
      const outline = job.outline(refinement);
      const modelling = survey.shots ? kernelBytes(job, { components: 1, incident: true }) : 0;
      return {
        ...outline,
        unitBytes: outline.unitBytes + modelling,
      };
    },
    conclude: (found) => ({ fit: { residuals: Array.from(columnValues(found[historyPlace])) } }),
  };
}
