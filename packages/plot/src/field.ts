import type { Samples } from '@paraxial/core';
import { missingIndex, type Canvas } from './canvas.ts';
import { colourCount, type ColourScale } from './colour-scale.ts';
import type { Box } from './layout.ts';

/** Fills `box` with `values`, which come in rows of `columns`. */
export function paintField(
  canvas: Canvas,
  box: Box,
  values: Samples,
  columns: number,
  scale: ColourScale,
): void {
  const rows = values.length / columns;
  const [across, down] = [tentFilter(columns, box.width), tentFilter(rows, box.height)];

  // Each pass filters along rows and writes columns, so two passes restore the orientation.
  const line = new Float64Array(columns);
  const transposed = new Float64Array(box.width * rows);
  for (let row = 0; row < rows; row++) {
    line.set(values.subarray(row * columns, (row + 1) * columns));
    filterLine(line, across, transposed.subarray(row), rows);
  }
  const pixels = new Float64Array(box.width * box.height);
  for (let column = 0; column < box.width; column++) {
    const source = transposed.subarray(column * rows, (column + 1) * rows);
    filterLine(source, down, pixels.subarray(column), box.width);
  }
  for (let row = 0; row < box.height; row++) {
    const target = canvas.indices.subarray((box.top + row) * canvas.width + box.left);
    colourLine(pixels.subarray(row * box.width, (row + 1) * box.width), scale, target);
  }
}

interface Filter {
  /** For each pixel, its first cell and the weights of the cells from there on. */
  readonly starts: Int32Array;
  readonly weights: Float64Array;
  readonly taps: number;
}

/** Linear interpolation where cells are larger than pixels, and a low-pass filter elsewhere. */
function tentFilter(cells: number, pixels: number): Filter {
  const radius = Math.max(1, cells / pixels);
  const taps = Math.min(cells, Math.ceil(2 * radius));
  const starts = new Int32Array(pixels);
  const weights = new Float64Array(pixels * taps);
  for (let pixel = 0; pixel < pixels; pixel++) {
    const centre = ((pixel + 0.5) * cells) / pixels - 0.5;
    const start = Math.max(0, Math.min(Math.floor(centre - radius) + 1, cells - taps));
    let total = 0;
    for (let tap = 0; tap < taps; tap++) {
      const weight = Math.max(0, 1 - Math.abs(start + tap - centre) / radius);
      weights[pixel * taps + tap] = weight;
      total += weight;
    }
    for (let tap = 0; tap < taps; tap++) weights[pixel * taps + tap] /= total;
    starts[pixel] = start;
  }
  return { starts, weights, taps };
}

function filterLine(
  source: Float64Array,
  filter: Filter,
  target: Float64Array,
  stride: number,
): void {
  const { starts, weights, taps } = filter;
  for (let pixel = 0; pixel < starts.length; pixel++) {
    const start = starts[pixel];
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) sum += weights[pixel * taps + tap] * source[start + tap];
    target[pixel * stride] = Number.isFinite(sum) ? sum : filterAroundGaps(source, filter, pixel);
  }
}

/** A missing value marks the pixels that its cell covers: it neither spreads nor vanishes. */
function filterAroundGaps(source: Float64Array, filter: Filter, pixel: number): number {
  const { starts, weights, taps } = filter;
  const cellsPerPixel = source.length / starts.length;
  let sum = 0;
  let total = 0;
  for (let tap = 0; tap < taps; tap++) {
    const cell = starts[pixel] + tap;
    if (Number.isFinite(source[cell])) {
      sum += weights[pixel * taps + tap] * source[cell];
      total += weights[pixel * taps + tap];
    } else if (cell + 1 > pixel * cellsPerPixel && cell < (pixel + 1) * cellsPerPixel) {
      return NaN;
    }
  }
  return sum / total;
}

function colourLine(pixels: Float64Array, { low, high }: ColourScale, indices: Uint8Array): void {
  const last = colourCount - 1;
  // Halves, because the full range of very large values overflows.
  const middle = low / 2 + high / 2;
  const halfRange = high / 2 - low / 2;
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const place = (0.5 + 0.5 * ((pixels[pixel] - middle) / halfRange)) * last;
    indices[pixel] = Number.isNaN(place) ? missingIndex : Math.max(0, Math.min(last, place)) + 0.5;
  }
}
