import {
  collectSlices,
  columnValues,
  gridTable,
  lineNumbersOn,
  nodeCount,
  sameNodes,
  shown,
  z,
  type Axis,
  type ComplexNumber,
  type Field,
  type Host,
  type Imager,
  type MapFrame,
  type Medium,
  type Quantity,
  type Survey,
  type TableDescription,
} from '@paraxial/core';
import { complexVectors, realScalars, type Block, type Complex, type Real } from '@paraxial/simd';
import { repeatInterior } from './interior.ts';
import { resampler } from './resampling.ts';

export const imageGridOption = z
  .enum(['model', 'data'])
  .optional()
  .describe(
    "The result's lateral nodes: the velocity model's, or the traces' where they differ. By " +
      "default the model's in depth, and the traces' in time.",
  );

/** An image that is a weighted sum over frequencies at each node. */
export interface FrequencySum {
  readonly title: string;
  readonly grid?: 'model' | 'data';
  /** Each column takes one part of the sum. */
  readonly columns: readonly (Quantity & { part(sum: Complex): Real })[];
  /** The factor for a frequency in hertz; 1 when absent. */
  weight?(frequency: number): ComplexNumber;
}

function weightTable(field: Field, weight: (frequency: number) => ComplexNumber): Block<Complex> {
  const { lanes } = field.workspace;
  const table = field.workspace.allocate(complexVectors, field.groups);
  field.frequencies.forEach((frequency, index) => {
    const lane = index % lanes;
    const { real, imaginary } = weight(frequency);
    table.numbers[2 * (index - lane) + lane] = real;
    table.numbers[2 * (index - lane) + lanes + lane] = imaginary;
  });
  return table;
}

/** Returns what sums the first component at the current level, and where it leaves each column. */
function levelSum(field: Field, sum: FrequencySum): { run(): void; rows: Block<Real>[] } {
  const nodes = nodeCount(field.axes.map(({ interior }) => interior));
  const weights = sum.weight && weightTable(field, sum.weight);
  const rows = sum.columns.map(() => field.workspace.allocate(realScalars, nodes));
  const run = field.workspace.kernel([], (k) => {
    const targets = rows.map((row) => k.cursor(row));
    repeatInterior(k, field, targets, (values) => {
      let total = k.complex(0);
      for (let group = 0; group < field.groups; group++) {
        const weight = weights ? k.cursor(weights).load(group) : 1;
        total = total.plus(values.load(group * field.rowLength).times(weight));
      }
      sum.columns.forEach(({ part }, index) => targets[index].store(part(total).laneSum()));
    });
  });
  return { run, rows };
}

/** The data's line numbers where the result's nodes lie on those lines, and else the model's. */
function resultFrame(
  medium: Medium,
  survey: Survey,
  lateral: readonly Axis[],
): MapFrame | undefined {
  const frames = [survey.mapFrame, medium.mapFrame];
  const numbered = frames.find(
    (frame) =>
      frame?.lines &&
      lineNumbersOn(frame.lines.inline, lateral) &&
      lineNumbersOn(frame.lines.crossline, lateral),
  );
  return numbered ?? medium.mapFrame ?? survey.mapFrame;
}

export function frequencySumImager(
  sum: FrequencySum,
  { host, medium, survey }: { host: Host; medium: Medium; survey: Survey },
): Imager {
  const { march } = survey.grid;
  const [computed, modelled] = [survey.grid.lateral, medium.grid.lateral];
  // Speeds in time are picked far apart, so their nodes are no grid for an image.
  const { grid = medium.physics.includes('time-axis') ? 'data' : 'model' } = sum;
  // A single profile has no lateral nodes to offer.
  const lateral = computed.map((axis) => {
    const own = modelled.find(({ name, count }) => name === axis.name && count > 1);
    return (grid === 'model' && !survey.inMedium && own) || axis;
  });
  const coarse = lateral.findIndex(({ step }, index) => step > 1.01 * computed[index].step);
  if (coarse >= 0) {
    host.warn(
      `The result is sampled on the model's grid, every ${shown(lateral[coarse].step)} m, though the ` +
        `traces are ${shown(computed[coarse].step)} m apart. Set imager.grid to "data" to keep their detail.`,
    );
  }
  const [computedNodes, resultNodes] = [nodeCount(computed), nodeCount(lateral)];
  const result: TableDescription = {
    title: sum.title,
    axes: [march, ...lateral],
    columns: sum.columns.map(({ name, unit }) => ({ name, unit })),
    mapFrame: resultFrame(medium, survey, lateral),
  };

  return {
    results: [result],
    merge: 'sum',
    image(field, _unit, zeros) {
      const { run, rows } = levelSum(field, sum);
      const images = rows.map(() => zeros(march.count * computedNodes));
      return collectSlices(
        ({ level }) => {
          run();
          for (let index = 0; index < rows.length; index++) {
            images[index].set(rows[index].numbers, level * computedNodes);
          }
        },
        () => gridTable({ ...result, axes: [march, ...computed] }, images),
      );
    },
    finish(merged) {
      if (computed.every((axis, index) => sameNodes(axis, lateral[index]))) {
        const columns = sum.columns.map(({ name }) => columnValues(merged, name));
        return [gridTable(result, columns)];
      }
      const resample = resampler(computed, lateral, 'sinc');
      const columns = sum.columns.map(({ name }) => {
        const source = columnValues(merged, name);
        const target = new Float32Array(march.count * resultNodes);
        for (let level = 0; level < march.count; level++) {
          resample(
            source.subarray(level * computedNodes, (level + 1) * computedNodes),
            target.subarray(level * resultNodes),
          );
        }
        return target;
      });
      return [gridTable(result, columns)];
    },
  };
}
