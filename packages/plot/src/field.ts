import type { Samples } from '@paraxial/core';
import type { Canvas } from './canvas.ts';
import type { ColourScale } from './colour-scale.ts';
import type { Box } from './layout.ts';

/** Fills `box` with `values`, which come in rows. */
export function paintField(
  canvas: Canvas,
  box: Box,
  values: Samples,
  { down, across }: { readonly down: Filter; readonly across: Filter },
  scale: ColourScale,
): void {
  const [rows, columns] = [down.cells, across.cells];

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
    colourLine(
      pixels.subarray(row * box.width, (row + 1) * box.width),
      scale,
      canvas.missingIndex,
      target,
    );
  }
}

export interface Filter {
  readonly cells: number;
  /** For each pixel, its first cell and the weights of the cells from there on. */
  readonly starts: Int32Array;
  readonly weights: Float64Array;
  readonly taps: number;
}

/** For cells of one size that fill the pixels. */
export function evenCells(cells: number, pixels: number): Filter {
  const radius = Math.max(1, cells / pixels);
  return tentFilter(cells, pixels, (pixel) => [((pixel + 0.5) * cells) / pixels - 0.5, radius]);
}

/** For values at rising `places`, on pixels that run from `low` to `high`. The ends are held. */
export function placedCells(
  places: readonly number[],
  low: number,
  high: number,
  pixels: number,
): Filter {
  const last = places.length - 1;
  let cell = 0;
  const edges = Array.from({ length: pixels + 1 }, (_, edge) => {
    const place = low + (edge * (high - low)) / pixels;
    while (cell < last - 1 && places[cell + 1] < place) cell++;
    const within = (place - places[cell]) / (places[cell + 1] - places[cell]);
    return cell + Math.max(0, Math.min(1, within));
  });
  return tentFilter(places.length, pixels, (pixel) => [
    (edges[pixel] + edges[pixel + 1]) / 2,
    Math.max(1, edges[pixel + 1] - edges[pixel]),
  ]);
}

/**
 * Linear interpolation where cells are larger than pixels, and a low-pass filter elsewhere.
 * `tentOf` gives a pixel's centre and radius, in cells.
 */
function tentFilter(
  cells: number,
  pixels: number,
  tentOf: (pixel: number) => [number, number],
): Filter {
  const tents = Array.from({ length: pixels }, (_, pixel) => tentOf(pixel));
  const taps = Math.min(cells, Math.ceil(2 * Math.max(...tents.map(([, radius]) => radius))));
  const starts = new Int32Array(pixels);
  const weights = new Float64Array(pixels * taps);
  for (let pixel = 0; pixel < pixels; pixel++) {
    const [centre, radius] = tents[pixel];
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
  return { cells, starts, weights, taps };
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

function colourLine(
  pixels: Float64Array,
  { low, high, colours }: ColourScale,
  missingIndex: number,
  indices: Uint8Array,
): void {
  const last = colours.length - 1;
  // Halves, because the full range of very large values overflows.
  const middle = low / 2 + high / 2;
  const halfRange = high / 2 - low / 2;
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const place = (0.5 + 0.5 * ((pixels[pixel] - middle) / halfRange)) * last;
    indices[pixel] = Number.isNaN(place) ? missingIndex : Math.max(0, Math.min(last, place)) + 0.5;
  }
}
