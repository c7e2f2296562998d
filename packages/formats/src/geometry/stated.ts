import { lastCoordinate, type LineNumbering } from '@paraxial/core';
import type { GriddedTraces, Placing } from './contracts.ts';
import { mapItself, movedTo, type Point } from './frame.ts';
import type { Lattice } from './lattice.ts';
import { extremes } from './line.ts';
import type { NumberedBins, NumberRun } from './numbering.ts';
import { layOutPlane } from './plane.ts';

type AxisName = 'x' | 'y';

function stepAlong({ spacing = 1 }: Placing, name: AxisName): number {
  return typeof spacing === 'number' ? spacing : spacing[name];
}

function originAlong(placing: Placing, name: AxisName): number {
  const { origin, within } = placing;
  const stated = typeof origin === 'object' ? origin[name] : name === 'x' ? origin : undefined;
  const edges = within?.find((axis) => axis.name === name);
  if (stated !== undefined || !edges) return stated ?? 0;
  return stepAlong(placing, name) > 0 ? edges.origin : lastCoordinate(edges);
}

/** A line in the order of a file of `count` traces. The dead ones keep their places. */
export function spacedLine(live: Int32Array, count: number, placing: Placing): GriddedTraces {
  const [step, first] = [stepAlong(placing, 'x'), originAlong(placing, 'x')];
  const origin = Math.min(first, first + (count - 1) * step);
  return {
    axes: [{ name: 'x', count, step: Math.abs(step), origin, unit: 'm' }],
    nodes: step > 0 ? live : live.map((trace) => count - 1 - trace),
    positions: [Float64Array.from(live, (trace) => first + trace * step)],
    regular: true,
    offGrid: 0,
  };
}

/** Where another grid's numbering puts these lines, if that is at the stated spacing. */
function numberedLattice(
  runs: readonly NumberRun[],
  { crossline, inline }: LineNumbering,
  placing: Placing,
): Lattice | undefined {
  const scales = [crossline, inline];
  const lengths = scales.map(({ perMetre }, at) => runs[at].increment / perMetre);
  const stated = [stepAlong(placing, 'x'), stepAlong(placing, 'y')];
  if (lengths.some((length, at) => Math.abs(Math.abs(length / stated[at]) - 1) > 0.01)) return;
  const firsts = scales.map(({ atZero, perMetre }, at) => (runs[at].first - atZero) / perMetre);
  const point = (first: number, second: number): Point =>
    crossline.axis === 'x' ? [first, second] : [second, first];
  return {
    corner: point(firsts[0], firsts[1]),
    steps: [point(lengths[0], 0), point(0, lengths[1])],
  };
}

/** A cube whose coordinates are not used. */
export function spacedPlane(
  bins: NumberedBins,
  placing: Placing,
): GriddedTraces & { placedBy: 'spacing' | 'numbers' } {
  const { frame = mapItself } = placing;
  const numbered = bins.runs && frame.lines && numberedLattice(bins.runs, frame.lines, placing);
  const lattice: Lattice = numbered ?? {
    corner: [originAlong(placing, 'x'), originAlong(placing, 'y')],
    steps: [
      [stepAlong(placing, 'x'), 0],
      [0, stepAlong(placing, 'y')],
    ],
  };
  // The lattice is in the frame already, so it is laid out as if the frame were the map.
  const plane = layOutPlane({ ...bins, lattice, misfit: 0, slack: 1e-9 });
  return {
    ...plane,
    frame: { ...frame, lines: plane.frame?.lines },
    placedBy: numbered ? 'numbers' : 'spacing',
  };
}

/** The same places on the map, in a frame that gives their least positions the stated origin. */
export function fromOrigin(traces: GriddedTraces, placing: Placing): GriddedTraces {
  const { axes, positions, frame = mapItself } = traces;
  const shifts: Record<string, number> = { y: 0 };
  const moved = axes.map((axis, at) => {
    const least = traces.regular ? axis.origin : extremes(positions[at]).least;
    const origin = originAlong(placing, axis.name as AxisName);
    shifts[axis.name] = origin - least;
    return { ...axis, origin: origin + (axis.origin - least) };
  });
  const [inline, crossline] = (frame.lines ? [frame.lines.inline, frame.lines.crossline] : []).map(
    (scale) => ({ ...scale, atZero: scale.atZero - scale.perMetre * shifts[scale.axis] }),
  );
  return {
    ...traces,
    axes: moved,
    positions: positions.map((along, at) => along.map((value) => value + shifts[axes[at].name])),
    frame: {
      ...movedTo(frame, -shifts.x, -shifts.y),
      ...(inline && { lines: { inline, crossline } }),
    },
  };
}
