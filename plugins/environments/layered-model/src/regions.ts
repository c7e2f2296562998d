import { InputError, shown, type OptionPath } from 'paraxial/plugin';
import type { Options, Point, SpeedOption } from './options.ts';

/** A straight piece of an outline, with `from` strictly left of `to`. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
}

/**
 * The background, a layer or a polygon. Going down a vertical line, each edge met leads in or
 * out of the region, so a layer needs only its top. Vertical edges are never met, so are left out.
 */
export interface Region {
  /** For messages: `layer 2`. */
  readonly name: string;
  readonly speedOption: OptionPath;
  readonly edges: readonly Edge[];
  /** In m/s, at x = 0 and z = 0. */
  readonly speed: number;
  /** In 1/s. */
  readonly gradient: { readonly x: number; readonly z: number };
}

/** In the order of painting. The first is the background, which has no edges. */
export function modelRegions({ speed, layers, polygons }: Options): Region[] {
  return [
    { name: 'the background', speedOption: ['speed'], edges: [], ...linearSpeed(speed) },
    ...layers.map((layer, index) => ({
      name: `layer ${index + 1}`,
      speedOption: ['layers', index, 'speed'],
      edges: edgesAlong(layerTop(layer.top, index)),
      ...linearSpeed(layer.speed),
    })),
    ...polygons.map((polygon, index) => ({
      name: `polygon ${index + 1}`,
      speedOption: ['polygons', index, 'speed'],
      edges: edgesAlong(closedOutline(polygon.points, index)),
      ...linearSpeed(polygon.speed),
    })),
  ];
}

export function depthOnEdge({ from, to }: Edge, x: number): number {
  if (from[1] === to[1]) return from[1];
  return from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0]);
}

function linearSpeed(option: SpeedOption): Pick<Region, 'speed' | 'gradient'> {
  if (typeof option === 'number') return { speed: option, gradient: { x: 0, z: 0 } };
  const { value, gradient, at } = option;
  return { speed: value - gradient.x * at[0] - gradient.z * at[1], gradient };
}

function layerTop(top: number | readonly Point[], layer: number): Point[] {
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
  return [[-Infinity, points[0][1]], ...points, [Infinity, points[points.length - 1][1]]];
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

function edgesAlong(points: readonly Point[]): Edge[] {
  return points.slice(1).flatMap((point, index) => {
    const previous = points[index];
    if (previous[0] === point[0]) return [];
    return [previous[0] < point[0] ? { from: previous, to: point } : { from: point, to: previous }];
  });
}
