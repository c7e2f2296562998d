import { InputError } from '@paraxial/core';
import { quoted } from '../csv/read-layout.ts';
import { checkLimit } from '../limits.ts';
import type { Dataset, Variable } from '../netcdf/contracts.ts';
import { allValues, gather, numbersOf, textOf } from '../netcdf/values.ts';
import type { GridFile, Plane, StatedConvention } from './contracts.ts';
import { conventionIn, metresIn, namesRelief } from './names.ts';
import {
  axesOf,
  gridsIn,
  listed,
  namesOf,
  planeOf,
  scaleOf,
  unitOf,
  variableNamed,
} from './netcdf-axes.ts';

export function conventionOf(variable: Variable): StatedConvention | undefined {
  const positive = textOf(variable, 'positive').toLowerCase();
  if (positive === 'up' || positive === 'down') {
    return {
      values: positive === 'up' ? 'elevation' : 'depth',
      by: `the attribute positive = "${positive}"`,
    };
  }
  const name = namesOf(variable).find(conventionIn);
  return name === undefined
    ? undefined
    : { values: conventionIn(name)!, by: `the name ${quoted(name)}` };
}

function reliefVariable(dataset: Dataset): Variable {
  const grids = gridsIn(dataset, 2);
  const cubes = new Set(gridsIn(dataset, 3));
  const flat = grids.filter((grid) => !cubes.has(grid));
  const likely = flat.filter((grid) => namesOf(grid).some(namesRelief));
  const only = [likely, flat, grids].find(({ length }) => length === 1);
  if (only) return only[0];
  throw new InputError({
    place: dataset.path,
    option: ['variable'],
    problem: `the file does not hold one clear grid of the seabed: it has ${listed(dataset.variables)}`,
    cure: grids.length > 0 ? 'Name it with the option variable.' : 'Give a file with a 2-D grid.',
  });
}

/** The grid of old GMT and GEBCO files: one long variable, in rows from the north. */
function oneLongVariable(dataset: Dataset): [Plane, Variable] | undefined {
  const { path, variables } = dataset;
  const [z, xRange, yRange, spacing, dimension, zRange] = [
    'z',
    'x_range',
    'y_range',
    'spacing',
    'dimension',
    'z_range',
  ].map((name) => variables.find((variable) => variable.name === name));
  if (z?.shape.length !== 1 || !xRange || !yRange || !spacing || !dimension) return undefined;
  const [counts, steps] = [allValues(path, dimension), allValues(path, spacing)];
  const mismatch = (): InputError =>
    new InputError({
      place: path,
      problem: `the dimension ${counts.join(' × ')} does not fit the ranges, the spacing ${steps.join(' × ')} and the ${z.shape[0]} values of z`,
      cure: 'Download or export the grid again.',
    });
  const areCounts = counts.every((count) => Number.isInteger(count) && count > 0);
  if (!areCounts || counts[0] * counts[1] !== z.shape[0]) throw mismatch();
  checkLimit('axisNodes', Math.max(counts[0], counts[1]), path);
  const [x, y] = [xRange, yRange].map((range, at) => {
    const [[low, high], count] = [allValues(path, range), counts[at]];
    // A range spans the cells, or else the nodes. Their number says which, unless the spacing is rounded.
    const cells = (high - low) / steps[at];
    if (!(Math.abs(cells - count + 0.5) <= 0.6 + 0.01 * count)) throw mismatch();
    const isWhole = [count, count - 1].some((whole) => Math.abs(cells - whole) < 0.01);
    const offset = isWhole ? Math.round(cells) - count + 1 : (numbersOf(z, 'node_offset')[0] ?? 0);
    const [step, scale] = [(high - low) / (count - 1 + offset), scaleOf(path, range)[1]];
    return Float64Array.from(
      { length: count },
      (_, node) => scale * (low + (node + offset / 2) * step),
    );
  });
  const variable: Variable = {
    ...z,
    dimensions: ['y', 'x'],
    shape: [y.length, x.length],
    attributes: new Map([['units', zRange ? unitOf(zRange) : ''], ...z.attributes]),
    read([rows, columns]) {
      const values = new Float64Array(rows.count * columns.count);
      for (let row = 0; row < rows.count; row++) {
        const start = (rows.start + row * rows.stride) * x.length + columns.start;
        values.set(z.read([{ ...columns, start }]), row * columns.count);
      }
      return values;
    },
  };
  return [{ path, x, y: y.reverse(), coordinates: scaleOf(path, xRange)[0] }, variable];
}

export function netcdfGrid(dataset: Dataset, name: string | undefined): GridFile {
  const gridOf = (
    plane: Plane,
    variable: Variable,
    [y, x]: readonly string[],
    axes: Variable[],
  ): GridFile => {
    const scale = metresIn(unitOf(variable), quoted(variable.name), dataset.path);
    return {
      ...plane,
      format: dataset.format,
      variable: variable.name,
      convention: conventionOf(variable),
      statesUnit: { plane: axes.some(unitOf), values: unitOf(variable) !== '' },
      read: (columns, rows) =>
        gather(variable, [
          [y, rows],
          [x, columns],
        ]).map((value) => value * scale),
    };
  };
  const old = (name ?? 'z') === 'z' ? oneLongVariable(dataset) : undefined;
  if (old) return gridOf(...old, ['y', 'x'], [variableNamed(dataset, 'x_range')]);
  const variable = name === undefined ? reliefVariable(dataset) : variableNamed(dataset, name);
  const [y, x] = axesOf(dataset, variable, ['y', 'x']);
  return gridOf(
    planeOf(dataset, variable, y, x),
    variable,
    [y.dimensions[0], x.dimensions[0]],
    [y, x],
  );
}
