import { coordinate, type Axis, type LineScale, type MapFrame } from '@paraxial/core';
import type { GriddedTraces } from './contracts.ts';
import { betweenFrames, mapItself, movedTo } from './frame.ts';
import { roundest } from './grid-fit.ts';
import { binCentre, binCounts, type Lattice } from './lattice.ts';
import type { NumberedBins } from './numbering.ts';

/** The bins of a cube, and a lattice with right angles that puts them on the map. */
export interface Cube extends NumberedBins {
  readonly lattice: Lattice;
  /** The most that a trace lies off the centre of its bin, in bins. */
  readonly misfit: number;
  /** In bins: how far the nodes may move for the sake of round numbers. */
  readonly slack: number;
}

/** An axis of a frame, and the direction of the bins that runs with it or against it. */
interface Side {
  readonly axis: Axis;
  readonly direction: number;
  readonly rises: boolean;
}

/** In bins: how far a corner may move so that the cube shares a model's frame. */
const mostDrift = 0.1;

/** y and then x. Undefined where a corner would move by more than `drift` bins. */
function sidesIn(cube: Cube, frame: MapFrame, drift: number): Side[] | undefined {
  const counts = binCounts(cube.bins);
  const [middle, slack] = [counts.map((count) => (count - 1) / 2), cube.slack];
  const centre = betweenFrames(mapItself, frame)(...binCentre(cube.lattice, middle[0], middle[1]));
  const turned = betweenFrames(mapItself, { ...mapItself, bearing: frame.bearing });
  const steps = cube.lattice.steps.map((step) => turned(...step));
  const alongX = Math.abs(steps[0][0]) > Math.abs(steps[0][1]) ? 0 : 1;
  const sides: Side[] = [];
  for (const [name, part, direction] of [
    ['y', 1, 1 - alongX],
    ['x', 0, alongX],
  ] as const) {
    const length = Math.hypot(...steps[direction]);
    if (Math.abs(steps[1 - direction][part]) * middle[1 - direction] > drift * length) return;
    const step = roundest(length, (slack * length) / middle[direction]);
    const origin = roundest(centre[part] - step * middle[direction], slack * length);
    const axis = { name, count: counts[direction], step, origin, unit: 'm' };
    sides.push({ axis, direction, rises: steps[direction][part] > 0 });
  }
  return sides;
}

/** x is the side of the bins that is nearer to east, and x = y = 0 is a corner of the grid. */
function ownFrame(cube: Cube): { frame: MapFrame; sides: Side[] } {
  const { corner, steps } = cube.lattice;
  const found = (Math.atan2(...steps[0]) * 180) / Math.PI;
  // The choice changes at an angle that no survey is laid out on, where rounding cannot sway it.
  const [least, most] = [44.37, Math.max(...binCounts(cube.bins))];
  const slack = (cube.slack / most) * (180 / Math.PI);
  const bearing = roundest(least + ((found - least + 360) % 90), slack);
  const first = { east: corner[0], north: corner[1], bearing };
  const sides = sidesIn(cube, first, Infinity)!;
  return {
    frame: movedTo(first, sides[1].axis.origin, sides[0].axis.origin),
    sides: sides.map((side) => ({ ...side, axis: { ...side.axis, origin: 0 } })),
  };
}

function frameOf(cube: Cube, wanted?: MapFrame): { frame: MapFrame; sides: Side[] } {
  const shared = wanted && sidesIn(cube, wanted, mostDrift);
  if (shared) return { frame: wanted, sides: shared };
  const mapped = sidesIn(cube, mapItself, cube.slack);
  return mapped ? { frame: mapItself, sides: mapped } : ownFrame(cube);
}

/** The cube's grid in the `wanted` frame if it is parallel, else on the map, else in its own. */
export function layOutPlane(cube: Cube, wanted?: MapFrame): GriddedTraces {
  const { frame, sides } = frameOf(cube, wanted);
  const axes = sides.map(({ axis }) => axis);
  const indices = sides.map(({ axis, direction, rises }) =>
    rises ? cube.bins[direction] : cube.bins[direction].map((bin) => axis.count - 1 - bin),
  );
  const [crossline, inline] = (cube.runs ?? []).map(({ first, increment }, index): LineScale => {
    const { axis, rises } = sides.find(({ direction }) => direction === index)!;
    const perMetre = (rises ? increment : -increment) / axis.step;
    const atZero = first - perMetre * coordinate(axis, rises ? 0 : axis.count - 1);
    return { axis: axis.name, atZero, perMetre };
  });
  const { east, north, bearing } = frame;
  return {
    axes,
    frame: { east, north, bearing, ...(inline && { lines: { inline, crossline } }) },
    nodes: indices[1].map((column, trace) => indices[0][trace] * axes[1].count + column),
    positions: axes.map((axis, at) =>
      new Float64Array(indices[at]).map((index) => coordinate(axis, index)),
    ),
    regular: true,
    offGrid: cube.misfit * Math.max(axes[0].step, axes[1].step),
  };
}
