import { coordinate, type Axis } from 'paraxial/plugin';
import { extent } from './cells.ts';
import type { Point } from './options.ts';

/**
 * Adds a line to `reflectivity`, on (z, x), and says whether any of it lies on the grid. Each
 * length of one x step adds `strength`, at any dip, shared bilinearly among the nodes around it.
 */
export function addReflector(
  points: readonly Point[],
  strength: number,
  axes: readonly Axis[],
  reflectivity: Float32Array,
): boolean {
  const [depth, across] = axes;
  const line = points.filter((point, index) => String(point) !== String(points[index - 1]));
  if (line.length === 1) {
    if (onGrid(line[0], axes)) addPoint(line[0], strength, axes, reflectivity, 1);
    return onGrid(line[0], axes);
  }
  // The outer columns stand for half a cell, and so collect half the length.
  const outerGain = across.count > 1 ? 2 : 1;
  let seen = false;
  line.slice(1).forEach((to, index) => {
    const from = line[index];
    const at = (share: number): Point => [
      from[0] + share * (to[0] - from[0]),
      from[1] + share * (to[1] - from[1]),
    ];
    const total = (strength * Math.hypot(to[0] - from[0], to[1] - from[1])) / across.step;
    const cuts = [0, 1, ...crossings(from[0], to[0], across), ...crossings(from[1], to[1], depth)];
    cuts.sort((first, second) => first - second);
    for (let piece = 1; piece < cuts.length; piece++) {
      const [middle, half] = [
        (cuts[piece] + cuts[piece - 1]) / 2,
        (cuts[piece] - cuts[piece - 1]) / 2,
      ];
      if (half === 0 || !onGrid(at(middle), axes)) continue;
      seen = true;
      // Between grid lines the weights are quadratic, which two Gauss points integrate exactly.
      for (const side of [-1, 1]) {
        const point = at(middle + (side * half) / Math.sqrt(3));
        addPoint(point, total * half, axes, reflectivity, outerGain);
      }
    }
  });
  return seen;
}

/** The shares of the way from `from` to `to` at which a node or an end of the axis is passed. */
function crossings(from: number, to: number, axis: Axis): number[] {
  const nodes = Array.from({ length: axis.count }, (_, node) => coordinate(axis, node));
  return [...nodes, ...extent(axis)]
    .map((position) => (position - from) / (to - from))
    .filter((share) => share > 0 && share < 1);
}

function onGrid([x, z]: Point, [depth, across]: readonly Axis[]): boolean {
  const within = (position: number, axis: Axis): boolean => {
    const [low, high] = extent(axis);
    const rounding = 1e-9 * axis.step;
    return position >= low - rounding && position <= high + rounding;
  };
  return within(x, across) && within(z, depth);
}

function addPoint(
  [x, z]: Point,
  amount: number,
  [depth, across]: readonly Axis[],
  reflectivity: Float32Array,
  outerGain: number,
): void {
  for (const [row, rowWeight] of neighbours(z, depth)) {
    for (const [column, columnWeight] of neighbours(x, across)) {
      const gain = column === 0 || column === across.count - 1 ? outerGain : 1;
      reflectivity[row * across.count + column] += amount * rowWeight * columnWeight * gain;
    }
  }
}

function neighbours(position: number, axis: Axis): [node: number, weight: number][] {
  const place = Math.max(0, Math.min(axis.count - 1, (position - axis.origin) / axis.step));
  const below = Math.floor(place);
  if (below === place) return [[below, 1]];
  return [
    [below, below + 1 - place],
    [below + 1, place - below],
  ];
}
