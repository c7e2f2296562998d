import {
  collectSlices,
  columnStore,
  gridTable,
  lineNumbersOn,
  nodeCount,
  sameNodes,
  shown,
  z,
  type Allocator,
  type Axis,
  type ComplexNumber,
  type Field,
  type Imager,
  type MapFrame,
  type Medium,
  type Quantity,
  type Samples,
  type Services,
  type Store,
  type StoreSizes,
  type Survey,
  type Table,
  type TableDescription,
  type UnitImager,
} from '@paraxial/core';
import {
  complexVectors,
  realScalars,
  type Block,
  type Builder,
  type Complex,
  type Real,
} from '@paraxial/simd';
import { repeatInterior } from './interior.ts';
import { resampler, type Interpolation } from './resampling.ts';

export const imageGridOption = z
  .enum(['model', 'data'])
  .optional()
  .describe(
    "The result's lateral nodes: the velocity model's, or the traces' where they differ. By " +
      "default the model's in depth, and the traces' in time.",
  );

/** What the components at one node add to a sum, for the frequencies of one group. */
type Term = (components: readonly Complex[], k: Builder, group: number) => Real;

/** An image that is a weighted sum over frequencies at each node. */
export interface FrequencySum {
  readonly title: string;
  readonly grid?: 'model' | 'data';
  readonly columns: readonly (Quantity & { readonly term: Term })[];
  /** The factor of the first component at a frequency in hertz; 1 when absent. */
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

/** Returns what sums the terms at the current level, and where it leaves each column. */
function levelSum(field: Field, sum: FrequencySum): { run(): void; rows: Block<Real>[] } {
  const { workspace, groups, rowLength } = field;
  const nodes = nodeCount(field.axes.map(({ interior }) => interior));
  const weights = sum.weight && weightTable(field, sum.weight);
  const rows = sum.columns.map(() => workspace.allocate(realScalars, nodes));
  const run = workspace.kernel([], (k) => {
    const targets = rows.map((row) => k.cursor(row));
    repeatInterior(k, field, targets, (values) => {
      let totals = rows.map(() => k.real(0));
      for (let group = 0; group < groups; group++) {
        const components = Array.from({ length: field.rows / groups }, (_, component) =>
          values.load((component * groups + group) * rowLength),
        );
        if (weights) components[0] = components[0].times(k.cursor(weights).load(group));
        totals = sum.columns.map(({ term }, index) =>
          totals[index].plus(term(components, k, group)),
        );
      }
      totals.forEach((total, index) => targets[index].store(total.laneSum()));
    });
  });
  return { run, rows };
}

/** A unit's partial table in the making. */
export interface LevelRecord {
  /** Takes in the field, which is at this level. */
  take(level: number): void;
  table(this: void): Table;
}

/** A unit's partial image, on the nodes that the unit marches. Levels that are not taken stay zero. */
export function recordSum(
  sum: FrequencySum,
  field: Field,
  march: Axis,
  zeros: Allocator,
): LevelRecord {
  const { run, rows } = levelSum(field, sum);
  const lateral = field.axes.map(({ interior }) => interior);
  const nodes = nodeCount(lateral);
  const images = rows.map(() => zeros.store(march.count * nodes));
  const columns = sum.columns.map(({ name, unit }) => ({ name, unit }));
  return {
    take(level) {
      run();
      for (let index = 0; index < rows.length; index++) {
        images[index].write(level * nodes, rows[index].numbers);
      }
    },
    table: () => gridTable({ title: sum.title, axes: [march, ...lateral], columns }, images),
  };
}

function summing(sum: FrequencySum, march: Axis): UnitImager {
  return (field, _unit, zeros) => {
    const record = recordSum(sum, field, march, zeros);
    return collectSlices(({ level }) => record.take(level), record.table);
  };
}

/** For a `fitting` imager whose terms are the real parts of the products of the components. */
export function productEnergy({ grid }: Survey): UnitImager {
  const term = (components: readonly Complex[]): Real =>
    components.reduce((product, next) => product.times(next)).squaredModulus();
  return summing({ title: 'Energy', columns: [{ name: 'energy', unit: '', term }] }, grid.march);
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

export type ImagingServices = Pick<Services, 'host' | 'medium' | 'survey'>;

/** The nodes of an image, and the way to them from those of the march. */
export interface ImageGrid {
  readonly layout: Pick<TableDescription, 'axes' | 'mapFrame'>;
  /** The axes of the march, over all units' windows. */
  readonly computed: readonly Axis[];
  /** For an imager that merges this many columns, and takes each through `fromComputed`. */
  stores(columns: number): StoreSizes;
  fromComputed(
    values: Store<Samples>,
    zeros: Allocator,
    interpolation?: Interpolation,
  ): Store<Samples>;
}

export function imageGrid(
  choice: FrequencySum['grid'],
  { host, medium, survey }: ImagingServices,
): ImageGrid {
  const { march } = survey.grid;
  const [computed, modelled] = [survey.grid.lateral, medium.grid.lateral];
  // Speeds in time are picked far apart, so their nodes are no grid for an image.
  const grid = choice ?? (medium.physics.includes('time-axis') ? 'data' : 'model');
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
  const isSame = computed.every((axis, index) => sameNodes(axis, lateral[index]));
  return {
    layout: { axes: [march, ...lateral], mapFrame: resultFrame(medium, survey, lateral) },
    computed: [march, ...computed],
    stores: (length) => ({
      merged: Array.from({ length }, () => march.count * computedNodes),
      made: isSame ? [] : Array.from({ length }, () => march.count * resultNodes),
    }),
    fromComputed(values, zeros, interpolation = 'sinc') {
      if (isSame) return values;
      const resample = resampler(computed, lateral, interpolation);
      const target = zeros.store(march.count * resultNodes);
      const [buffer, resampled] = [new Float32Array(computedNodes), new Float32Array(resultNodes)];
      for (let level = 0; level < march.count; level++) {
        resample(values.read(level * computedNodes, computedNodes, buffer), resampled);
        target.write(level * resultNodes, resampled);
      }
      return target;
    },
  };
}

export function frequencySumImager(sum: FrequencySum, services: ImagingServices): Imager {
  const { survey } = services;
  const grid = imageGrid(sum.grid, services);
  const result: TableDescription = {
    title: sum.title,
    ...grid.layout,
    columns: sum.columns.map(({ name, unit }) => ({ name, unit })),
  };
  return {
    results: [result],
    merge: 'sum',
    totals: survey.units[0].window && [grid.computed],
    image: summing(sum, survey.grid.march),
    stores: grid.stores(sum.columns.length),
    finish([merged], zeros) {
      const columns = sum.columns.map(({ name }) =>
        grid.fromComputed(columnStore(merged, name), zeros),
      );
      return [gridTable(result, columns)];
    },
  };
}
