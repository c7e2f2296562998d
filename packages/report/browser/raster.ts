import { placeOn, rowSteps, type Axis, type Samples } from '@paraxial/core';
import { valueAt, type Side } from './frame.ts';

/** Values on some axes, each of which is in view or held at a node. */
export interface Source {
  readonly axes: readonly Axis[];
  readonly values: Samples;
  readonly held: readonly number[];
  /** The places of the axes in view, or -1 for one that these values do not have. */
  readonly across: number;
  readonly down: number;
}

/** For each pixel along a side: the offsets of the nodes about it, and the share of the second. */
function tapsAlong({ axes }: Source, at: number, side: Side, pixels: number, smooth: boolean) {
  const [before, after] = [new Int32Array(pixels), new Int32Array(pixels)];
  const shares = new Float64Array(pixels);
  const step = rowSteps(axes)[at];
  for (let pixel = 0; at >= 0 && pixel < pixels; pixel++) {
    const exact = placeOn(axes[at], valueAt(side, (pixel + 0.5) / pixels));
    const place = smooth ? exact : Math.round(exact);
    before[pixel] = step * Math.floor(place);
    after[pixel] = step * Math.ceil(place);
    shares[pixel] = place % 1;
  }
  return { before, after, shares };
}

/** The value at each pixel, in rows from the top. Next to a gap it is the nearest node's. */
export function rasterOf(
  source: Source,
  sides: { readonly across: Side; readonly down: Side },
  { width, height }: { readonly width: number; readonly height: number },
  smooth: boolean,
): Float64Array {
  const { axes, values, held, across, down } = source;
  const first = rowSteps(axes).reduce(
    (row, step, at) => (at === across || at === down ? row : row + step * held[at]),
    0,
  );
  const columns = tapsAlong(source, across, sides.across, width, smooth);
  const rows = tapsAlong(source, down, sides.down, height, smooth);
  const raster = new Float64Array(width * height);
  for (let y = 0, pixel = 0; y < height; y++) {
    const [upper, lower, fall] = [first + rows.before[y], first + rows.after[y], rows.shares[y]];
    for (let x = 0; x < width; x++, pixel++) {
      const left = columns.before[x];
      const right = columns.after[x];
      const share = columns.shares[x];
      const top = values[upper + left] * (1 - share) + values[upper + right] * share;
      const bottom = values[lower + left] * (1 - share) + values[lower + right] * share;
      const value = top * (1 - fall) + bottom * fall;
      raster[pixel] = Number.isFinite(value)
        ? value
        : values[(fall < 0.5 ? upper : lower) + (share < 0.5 ? left : right)];
    }
  }
  return raster;
}
