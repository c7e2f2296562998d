import { isInputError } from '@paraxial/core';
import { extensionOf, withFile } from '../binary/file.ts';
import { formatOf } from '../detect.ts';
import { product } from '../netcdf/classic-layout.ts';
import type { Dataset, Variable } from '../netcdf/contracts.ts';
import { withDataset } from '../netcdf/open.ts';
import { gather, textOf } from '../netcdf/values.ts';
import { hasSegyName } from '../segy/recognise.ts';
import { Statistics } from '../statistics.ts';
import { shortestDecimal } from '../text/decimal.ts';
import type { GridFile } from './contracts.ts';
import { listed, unitOf } from './netcdf-axes.ts';
import { netcdfGrid } from './netcdf-grid.ts';
import { isNetcdf, textGrid } from './open.ts';
import { withProjection } from './projection-file.ts';
import { conventionShown } from './relief.ts';
import { coordinatesOf, frameOf, medianStep, sortedPlane, thinned } from './window.ts';

type Summary = Record<string, unknown>;

/** The figures of a larger grid come from a sample of about this many nodes. */
const mostNodes = 1_000_000;

const rounded = (value: number): number => Number(value.toPrecision(9));

/** The step along every axis that leaves `most` nodes or fewer, however long and thin the array. */
function strideWithin(shape: readonly number[], most: number): number {
  let stride = 1;
  while (product(shape.map((count) => Math.ceil(count / stride))) > most) {
    stride = Math.ceil(1.1 * stride);
  }
  return stride;
}

function figuresOf(values: Float32Array, stride: number): Summary {
  const statistics = new Statistics();
  statistics.add(values);
  const { min, max, nonFinite } = statistics.summary();
  return {
    min: min && shortestDecimal(min),
    max: max && shortestDecimal(max),
    missing: nonFinite,
    ...(stride > 1 && { sampled: `one node in ${stride} each way` }),
  };
}

function summariseGrid(grid: GridFile): Summary {
  const plane = sortedPlane(grid);
  const coordinates = coordinatesOf(plane);
  const { x, y, extent } = frameOf(plane, coordinates === 'degrees');
  const stride = strideWithin([x.nodes.length, y.nodes.length], mostNodes);
  const values = grid.read(thinned(x, stride).indices, thinned(y, stride).indices);
  const convention = grid.convention ?? conventionShown(values);
  const [[west, east], [south, north]] = [extent.x.map(rounded), extent.y.map(rounded)];
  return {
    format: grid.format,
    ...(grid.variable && { variable: grid.variable }),
    shape: [grid.y.length, grid.x.length],
    coordinates: coordinates ?? 'unclear: set the option coordinates',
    extent: { west, east, south, north },
    spacing: { x: rounded(medianStep(x.nodes)), y: rounded(medianStep(y.nodes)) },
    values: convention
      ? `${convention.values}, by ${convention.by}`
      : 'unclear: set the option values',
    unit: 'm',
    ...figuresOf(values, stride),
    warnings: [],
  };
}

function summariseVariable(variable: Variable): Summary {
  const { shape, dimensions } = variable;
  const stride = strideWithin(shape, mostNodes);
  const picks = shape.map(
    (count, at) =>
      [
        dimensions[at],
        Array.from({ length: Math.ceil(count / stride) }, (_, node) => node * stride),
      ] as const,
  );
  return {
    shape: shape.join(' × '),
    ...(unitOf(variable) && { unit: unitOf(variable) }),
    ...figuresOf(gather(variable, picks), stride),
  };
}

/** Any other NetCDF file, such as a cube of sound speeds or a result. */
function summariseDataset(dataset: Dataset): Summary {
  const arrays = dataset.variables.filter(({ shape }) => shape.length > 0 && product(shape) > 0);
  const title = textOf(dataset, 'title');
  return {
    format: dataset.format,
    ...(title && { title }),
    ...Object.fromEntries(
      arrays.map((variable) => [listed([variable]), summariseVariable(variable)]),
    ),
    warnings: [],
  };
}

function summariseNetcdf(dataset: Dataset): Summary {
  try {
    const isResult = dataset.attributes.has('paraxial_format_version');
    if (!isResult) return summariseGrid(withProjection(netcdfGrid(dataset, undefined)));
  } catch (error) {
    // It holds no one seabed. A damaged file fails again below.
    if (!isInputError(error)) throw error;
  }
  return summariseDataset(dataset);
}

/** What a NetCDF file or a grid in text holds. Undefined for a file that `inspectFile` should take. */
export async function inspectGrid(path: string): Promise<Summary | undefined> {
  if (isNetcdf(path)) return withDataset(path, summariseNetcdf);
  if (['.in', '.env'].includes(extensionOf(path)) || hasSegyName(path)) return undefined;
  return withFile(path, (file) => {
    const grid = formatOf(file) ? undefined : textGrid(file);
    return grid && summariseGrid(grid);
  });
}
