import { coordinate, InputError, shown, type Axis, type TableDescription } from '@paraxial/core';
import { requireEvenAxes } from '../geometry/even-axes.ts';
import { betweenFrames } from '../geometry/frame.ts';
import { extremes } from '../geometry/line.ts';
import { tidy } from '../text/decimal.ts';
import { orderTraces, type TraceOrder } from './order.ts';
import { scaled } from './words.ts';

/** How a result becomes traces, in what SEG-Y and SU share. */
export interface TracePlan extends TraceOrder {
  /** Along each trace. */
  readonly vertical: Axis;
  /** One trace for each node: x, or y and x. */
  readonly lateral: readonly Axis[];
  /** Whether the result already holds one trace after another. */
  readonly byTrace: boolean;
  readonly inDepth: boolean;
  /** The step in the headers' customary unit: microseconds, or millimetres of depth. */
  readonly interval: number;
  /** The origin likewise: milliseconds, or metres of depth. */
  readonly delay: number;
  readonly coordinateScalar: number;
  /** Each trace's map position as header words, to which the scalar applies. */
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
  const [vertical, ...lateral] = byTrace ? result.axes.toReversed() : result.axes;
  const isCube = lateral.map(({ name }) => name).join() === 'y,x';
  const isMetric = lateral.every(({ unit }) => unit === 'm');
  if (!(lateral.length === 1 || isCube) || !['s', 'm'].includes(vertical.unit) || !isMetric) {
    const found = result.axes.map(({ name, unit }) => (unit ? `${name} in ${unit}` : name));
    throw cannotHold(
      fileName,
      `${format} output needs two axes, time or depth and then position, or a cube over y and x, but the result has ${found.length} (${found.join(', ')})`,
    );
  }
  const order = orderTraces(lateral, result.mapFrame?.lines);
  const [count, x] = [order.nodes.length, lateral[lateral.length - 1]];
  const onMap = betweenFrames(result.mapFrame);
  // All the eastings, and then all the northings: one scalar serves both.
  const positions = new Float64Array(2 * count);
  order.nodes.forEach((node, trace) => {
    const y = isCube ? coordinate(lateral[0], Math.floor(node / x.count)) : 0;
    [positions[trace], positions[count + trace]] = onMap(coordinate(x, node % x.count), y);
  });
  const step = Math.min(...lateral.map((axis) => axis.step));
  const coordinateScalar = chooseScalar(positions, 2 ** 31 - 1, 0.05 * step);
  if (coordinateScalar === undefined) {
    const { least, greatest } = extremes(positions);
    throw cannotHold(
      fileName,
      `the 32-bit coordinates of ${format} cannot tell traces ${shown(step)} m apart at ${shown(Math.max(-least, greatest))} m from the origin`,
    );
  }
  const words = Int32Array.from(positions, (value) => unscaled(value, coordinateScalar));
  const inDepth = vertical.unit === 'm';
  return {
    ...order,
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
