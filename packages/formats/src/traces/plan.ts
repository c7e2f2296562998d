import { coordinate, InputError, shown, type Axis, type TableDescription } from '@paraxial/core';
import { requireEvenAxes } from '../geometry/even-axes.ts';
import { direction, extremes } from '../geometry/line.ts';
import { tidy } from '../text/decimal.ts';
import { scaled } from './words.ts';

/** How a result becomes traces, in what SEG-Y and SU share. */
export interface TracePlan {
  /** Along each trace. */
  readonly vertical: Axis;
  /** One trace for each node. */
  readonly lateral: Axis;
  /** Whether the result already holds one trace after another. */
  readonly byTrace: boolean;
  readonly inDepth: boolean;
  /** The step in the headers' customary unit: microseconds, or millimetres of depth. */
  readonly interval: number;
  /** The origin likewise: milliseconds, or metres of depth. */
  readonly delay: number;
  readonly coordinateScalar: number;
  /** Map positions as header words, to which the scalar applies. */
  readonly east: Int32Array;
  readonly north: Int32Array;
}

export const largestInt16 = 32767;
export const largestUint16 = 65535;

export function cannotHold(fileName: string, problem: string, cure: string = ''): InputError {
  const others = 'Write the result as .rsf, .npy or .arrow';
  return new InputError({
    place: fileName,
    problem,
    cure: cure ? `${others}, or ${cure}.` : `${others}.`,
  });
}

/** The integer that stands for `value` under a scalar. */
export function unscaled(value: number, scalar: number): number {
  return Math.round(scaled(value, -scalar));
}

/**
 * Of the standard's scalars, the plainest that stores all the values exactly in words up to
 * `largest`. Failing that, the most accurate, if it keeps within `tolerance`.
 */
export function chooseScalar(
  values: Float64Array,
  largest: number,
  tolerance: number,
): number | undefined {
  const { least, greatest } = extremes(values);
  let best: { scalar?: number; error: number } = { error: tolerance };
  for (const scalar of [1, -10, -100, -1000, -10000, 10, 100, 1000, 10000]) {
    if (unscaled(Math.max(-least, greatest), scalar) > largest) continue;
    let error = 0;
    for (const value of values) {
      error = Math.max(error, Math.abs(scaled(unscaled(value, scalar), scalar) - value));
    }
    if (error <= 1e-5 * tolerance) return scalar;
    if (error < best.error) best = { scalar, error };
  }
  return best.scalar;
}

/** Throws where neither format can hold the result. */
export function planTraces(result: TableDescription, fileName: string, format: string): TracePlan {
  requireEvenAxes(result, fileName, format);
  const byTrace = result.axes[0]?.name === 'range';
  const [vertical, lateral] = byTrace ? result.axes.toReversed() : result.axes;
  if (result.axes.length !== 2 || !['s', 'm'].includes(vertical.unit) || lateral.unit !== 'm') {
    const found = result.axes.map(({ name, unit }) => (unit ? `${name} in ${unit}` : name));
    throw cannotHold(
      fileName,
      `${format} output needs two axes, time or depth and then position, but the result has ${found.length} (${found.join(', ')})`,
    );
  }
  const { count } = lateral;
  const frame = result.mapFrame;
  const [eastward, northward] = frame ? direction(frame.bearing) : [1, 0];
  // All the eastings, and then all the northings: one scalar serves both.
  const positions = new Float64Array(2 * count);
  for (let trace = 0; trace < count; trace++) {
    positions[trace] = (frame?.east ?? 0) + coordinate(lateral, trace) * eastward;
    positions[count + trace] = (frame?.north ?? 0) + coordinate(lateral, trace) * northward;
  }
  const coordinateScalar = chooseScalar(positions, 2 ** 31 - 1, 0.05 * lateral.step);
  if (coordinateScalar === undefined) {
    const { least, greatest } = extremes(positions);
    throw cannotHold(
      fileName,
      `the 32-bit coordinates of ${format} cannot tell traces ${shown(lateral.step)} m apart at ${shown(Math.max(-least, greatest))} m from the origin`,
    );
  }
  const words = Int32Array.from(positions, (value) => unscaled(value, coordinateScalar));
  const inDepth = vertical.unit === 'm';
  return {
    vertical,
    lateral,
    byTrace,
    inDepth,
    interval: tidy(vertical.step * (inDepth ? 1e3 : 1e6)),
    delay: tidy(vertical.origin * (inDepth ? 1 : 1e3)),
    coordinateScalar,
    east: words.subarray(0, count),
    north: words.subarray(count),
  };
}
