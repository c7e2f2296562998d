import { mixed, type Colour, type ColourScale } from './colour-scale.ts';
import { pointHeight, type Box, type Size } from './layout.ts';

/** A picture with one byte a pixel: the figure's colours, one for missing values, then the inks. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
  readonly palette: readonly Colour[];
  readonly missingIndex: number;
}

/** In none of the maps, so that NaN and infinity cannot pass for data. */
const missingColour: Colour = [255, 0, 255];

export const paper: Colour = [255, 255, 255];
export const ink: Colour = [36, 41, 47];

/** A scale's colours must come first in `colours`. Shades of ink fill what is left of the palette. */
export function blankCanvas({ width, height }: Size, colours: readonly Colour[]): Canvas {
  const missingIndex = colours.length;
  const inkLevels = Math.min(32, 255 - missingIndex);
  const inks = Array.from({ length: inkLevels }, (_, level) =>
    mixed(paper, ink, level / (inkLevels - 1)),
  );
  const indices = new Uint8Array(width * height).fill(missingIndex + 1);
  return { width, height, indices, palette: [...colours, missingColour, ...inks], missingIndex };
}

export function fillBox(canvas: Canvas, { left, top, width, height }: Box, index: number): void {
  for (let row = top; row < top + height; row++) {
    canvas.indices.fill(index, row * canvas.width + left, row * canvas.width + left + width);
  }
}

/** The ramp, with the last colour at the top, and the inside of its pointed ends. */
export function paintColourBar(canvas: Canvas, bar: Box, scale: ColourScale): void {
  const last = scale.colours.length - 1;
  for (let row = 0; row < bar.height; row++) {
    const index = Math.round((1 - (row + 0.5) / bar.height) * last);
    fillBox(canvas, { ...bar, top: bar.top + row, height: 1 }, index);
  }
  for (let rise = 1; rise < pointHeight; rise++) {
    const row = { left: bar.left + rise, width: bar.width - 2 * rise, height: 1 };
    if (scale.clipsHigh) fillBox(canvas, { ...row, top: bar.top - 1 - rise }, last);
    if (scale.clipsLow) fillBox(canvas, { ...row, top: bar.top + bar.height + rise }, 0);
  }
}
