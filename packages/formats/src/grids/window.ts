// Chooses the nodes of a grid that lie around a source.
import { InputError, shown } from '@paraxial/core';
import type { Coordinates, GridWindow, Plane, WindowOptions } from './contracts.ts';
import { degree, toLocal } from './geodesy.ts';

/** Nodes kept beyond the radius, on each side. */
const margin = 3;

/** The Earth's least radius of curvature, in metres, so that no window comes out too small. */
const leastRadius = 6335439;

/** In metres or degrees. An easting with its zone in front has eight digits. */
const [furthestNode, finestStep] = [1e10, 1e-10];

/** Rising coordinates, each with its index in the file. */
export interface Line {
  readonly nodes: Float64Array;
  readonly indices: Int32Array;
}

function lineOf(count: number, node: (at: number) => number, index: (at: number) => number): Line {
  return {
    nodes: Float64Array.from({ length: count }, (_, at) => node(at)),
    indices: Int32Array.from({ length: count }, (_, at) => index(at)),
  };
}

export function rising(nodes: Float64Array): Line {
  const indices = Int32Array.from(nodes.keys()).sort((one, other) => nodes[one] - nodes[other]);
  return { nodes: Float64Array.from(indices, (index) => nodes[index]), indices };
}

/** A file's plane with each axis in rising order. */
interface SortedPlane extends Omit<Plane, 'x' | 'y'> {
  readonly x: Line;
  readonly y: Line;
}

export function sortedPlane({ path, coordinates, x, y }: Plane): SortedPlane {
  if (x.length < 2 || y.length < 2) {
    throw new InputError({
      place: path,
      problem: `the grid has ${x.length} × ${y.length} nodes, and so covers no area`,
      cure: 'Give at least two nodes each way.',
    });
  }
  const plane = { path, coordinates, x: rising(x), y: rising(y) };
  for (const name of ['x', 'y'] as const) {
    const { nodes } = plane[name];
    const odd = nodes.findIndex(
      (node, at) => !(Math.abs(node) < furthestNode) || node - nodes[at - 1] < finestStep,
    );
    if (odd < 0) continue;
    throw new InputError({
      place: path,
      problem: `the node at ${name} = ${shown(nodes[odd], 9)} lies on no map, or cannot be told from its neighbour`,
      cure: 'Check the coordinates and the size of the cells. Give them in metres or degrees.',
    });
  }
  return plane;
}

const stepsOf = (nodes: Float64Array): Float64Array =>
  nodes.subarray(1).map((node, at) => node - nodes[at]);
const endsOf = (nodes: Float64Array): [number, number] => [nodes[0], nodes.at(-1)!];

export function medianStep(nodes: Float64Array): number {
  return stepsOf(nodes).sort()[(nodes.length - 1) >> 1];
}

/** Counts on round the globe: node `at` of a line of n is node `at` − n, a turn further east. */
function turned({ nodes, indices }: Line, first: number, count: number): Line {
  const turns = (at: number): number => Math.floor((first + at) / nodes.length);
  const own = (at: number): number => first + at - turns(at) * nodes.length;
  return lineOf(
    count,
    (at) => nodes[own(at)] + 360 * turns(at),
    (at) => indices[own(at)],
  );
}

/** Each meridian once, from the grid's western edge, even where its longitudes jump at a seam. */
function meridians({ path, x: all }: SortedPlane): [line: Line, wraps: boolean] {
  const step = medianStep(all.nodes);
  const count = all.nodes.findLastIndex((node) => node < all.nodes[0] + 360 - 0.01 * step) + 1;
  if (count < 2) {
    throw new InputError({
      place: path,
      problem: `the longitudes ${shown(all.nodes[0])} and ${shown(all.nodes[1])} are neighbours, but a whole turn apart or more`,
      cure: 'If the coordinates are lengths, name them x and y, with their unit.',
    });
  }
  const line = { nodes: all.nodes.slice(0, count), indices: all.indices.slice(0, count) };
  const gaps = stepsOf(turned(line, 0, count + 1).nodes);
  const [second, widest] = gaps.toSorted().slice(-2);
  if (widest <= 1.5 * second) return [line, true];
  return [turned(line, (gaps.lastIndexOf(widest) + 1) % count, count), false];
}

/** Degrees or metres, where the file states them, or its numbers are too large or too close for the other. */
export function coordinatesOf({ x, y, coordinates }: SortedPlane): Coordinates | undefined {
  if (coordinates) return coordinates;
  const [alongX, alongY] = [x.nodes, y.nodes];
  if (!fitsGlobe(alongX, alongY)) return 'metres';
  return Math.max(medianStep(alongX), medianStep(alongY)) <= 0.2501 ? 'degrees' : undefined;
}

function fitsGlobe(x: Float64Array, y: Float64Array): boolean {
  return (
    endsOf(x).every((end) => Math.abs(end) <= 360.01) &&
    endsOf(y).every((end) => Math.abs(end) <= 90.01)
  );
}

function extentText({ geographic, extent }: Pick<GridWindow, 'geographic' | 'extent'>): string {
  const [x, y] = [extent.x, extent.y].map((ends) => ends.map((end) => shown(end, 7)).join(' to '));
  return geographic ? `longitude ${x}, latitude ${y}` : `x ${x} m, y ${y} m`;
}

/** The longitude in the turn that is nearest to the middle of the grid. */
function inTurn(longitude: number, [west, east]: readonly [number, number]): number {
  return longitude + 360 * Math.round(((west + east) / 2 - longitude) / 360);
}

export function covers(
  { geographic, extent }: Pick<GridWindow, 'geographic' | 'extent'>,
  x: number,
  y: number,
): boolean {
  const within = (value: number, [low, high]: readonly [number, number]): boolean =>
    value >= low - 1e-7 * (high - low) && value <= high + 1e-7 * (high - low);
  return (
    within(y, extent.y) && (extent.wraps || within(geographic ? inTurn(x, extent.x) : x, extent.x))
  );
}

/** Refuses a source's position. `fault` follows "the source at (x, y)". */
export function misplaced(
  path: string,
  frame: Pick<GridWindow, 'geographic' | 'extent'>,
  [x, y]: readonly [number, number],
  fault: string,
  cure: string,
): InputError {
  const order = frame.geographic ? 'longitude comes first, then latitude' : 'x comes first, then y';
  // Within the grid, a swap is worth naming only where longitude and latitude are easily confused.
  const fitsSwapped = x !== y && covers(frame, y, x) && (frame.geographic || !covers(frame, x, y));
  return new InputError({
    place: path,
    option: ['position'],
    problem: `the source at [${x}, ${y}] ${fault}; the grid covers ${extentText(frame)}`,
    cure: fitsSwapped ? `${cure} Swapped, [${y}, ${x}] would be on the grid: ${order}.` : cure,
  });
}

/** The whole grid's rising axes and extent. */
export function frameOf(
  plane: SortedPlane,
  geographic: boolean,
): Pick<GridWindow, 'geographic' | 'extent'> & { x: Line; y: Line } {
  const { y } = plane;
  const [x, wraps] = geographic ? meridians(plane) : [plane.x, false];
  return { geographic, x, y, extent: { x: endsOf(x.nodes), y: endsOf(y.nodes), wraps } };
}

function around({ nodes, indices }: Line, centre: number, halfWidth: number): Line {
  const first = Math.max(0, nodes.findLastIndex((node) => node < centre - halfWidth) + 1 - margin);
  const end = nodes.findLastIndex((node) => node <= centre + halfWidth) + 1 + margin;
  return { nodes: nodes.slice(first, end), indices: indices.slice(first, end) };
}

/** Every `stride`th node, and the last. */
export function thinned({ nodes, indices }: Line, stride: number): Line {
  const kept = (at: number): number => Math.min(at * stride, nodes.length - 1);
  return lineOf(
    Math.ceil((nodes.length - 1) / stride) + 1,
    (at) => nodes[kept(at)],
    (at) => indices[kept(at)],
  );
}

function isGeographic(plane: SortedPlane, option: Coordinates | undefined): boolean {
  const coordinates = option ?? coordinatesOf(plane);
  const [x, y] = [plane.x.nodes, plane.y.nodes];
  if (coordinates === 'metres') return false;
  // Some ocean models count longitudes on past 360.
  if (
    coordinates &&
    fitsGlobe(
      x.map((node) => (node - x[0]) / 2),
      y,
    )
  )
    return true;
  const [alongX, alongY] = [x, y].map((nodes) =>
    endsOf(nodes)
      .map((end) => shown(end))
      .join(' to '),
  );
  throw new InputError({
    place: plane.path,
    option: ['coordinates'],
    problem: `x from ${alongX} and y from ${alongY} ${coordinates ? 'cannot be longitude and latitude' : 'may be degrees or metres, and the file does not say which'}`,
    cure: coordinates
      ? 'Set coordinates: metres, or put the longitude before the latitude in the file.'
      : 'Set coordinates: degrees or coordinates: metres.',
  });
}

/** The window within the radius, of about `mostNodes` at most, and its indices in the file. */
export function findWindow(
  plane: Plane,
  options: WindowOptions,
  mostNodes: number,
): { window: GridWindow; columns: Int32Array; rows: Int32Array } {
  const { path } = plane;
  const {
    radius,
    position: [givenX, sourceY],
  } = options;
  if (!(radius > 0 && radius < Infinity)) throw new RangeError(`the radius is ${radius} m`);
  const sorted = sortedPlane(plane);
  const frame = frameOf(sorted, isGeographic(sorted, options.coordinates));
  const { geographic, extent } = frame;
  if (!covers(frame, givenX, sourceY) || !(Math.abs(givenX) <= (geographic ? 720 : Infinity))) {
    const form = geographic
      ? '[longitude, latitude] in degrees, with west and south negative'
      : '[x, y] in metres';
    throw misplaced(
      path,
      frame,
      options.position,
      'is off the grid',
      `Give a position on it, as ${form}.`,
    );
  }
  const sourceX = geographic ? inTurn(givenX, extent.x) : givenX;
  let [halfWidth, halfHeight] = [radius, radius];
  if (geographic) {
    halfHeight = radius / leastRadius / degree;
    const holdsPole = Math.abs(sourceY) + halfHeight >= 90;
    halfWidth = holdsPole
      ? 180
      : Math.asin(Math.sin(halfHeight * degree) / Math.cos(sourceY * degree)) / degree;
  }
  const count = frame.x.nodes.length;
  let x = around(extent.wraps ? turned(frame.x, -count, 3 * count) : frame.x, sourceX, halfWidth);
  let y = around(frame.y, sourceY, halfHeight);
  const nodeCount = x.nodes.length * y.nodes.length;
  const stride = Math.ceil(Math.sqrt(nodeCount / mostNodes));
  [x, y] = [thinned(x, stride), thinned(y, stride)];

  let sides = [medianStep(x.nodes), medianStep(y.nodes)];
  if (geographic) {
    const latitude = Math.min(Math.abs(sourceY), 90 - sides[1]);
    const origin = { longitude: 0, latitude };
    sides = [toLocal(origin, sides[0], latitude), toLocal(origin, 0, latitude + sides[1])].map(
      (offset) => Math.hypot(...offset),
    );
  }
  const cellSize = Math.sqrt(sides[0] * sides[1]);
  const warnings: string[] = [];
  const step = medianStep(frame.x.nodes);
  // A model tank has cells of a centimetre or more, or else a run as short as the grid is in metres.
  const span = Math.hypot(extent.x[1] - extent.x[0], extent.y[1] - extent.y[0]);
  const mayBeTank = step >= 0.01 || radius <= 2 * span;
  if (geographic && !options.coordinates && !plane.coordinates && mayBeTank) {
    warnings.push(
      `${path} does not say whether x and y are degrees or metres. They are taken as degrees, since its nodes are ${shown(step, 3)} apart. Set coordinates to say which.`,
    );
  }
  if (stride > 1) {
    warnings.push(
      `${path} has ${nodeCount} nodes around the source, so one in ${stride} is kept each way, about ${shown(cellSize, 3)} m apart.`,
    );
  }
  const position = [sourceX, sourceY] as const;
  return {
    window: { geographic, x: x.nodes, y: y.nodes, position, radius, extent, cellSize, warnings },
    columns: x.indices,
    rows: y.indices,
  };
}
