import { basename } from 'node:path';
import {
  axisThrough,
  everyNth,
  indexAxis,
  stridesFor,
  gridTable,
  InputError,
  isInputError,
  type Axis,
} from '@paraxial/core';
import type { GridFile } from '../grids/contracts.ts';
import { withGrid } from '../grids/open.ts';
import { conventionShown } from '../grids/relief.ts';
import { coordinatesOf, frameOf, sortedPlane, thinned } from '../grids/window.ts';
import type { Dataset, Variable } from '../netcdf/contracts.ts';
import { withDataset } from '../netcdf/open.ts';
import { allValues, gather, textOf } from '../netcdf/values.ts';
import { thinningWarnings, type FileTables } from './contracts.ts';

/** No screen shows more of a map, and GEBCO's has nearly a thousand times as many. */
const mostMapNodes = 4e6;

function reliefOf(grid: GridFile): FileTables {
  const plane = sortedPlane(grid);
  const coordinates = coordinatesOf(plane);
  const whole = frameOf(plane, coordinates === 'degrees');
  const stride = Math.ceil(Math.sqrt((grid.x.length * grid.y.length) / mostMapNodes));
  const [x, y] = [thinned(whole.x, stride), thinned(whole.y, stride)];
  const values = grid.read(x.indices, y.indices);
  const [north, east, unit] = whole.geographic
    ? ['latitude', 'longitude', 'deg']
    : ['y', 'x', coordinates ? 'm' : ''];
  const name = (grid.convention ?? conventionShown(values))?.values ?? 'value';
  const description = {
    title: basename(grid.path),
    axes: [axisThrough(north, unit, y.nodes), axisThrough(east, unit, x.nodes)],
    columns: [{ name, unit: 'm' }],
  };
  return {
    tables: [gridTable(description, [values])],
    warnings: thinningWarnings(grid.path, description.axes, [stride, stride]),
  };
}

export function reliefTables(path: string): Promise<FileTables> {
  return withGrid(path, undefined, reliefOf);
}

const unitIn = (variable: Variable): string =>
  textOf(variable, 'units').replace(/^degree.*/, 'deg');
const sizeOf = ({ shape }: Variable): number => shape.reduce((size, count) => size * count, 1);
const longNames: ReadonlyMap<string, string> = new Map([
  ['lon', 'longitude'],
  ['lat', 'latitude'],
]);

/** The variables with the most dimensions, on rising coordinates. */
function variablesOf(dataset: Dataset, mostValues: number): FileTables {
  const { path, variables } = dataset;
  const arrays = variables.filter(
    (each) => !each.dimensions.includes(each.name) && !longNames.has(each.name) && sizeOf(each) > 0,
  );
  const [first] = arrays.toSorted((one, other) => other.shape.length - one.shape.length);
  if (!first?.shape.length) {
    const cure = 'Give a file with a variable that has dimensions.';
    throw new InputError({ place: path, problem: 'the file holds no array of numbers', cure });
  }
  const drawn = arrays.filter(({ dimensions }) => dimensions.join() === first.dimensions.join());
  const whole = first.dimensions.map((name, at) => ({ name, count: first.shape[at] }));
  const strides = stridesFor(whole, mostValues / drawn.length);
  const axes: Axis[] = [];
  const picks = first.dimensions.map((dimension, at) => {
    const own = variables.find(({ name, shape }) => name === dimension && shape.length === 1);
    const nodes = own
      ? allValues(path, own)
      : Float64Array.from({ length: first.shape[at] }, (_, n) => n);
    const order = [...nodes.keys()]
      .sort((one, other) => nodes[one] - nodes[other])
      .filter((_, rank) => rank % strides[at] === 0);
    const [name, places] = [longNames.get(dimension) ?? dimension, order.map((n) => nodes[n])];
    axes.push(
      own
        ? axisThrough(name, unitIn(own), places)
        : everyNth(indexAxis(name, nodes.length), strides[at]),
    );
    return [dimension, order] as const;
  });
  const description = {
    title: textOf(dataset, 'title') || basename(path),
    axes,
    columns: drawn.map((variable) => ({ name: variable.name, unit: unitIn(variable) })),
  };
  const columns = drawn.map((variable) => gather(variable, picks));
  return {
    tables: [gridTable(description, columns)],
    warnings: thinningWarnings(path, axes, strides),
  };
}

/** A seabed if the file holds one, and otherwise a result or a cube of sound speeds. */
export async function netcdfTables(path: string, mostValues: number): Promise<FileTables> {
  const isResult = await withDataset(path, ({ attributes }) =>
    attributes.has('paraxial_format_version'),
  );
  try {
    if (!isResult) return await reliefTables(path);
  } catch (error) {
    // A damaged file fails again below.
    if (!isInputError(error)) throw error;
  }
  return withDataset(path, (dataset) => variablesOf(dataset, mostValues));
}
