import {
  columnValues,
  coordinate,
  describeTable,
  goesRound,
  InputError,
  nodeCount,
  onCompass,
  type Axis,
  type Geographic,
  type Quantity,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import type { Writer } from '../contracts.ts';
import { degree, toGeographic } from '../grids/geodesy.ts';
import { shortestDecimal, tidy } from '../text/decimal.ts';
import { cutAtAntimeridian, type Point } from './antimeridian.ts';

/** Of the properties below. */
const formatVersion = 1;

const keyOf = ({ name, unit }: Quantity): string =>
  unit === '' ? name : `${name}_${unit.toLowerCase()}`;
const nodesOf = (axis: Axis): number[] =>
  Array.from({ length: axis.count }, (_, node) => tidy(coordinate(axis, node)));

/** To a centimetre. */
const rounded = (point: Point): number[] => point.map((angle) => Number(angle.toFixed(7)));

/** Twice the area in square degrees, positive where the ring runs counter-clockwise. */
function signedArea(ring: readonly number[][]): number {
  const offsets = ring.map(([x, y]) => [x - ring[0][0], y - ring[0][1]]);
  return offsets
    .slice(1)
    .reduce((sum, [x, y], at) => sum + offsets[at][0] * y - x * offsets[at][1], 0);
}

/** The nodes of distinct bearings, clockwise from a sector's first, and whether they go right round. */
function clockwise(bearings: readonly number[]): { nodes: number[]; isRound: boolean } {
  const angles = bearings.map((bearing) => tidy(onCompass(bearing)));
  const nodes = [...angles.keys()]
    .filter((node) => angles.indexOf(angles[node]) === node)
    .sort((one, other) => angles[one] - angles[other]);
  const gapAfter = (at: number): number =>
    (angles[nodes[(at + 1) % nodes.length]] - angles[nodes[at]] + 360) % 360;
  const gaps = nodes.map((_, at) => gapAfter(at));
  const [widest, isRound] = [Math.max(...gaps), goesRound(gaps)];
  // Of two equal gaps, as between 270° and 90°, a sector leaves out the one after its last bearing.
  const last = nodes.indexOf(bearings.length - 1);
  const start = isRound ? 0 : (gaps[last] === widest ? last : gaps.indexOf(widest)) + 1;
  return { nodes: [...nodes.slice(start), ...nodes.slice(0, start)], isRound };
}

/** Null where the ranges enclose nothing. A bearing with no range parts the outline into sectors. */
function outline(
  origin: Geographic,
  bearings: readonly number[],
  ranges: readonly number[],
): object | null {
  const { nodes, isRound } = clockwise(bearings);
  const isEmpty = (node: number): boolean => !(ranges[node] > 0 && ranges[node] < Infinity);
  const anticlockwise = nodes.toReversed();
  const start = isRound ? Math.max(0, anticlockwise.findIndex(isEmpty)) : 0;
  const source: Point = [origin.longitude, origin.latitude];
  const rings: Point[][] = [isRound ? [] : [source]];
  for (const node of [...anticlockwise.slice(start), ...anticlockwise.slice(0, start)]) {
    const [range, angle] = [ranges[node], bearings[node] * degree];
    if (isEmpty(node)) rings.push([source]);
    else rings.at(-1)!.push(toGeographic(origin, range * Math.sin(angle), range * Math.cos(angle)));
  }
  const polygons = rings
    .filter(({ length }) => length >= 3)
    .flatMap(cutAtAntimeridian)
    .map((ring) =>
      ring.map(rounded).filter((point, at, all) => point.join() !== all.at(at - 1)!.join()),
    )
    .filter((ring) => ring.length >= 3 && signedArea(ring) > 0)
    .map((ring) => [[...ring, ring[0]]]);
  if (polygons.length === 0) return null;
  return polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };
}

function check({ title, axes, columns, origin }: TableDescription, fileName: string): void {
  const refusal = (problem: string, cure: string): InputError =>
    new InputError({ place: fileName, problem, cure });
  const names = axes.map(({ name }) => name).join(', ');
  if (axes.at(-1)!.name !== 'bearing' || keyOf(columns[0]) !== 'range_m') {
    throw refusal(
      `GeoJSON holds a range in metres for each bearing, but "${title}" has ${columns[0].name} by ${names}`,
      'Write .nc or .csv instead.',
    );
  }
  if (!origin) {
    throw refusal(
      'GeoJSON needs the longitude and latitude of the source, which this result lacks',
      'Write .csv instead, or give a seabed on a grid in degrees.',
    );
  }
  const bearings = nodesOf(axes.at(-1)!);
  if (bearings.every((bearing) => tidy(bearing - bearings[0]) % 180 === 0)) {
    throw refusal(
      'bearings along one line enclose no area',
      'Give more bearings, or write .csv instead.',
    );
  }
}

function collection(table: Table): object {
  const { title, axes, columns, origin } = describeTable(table);
  const { longitude, latitude } = origin!;
  const bearings = nodesOf(axes.at(-1)!);
  const outer = axes.slice(0, -1);
  const outlines = Array.from({ length: nodeCount(outer) }, (_, row) => {
    const place = outer.map((axis, at) => {
      const node = Math.floor(row / nodeCount(outer.slice(at + 1))) % axis.count;
      return [keyOf(axis), axis.labels?.[node] ?? tidy(coordinate(axis, node))];
    });
    const values = columns.map((_, column) => {
      const samples = columnValues(table, column).subarray(
        row * bearings.length,
        (row + 1) * bearings.length,
      );
      return Array.from(samples, (value) =>
        samples instanceof Float32Array ? shortestDecimal(value) : value,
      );
    });
    const properties = {
      name: title,
      ...Object.fromEntries(place),
      bearing_deg: bearings,
      ...Object.fromEntries(columns.map((column, at) => [keyOf(column), values[at]])),
    };
    return { type: 'Feature', properties, geometry: outline(origin!, bearings, values[0]) };
  });
  const coordinates = rounded([longitude - 360 * Math.round(longitude / 360), latitude]);
  const source = {
    type: 'Feature',
    properties: { name: 'Source' },
    geometry: { type: 'Point', coordinates },
  };
  return {
    type: 'FeatureCollection',
    paraxial_format_version: formatVersion,
    features: [source, ...outlines],
  };
}

/** RFC 7946: the source, and the outline of a range by bearing at each node of the other axes. */
export const geojsonWriter: Writer = {
  prefers: 'reach',
  holdsAllColumns: true,
  check,
  cost: ({ axes }) => ({ file: 25 * nodeCount(axes) }),
  fileNames: (fileName) => [fileName],
  async encode(result, path) {
    check(describeTable(result), path);
    return [[Buffer.from(`${JSON.stringify(collection(result))}\n`)]];
  },
};
