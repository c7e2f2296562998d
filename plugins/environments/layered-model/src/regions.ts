import { InputError, shown, type Axis, type OptionPath } from 'paraxial/plugin';
import { bodySections } from './bodies.ts';
import { edgesAlong, type Edge } from './edges.ts';
import { placeOf, type Options, type Point, type SpeedOption } from './options.ts';
import { surfaceOf } from './surfaces.ts';

/**
 * The background, a layer, a polygon or a body. Going down a vertical line, each edge met leads in
 * or out of the region, so a layer needs only its top.
 */
export interface Region {
  /** For messages: `layer 2`. */
  readonly name: string;
  readonly speedOption: OptionPath;
  /** Its outline in a vertical section along x: the same at every y, or that at a given one. */
  readonly edges: readonly Edge[] | ((y: number) => readonly Edge[]);
  /** In m/s, at x = y = z = 0. */
  readonly speed: number;
  /** In 1/s. */
  readonly gradient: { readonly x: number; readonly y: number; readonly z: number };
}

/** In the order of painting. The first is the background, which has no edges. */
export function modelRegions({ speed, layers, polygons, bodies }: Options, x: Axis): Region[] {
  return [
    { name: 'the background', speedOption: ['speed'], edges: [], ...linearSpeed(speed) },
    ...layers.map((layer, index) => ({
      name: `layer ${index + 1}`,
      speedOption: ['layers', index, 'speed'],
      edges: layerEdges(layer.top, index, x),
      ...linearSpeed(layer.speed),
    })),
    ...polygons.map((polygon, index) => ({
      name: `polygon ${index + 1}`,
      speedOption: ['polygons', index, 'speed'],
      edges: edgesAlong(closedOutline(polygon.points, index)),
      ...linearSpeed(polygon.speed),
    })),
    ...bodies.map((body, index) => ({
      name: `body ${index + 1}`,
      speedOption: ['bodies', index, 'speed'],
      edges: bodySections(body.outlines, index),
      ...linearSpeed(body.speed),
    })),
  ];
}

function linearSpeed(option: SpeedOption): Pick<Region, 'speed' | 'gradient'> {
  if (typeof option === 'number') return { speed: option, gradient: { x: 0, y: 0, z: 0 } };
  const { value, gradient } = option;
  const [x, y, z] = placeOf(option.at);
  return { speed: value - gradient.x * x - gradient.y * y - gradient.z * z, gradient };
}

function layerEdges(
  top: Options['layers'][number]['top'],
  layer: number,
  x: Axis,
): Region['edges'] {
  if (typeof top === 'number' || Array.isArray(top)) return runningOn(layerTop(top, layer));
  const { bends, depthAt } = surfaceOf(top, ['layers', layer, 'top'], x);
  return (y) => runningOn(bends.map((bend) => [bend, depthAt(bend, y)]));
}

function runningOn(points: readonly Point[]): Edge[] {
  return edgesAlong([[-Infinity, points[0][1]], ...points, [Infinity, points.at(-1)![1]]]);
}

function layerTop(top: number | readonly Point[], layer: number): readonly Point[] {
  const points: readonly Point[] = typeof top === 'number' ? [[0, top]] : top;
  if (points.length === 0) {
    throw new InputError({
      option: ['layers', layer, 'top'],
      problem: `the top of layer ${layer + 1} has no points`,
      cure: 'Give a depth, or points [x, z] from left to right.',
    });
  }
  const back = points.findIndex(([x], index) => index > 0 && x < points[index - 1][0]);
  if (back >= 0) {
    throw new InputError({
      option: ['layers', layer, 'top', back],
      problem:
        `the top of layer ${layer + 1} turns back, from x = ${shown(points[back - 1][0])} m ` +
        `to x = ${shown(points[back][0])} m`,
      cure: 'List the points as [x, z], from left to right. Draw an overhang as a polygon.',
    });
  }
  return points;
}

function closedOutline(points: readonly Point[], polygon: number): Point[] {
  const corners = new Set(points.map(String)).size;
  if (corners < 3) {
    throw new InputError({
      option: ['polygons', polygon, 'points'],
      problem: `polygon ${polygon + 1} has only ${corners} of the three corners that it needs`,
      cure: 'Give three or more different points. For a thin line, use `reflectors`.',
    });
  }
  return [...points, points[0]];
}
