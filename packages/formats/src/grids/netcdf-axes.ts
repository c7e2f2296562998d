// Finds the axes of a NetCDF variable by the CF and COARDS conventions, or else by their names.
import { InputError } from '@paraxial/core';
import { quoted } from '../csv/read-layout.ts';
import type { Dataset, Variable } from '../netcdf/contracts.ts';
import { allValues, textOf } from '../netcdf/values.ts';
import type { Coordinates, Plane } from './contracts.ts';
import { mercatorRefusal, metresIn, refuseWestOrSouth, wordsIn } from './names.ts';

type Role = 'x' | 'y' | 'z';

/** Without its group. */
export const ownName = ({ name }: Variable): string => name.slice(name.lastIndexOf('/') + 1);

/** All that names a variable, the surest first. */
export const namesOf = (variable: Variable): string[] => [
  textOf(variable, 'standard_name'),
  ownName(variable),
  textOf(variable, 'long_name'),
];

/** GMT leaves placeholders where it knows no unit, or puts the unit in the long name. */
export function unitOf(variable: Variable): string {
  const unit = textOf(variable, 'units') || /\[([^[]+)\]$/.exec(textOf(variable, 'long_name'))?.[1];
  return (unit ?? '').replace(/^(user_._unit|[xyz]|unknown)$/i, '');
}

function roleOf(variable: Variable): Role | undefined {
  const axis = textOf(variable, 'axis').toLowerCase();
  if (axis === 'x' || axis === 'y' || axis === 'z') return axis;
  if (/^degrees?[_ ]?e/i.test(unitOf(variable))) return 'x';
  if (/^degrees?[_ ]?n/i.test(unitOf(variable))) return 'y';
  if (variable.attributes.has('positive')) return 'z';
  for (const words of namesOf(variable).map(wordsIn)) {
    if (/\b(x|lon|longitude|east|easting)\b/.test(words)) return 'x';
    if (/\b(y|lat|latitude|north|northing)\b/.test(words)) return 'y';
    if (/\b(z|depth[tuvw]?|height|altitude|elevation|lev|level)\b/.test(words)) return 'z';
  }
  return undefined;
}

function coordinateOf({ variables }: Dataset, dimension: string): Variable | undefined {
  const along = variables.filter(
    ({ dimensions }) => dimensions.length === 1 && dimensions[0] === dimension,
  );
  return along.find(({ name }) => name === dimension) ?? along.find(roleOf);
}

/** The variables with at least `rank` dimensions of more than one node, but for cells' bounds. */
export function gridsIn({ variables }: Dataset, rank: number): Variable[] {
  const bounds = new Set(variables.map((variable) => textOf(variable, 'bounds')));
  return variables.filter(
    (variable) =>
      variable.shape.filter((count) => count > 1).length >= rank && !bounds.has(ownName(variable)),
  );
}

export function listed(variables: readonly Variable[]): string {
  const each = variables.map(({ name, dimensions }) => `${name}(${dimensions.join(', ')})`);
  return each.join(', ') || 'no numbers';
}

export function variableNamed(dataset: Dataset, name: string): Variable {
  const found =
    dataset.variables.find((each) => each.name === name) ??
    dataset.variables.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  throw new InputError({
    place: dataset.path,
    option: ['variable'],
    problem: `there is no variable ${quoted(name)}`,
    cure: `Name one of these: ${listed(dataset.variables)}.`,
  });
}

/** The coordinate variable for each role, slowest first. Other dimensions must have one node. */
export function axesOf(dataset: Dataset, variable: Variable, roles: readonly Role[]): Variable[] {
  const refusal = (problem: string, cure: string): InputError =>
    new InputError({ place: dataset.path, problem: `${listed([variable])} ${problem}`, cure });
  const all = variable.dimensions.map((dimension) => coordinateOf(dataset, dimension));
  const long = all.filter((_, at) => variable.shape[at] > 1);
  // COARDS puts z before y before x, which settles the axes that nothing names.
  const axes = roles.map((role, at) => {
    const inPlace = long.length === roles.length ? long[at] : undefined;
    return (
      all.find((axis) => axis && roleOf(axis) === role) ??
      (inPlace && !roleOf(inPlace) && !/time/i.test(inPlace.name) ? inPlace : undefined)
    );
  });
  const regrid =
    'Regrid it onto plain longitudes and latitudes, or x and y, with a 1-D variable for each axis.';
  if (axes.includes(undefined))
    throw refusal(`has no coordinates along ${roles[axes.indexOf(undefined)]}`, regrid);
  all.forEach((axis, at) => {
    const [dimension, count] = [variable.dimensions[at], variable.shape[at]];
    if (!axis || !axes.includes(axis)) {
      if (count !== 1)
        throw refusal(
          `has ${count} nodes along ${dimension}`,
          `Keep one of them, as with ncks -d ${dimension},0.`,
        );
    } else if (axis.shape[0] !== count) {
      throw refusal(
        `has ${count} nodes along ${dimension}, but ${axis.shape[0]} coordinates`,
        'Write the file again.',
      );
    } else if (textOf(axis, 'standard_name').startsWith('grid_l'))
      throw refusal('lies about a rotated pole', regrid);
  });
  return axes as Variable[];
}

export function nodesOf(path: string, axis: Variable): Float64Array {
  const nodes = allValues(path, axis);
  if (nodes.every(Number.isFinite) && new Set(nodes).size === nodes.length) return nodes;
  throw new InputError({
    place: path,
    problem: `the coordinate ${quoted(axis.name)} has missing or repeated values`,
    cure: 'Give every node a coordinate of its own.',
  });
}

/** Degrees or metres, and the factor that takes the axis to them. */
export function scaleOf(path: string, axis: Variable): [Coordinates | undefined, number] {
  const unit = unitOf(axis);
  if (/^(decimal.)?deg|^°/i.test(unit)) {
    refuseWestOrSouth(unit, quoted(axis.name), path);
    return ['degrees', 1];
  }
  if (unit !== '') return ['metres', metresIn(unit, quoted(axis.name), path)];
  const words = wordsIn(namesOf(axis).join(' '));
  if (/\b(lon|longitude|lat|latitude)\b/.test(words)) return ['degrees', 1];
  return [/\b(easting|northing|projection)\b/.test(words) ? 'metres' : undefined, 1];
}

export function planeOf(
  { path, attributesOf }: Dataset,
  variable: Variable,
  y: Variable,
  x: Variable,
): Plane {
  const [[alongX, xScale], [alongY, yScale]] = [scaleOf(path, x), scaleOf(path, y)];
  if (alongX && alongY && alongX !== alongY) {
    throw new InputError({
      place: path,
      problem: `${quoted(x.name)} is in ${alongX}, but ${quoted(y.name)} is in ${alongY}`,
      cure: 'Give both in degrees, or both as lengths.',
    });
  }
  const mapping = attributesOf.get(textOf(variable, 'grid_mapping'))?.get('grid_mapping_name');
  if (mapping === 'mercator' && alongX !== 'degrees') throw mercatorRefusal(path);
  return {
    path,
    x: nodesOf(path, x).map((node) => node * xScale),
    y: nodesOf(path, y).map((node) => node * yScale),
    coordinates: alongX ?? alongY,
  };
}
