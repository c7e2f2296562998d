import { asStore, mapLines, nodeCount, z, type Axis, type Store } from '@paraxial/core';

const deviation = z.number().nonnegative();

export const smoothingOption = z
  .union([
    deviation,
    z.strictObject({
      x: deviation.optional().describe('Along x, in m. Left out, there is none.'),
      y: deviation.optional().describe('Along y, in m. Left out, there is none.'),
      z: deviation.optional().describe('Along depth, in m. Left out, there is none.'),
    }),
  ])
  .optional()
  .describe(
    'Standard deviation, in m, of a Gaussian that smooths the slowness: one number, or `{ x, y, z }`.',
  );

/** A standard deviation in the axis's unit, for every axis or by axis name. */
export type Smoothing = number | { readonly [axisName: string]: number | undefined };

/** Five boxes in turn give a Gaussian's response to a step within 1% of the step. */
const passes = 5;

/**
 * Smooths `speeds` in place, as slowness. The model is mirrored at its edges, so the travel time
 * along an axis is not changed by smoothing along it. The cost hardly depends on the deviation.
 */
export function smoothSlowness(
  speeds: Float32Array | Store,
  axes: readonly Axis[],
  smoothing: Smoothing = 0,
): void {
  smooth(speeds, axes, smoothing, true);
}

/** Smooths the values themselves in the same way, which keeps their sum along each axis. */
export function smoothValues(
  values: Float32Array | Store,
  axes: readonly Axis[],
  smoothing: Smoothing,
): void {
  smooth(values, axes, smoothing, false);
}

function smooth(
  values: Float32Array | Store,
  axes: readonly Axis[],
  smoothing: Smoothing,
  inverted: boolean,
): void {
  const store = asStore(values);
  axes.forEach(({ name, count, step }, index) => {
    const width = typeof smoothing === 'number' ? smoothing : (smoothing[name] ?? 0);
    if (width === 0 || count === 1) return;
    const box = extendedBox((width / step) ** 2 / passes, count);
    const stride = nodeCount(axes.slice(index + 1));
    const line = new Float64Array(count);
    mapLines(store, store, { count, stride }, (own) => smoothLine(own, line, box, inverted));
  });
}

/** A moving average over `2 * radius + 1` cells, and over `fraction` of one more at each end. */
interface ExtendedBox {
  readonly radius: number;
  readonly fraction: number;
  /** For each cell of the line with `radius + 1` mirrored cells at each end, its source. */
  readonly mirrored: Int32Array;
  readonly runningSums: Float64Array;
}

/** The fraction lets a box have any variance (in cells²), not only those of whole widths. */
function extendedBox(wantedVariance: number, count: number): ExtendedBox {
  // A box as long as the line and its mirror image already leaves nothing but the mean.
  const variance = Math.min(wantedVariance, (2 * count * count + 1) / 6);
  const radius = Math.floor(Math.sqrt(3 * variance + 0.25) - 0.5);
  const shortfall = variance - (radius * (radius + 1)) / 3;
  const fraction = ((2 * radius + 1) * shortfall) / (2 * ((radius + 1) ** 2 - variance));
  const mirrored = Int32Array.from({ length: count + 2 * (radius + 1) }, (_, cell) => {
    const phase = (cell - radius - 1 + 2 * count) % (2 * count);
    return phase < count ? phase : 2 * count - 1 - phase;
  });
  return { radius, fraction, mirrored, runningSums: new Float64Array(mirrored.length + 1) };
}

function smoothLine(
  values: Float32Array,
  line: Float64Array,
  box: ExtendedBox,
  inverted: boolean,
): void {
  for (let cell = 0; cell < line.length; cell++) {
    line[cell] = inverted ? 1 / values[cell] : values[cell];
  }
  for (let pass = 0; pass < passes; pass++) applyBox(line, box);
  for (let cell = 0; cell < line.length; cell++) {
    values[cell] = inverted ? 1 / line[cell] : line[cell];
  }
}

function applyBox(line: Float64Array, box: ExtendedBox): void {
  const { radius, fraction, mirrored, runningSums } = box;
  let sum = 0;
  for (let cell = 0; cell < mirrored.length; cell++) {
    sum += line[mirrored[cell]];
    runningSums[cell + 1] = sum;
  }
  const width = 2 * radius + 1;
  const innerWeight = (1 - fraction) / (width + 2 * fraction);
  const outerWeight = fraction / (width + 2 * fraction);
  for (let cell = 0; cell < line.length; cell++) {
    const inner = runningSums[cell + width + 1] - runningSums[cell + 1];
    const outer = runningSums[cell + width + 2] - runningSums[cell];
    line[cell] = innerWeight * inner + outerWeight * outer;
  }
}
