import { asStore, type Samples, type Store } from '@paraxial/core';
import type { Canvas } from './canvas.ts';
import type { ColourScale } from './colour-scale.ts';
import type { Box } from './layout.ts';

/** Fills `box` with `values`, which come in rows. */
export function paintField(
  canvas: Canvas,
  box: Box,
  values: Samples | Store<Samples>,
  { down, across }: { readonly down: Filter; readonly across: Filter },
  scale: ColourScale,
): void {
  const { width } = box;
  const widened = new Float64Array(down.cells * width);
  const [store, buffer] = [asStore(values), new Float32Array(across.cells)];
  for (let row = 0; row < down.cells; row++) {
    const cells = store.read(row * across.cells, across.cells, buffer);
    filterRow(cells, across, widened.subarray(row * width));
  }
  for (let row = 0; row < box.height; row++) {
    const first = (box.top + row) * canvas.width + box.left;
    const indices = canvas.indices.subarray(first, first + width);
    colourRow(widened, down, row, scale, canvas.missingIndex, indices);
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
  return tentFilter(cells, pixels, (pixel) => ({
    centre: ((pixel + 0.5) * cells) / pixels - 0.5,
    radius,
  }));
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
  return tentFilter(places.length, pixels, (pixel) => ({
    centre: (edges[pixel] + edges[pixel + 1]) / 2,
    radius: Math.max(1, edges[pixel + 1] - edges[pixel]),
  }));
}

/**
 * Linear interpolation where cells are larger than pixels, and a low-pass filter elsewhere.
 * `tentOf` gives a pixel's centre and radius, in cells.
 */
function tentFilter(
  cells: number,
  pixels: number,
  tentOf: (pixel: number) => { centre: number; radius: number },
): Filter {
  const tents = Array.from({ length: pixels }, (_, pixel) => tentOf(pixel));
  const taps = Math.min(cells, Math.ceil(2 * Math.max(...tents.map(({ radius }) => radius))));
  const starts = new Int32Array(pixels);
  const weights = new Float64Array(pixels * taps);
  for (let pixel = 0; pixel < pixels; pixel++) {
    const { centre, radius } = tents[pixel];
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

function filterRow(values: Samples, filter: Filter, target: Float64Array): void {
  const { starts, weights, taps } = filter;
  for (let pixel = 0, weight = 0; pixel < starts.length; pixel++) {
    const start = starts[pixel];
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) sum += weights[weight++] * values[start + tap];
    target[pixel] = Number.isFinite(sum)
      ? sum
      : filteredAroundGaps(values, start, 1, filter, pixel);
  }
}

/** A missing value marks the pixels that its cell covers: it neither spreads nor vanishes. */
function filteredAroundGaps(
  values: Samples,
  start: number,
  stride: number,
  filter: Filter,
  pixel: number,
): number {
  const { cells, starts, weights, taps } = filter;
  const cellsPerPixel = cells / starts.length;
  let sum = 0;
  let total = 0;
  for (let tap = 0; tap < taps; tap++) {
    const cell = starts[pixel] + tap;
    const value = values[start + tap * stride];
    if (Number.isFinite(value)) {
      sum += weights[pixel * taps + tap] * value;
      total += weights[pixel * taps + tap];
    } else if (cell + 1 > pixel * cellsPerPixel && cell < (pixel + 1) * cellsPerPixel) {
      return NaN;
    }
  }
  return sum / total;
}

/** `widened` has a row for each cell of `down`, and a column for each of `indices`. */
function colourRow(
  widened: Float64Array,
  down: Filter,
  row: number,
  { low, high, colours }: ColourScale,
  missingIndex: number,
  indices: Uint8Array,
): void {
  const last = colours.length - 1;
  // Halves, because the full range of very large values overflows.
  const middle = low / 2 + high / 2;
  const halfRange = high / 2 - low / 2;
  const { weights, taps } = down;
  const width = indices.length;
  const first = down.starts[row] * width;
  for (let pixel = 0; pixel < width; pixel++) {
    let value = 0;
    for (let tap = 0; tap < taps; tap++)
      value += weights[row * taps + tap] * widened[first + pixel + tap * width];
    if (!Number.isFinite(value))
      value = filteredAroundGaps(widened, first + pixel, width, down, row);
    const place = (0.5 + 0.5 * ((value - middle) / halfRange)) * last;
    indices[pixel] = place >= last ? last : place >= 0 ? place + 0.5 : place < 0 ? 0 : missingIndex;
  }
}
