import { isAscii } from 'node:buffer';
import {
  columnStore,
  coordinate,
  describeTable,
  InputError,
  nodeCount,
  type Axis,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import type { Writer } from '../contracts.ts';
import { flattening, semiMajorAxis, toGeographic } from '../grids/geodesy.ts';
import { tidy } from '../text/decimal.ts';
import { defaultFills } from './classic-layout.ts';
import { encodeClassic, type NewAttributes, type NewVariable } from './encode.ts';

/** Of the names and attributes below. */
const formatVersion = 1;

/** Only a file's last variable may pass 4 GiB, and a column may be of doubles. */
const mostNodes = 2 ** 29 - 1;

const downwards = { axis: 'Z', positive: 'down', long_name: 'depth' };
const axisAttributes = new Map<string, NewAttributes>([
  ['x', { axis: 'X' }],
  ['y', { axis: 'Y' }],
  ['z', downwards],
  ['depth', { ...downwards, standard_name: 'depth' }],
  ['t', { long_name: 'time' }],
]);
const mapAttributes = new Map<string, NewAttributes>([
  ['x', { standard_name: 'projection_x_coordinate', long_name: 'distance east of the source' }],
  ['y', { standard_name: 'projection_y_coordinate', long_name: 'distance north of the source' }],
]);

const inUdunits = (unit: string): string => (/^(°|deg)$/.test(unit) ? 'degree' : unit);
const nodesOf = (axis: Axis): Float64Array =>
  Float64Array.from(
    { length: axis.count },
    (_, node) => axis.nodes?.[node] ?? tidy(coordinate(axis, node)),
  );

/** Gives names as CF has them: a letter, then letters, digits and underscores, distinct in any case. */
function namer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const plain = wanted
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/\W+/g, '_')
      .slice(0, 200);
    const stem = /^[a-z]/i.test(plain) ? plain : `v${plain}`;
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}_${copy}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

/** Longitude, latitude and the grid mapping. */
function mapVariables(
  origin: NonNullable<TableDescription['origin']>,
  y: Axis,
  x: Axis,
  dimensions: readonly string[],
  nameFor: (wanted: string) => string,
): NewVariable[] {
  const [longitudes, latitudes] = [0, 1].map(() => new Float64Array(y.count * x.count));
  for (let at = 0; at < longitudes.length; at++) {
    const [east, north] = [coordinate(x, at % x.count), coordinate(y, Math.floor(at / x.count))];
    [longitudes[at], latitudes[at]] = toGeographic(origin, east, north);
  }
  const described = (name: string, units: string): NewAttributes => ({
    standard_name: name,
    long_name: name,
    units,
  });
  return [
    {
      name: nameFor('lon'),
      dimensions,
      attributes: described('longitude', 'degrees_east'),
      values: longitudes,
    },
    {
      name: nameFor('lat'),
      dimensions,
      attributes: described('latitude', 'degrees_north'),
      values: latitudes,
    },
    {
      name: nameFor('crs'),
      dimensions: [],
      attributes: {
        grid_mapping_name: 'azimuthal_equidistant',
        longitude_of_projection_origin: origin.longitude,
        latitude_of_projection_origin: origin.latitude,
        false_easting: 0,
        false_northing: 0,
        semi_major_axis: semiMajorAxis,
        inverse_flattening: 1 / flattening,
        longitude_of_prime_meridian: 0,
      },
      values: Int32Array.of(0),
    },
  ];
}

function pieces(table: Table): Iterable<Uint8Array> {
  const { title, axes, columns, origin, mapFrame } = describeTable(table);
  const nameFor = namer();
  const [axisNames, columnNames] = [axes, columns].map((all) =>
    all.map(({ name }) => nameFor(name)),
  );
  const dimensions = new Map(axes.map(({ count }, at) => [axisNames[at], count]));
  const [y, x] = ['y', 'x'].map((wanted) => axes.findIndex(({ name }) => name === wanted));
  const map =
    origin && y >= 0 && x >= 0
      ? mapVariables(origin, axes[y], axes[x], [axisNames[y], axisNames[x]], nameFor)
      : [];

  const coordinates = axes.map((axis, at): NewVariable => {
    const own = axisNames[at];
    if (axis.labels) {
      const width = axis.labels.reduce(
        (most, label) => Math.max(most, Buffer.byteLength(label)),
        1,
      );
      const values = Buffer.alloc(width * axis.count);
      axis.labels.forEach((label, node) => values.write(label, node * width));
      const letters = nameFor(`${own}_letters`);
      dimensions.set(letters, width);
      // Told an encoding, Python's netCDF4 cuts labels by letters, and so garbles any of several bytes.
      const encoding = isAscii(values) ? 'utf-8' : undefined;
      const attributes = { long_name: axis.name, _Encoding: encoding };
      return { name: nameFor(`${own}_label`), dimensions: [own, letters], attributes, values };
    }
    const values = nodesOf(axis);
    // CF allows a variable its dimension's name only if it rises or falls throughout.
    const isMonotonic = [1, -1].some((sign) =>
      values.every((value, node) => node === 0 || sign * (value - values[node - 1]) > 0),
    );
    const attributes = {
      long_name: axis.name,
      units: inUdunits(axis.unit) || '1',
      ...axisAttributes.get(axis.name),
      ...(map.length > 0 && mapAttributes.get(axis.name)),
    };
    return {
      name: isMonotonic ? own : nameFor(`${own}_value`),
      dimensions: [own],
      attributes,
      values,
    };
  });

  const auxiliary = [...coordinates, ...map.slice(0, 2)].filter(
    ({ name }) => !dimensions.has(name),
  );
  const fill = defaultFills.float32!;
  const data = columns.map(({ name, unit }, at): NewVariable => {
    const values = columnStore(table, at);
    const attributes = {
      long_name: name,
      units: inUdunits(unit),
      _FillValue: values.values instanceof Float64Array ? fill : Float32Array.of(fill),
      coordinates: auxiliary.map((each) => each.name).join(' '),
      grid_mapping: map[2]?.name,
    };
    return { name: columnNames[at], dimensions: axisNames, attributes, values, fill };
  });

  const attributes = {
    Conventions: 'CF-1.8',
    title,
    source: 'paraxial',
    paraxial_format_version: Int32Array.of(formatVersion),
    source_longitude: origin?.longitude,
    source_latitude: origin?.latitude,
    map_east: mapFrame?.east,
    map_north: mapFrame?.north,
    map_bearing: mapFrame?.bearing,
  };
  return encodeClassic(dimensions, attributes, [...coordinates, ...map, ...data]);
}

/** CF-1.8: a dimension for each axis, and a variable for each column. */
export const netcdfWriter: Writer = {
  holdsAllColumns: true,
  check({ axes, columns }, fileName): void {
    if (columns.length === 1 || nodeCount(axes) <= mostNodes) return;
    throw new InputError({
      place: fileName,
      problem: `the result has ${nodeCount(axes)} nodes, but of several columns classic NetCDF is sure to hold only ${mostNodes}`,
      cure: 'Ask for a coarser result, or write .arrow instead.',
    });
  },
  cost: ({ axes, columns }) => ({ file: 4 * nodeCount(axes) * columns.length }),
  fileNames: (fileName) => [fileName],
  encode: async (result) => [pieces(result)],
};
