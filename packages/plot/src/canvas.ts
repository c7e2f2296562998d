import { colourCount, type Colour, type ColourScale } from './colour-scale.ts';
import { pointHeight, type Box, type Size } from './layout.ts';

/** A picture with one byte a pixel: the scale's colours, one for missing values, then the inks. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
  readonly palette: readonly Colour[];
}

export const missingIndex = colourCount;
/** In none of the maps, so that NaN and infinity cannot pass for data. */
const missingColour: Colour = [255, 0, 255];

const paperIndex = missingIndex + 1;
const inkLevels = 256 - paperIndex;
const ink: Colour = [36, 41, 47];

export function blankCanvas({ width, height }: Size, scale: ColourScale): Canvas {
  const inks = Array.from({ length: inkLevels }, (_, level): Colour => {
    const mix = (full: number): number =>
      Math.round(255 + ((full - 255) * level) / (inkLevels - 1));
    return [mix(ink[0]), mix(ink[1]), mix(ink[2])];
  });
  const palette = [...scale.colours, missingColour, ...inks];
  return { width, height, indices: new Uint8Array(width * height).fill(paperIndex), palette };
}

/** Inks the bare paper by the alpha of `lettering`, which is RGBA. Data is never covered. */
export function applyInk({ indices }: Canvas, lettering: Uint8Array): void {
  for (let pixel = 0; pixel < indices.length; pixel++) {
    const alpha = lettering[4 * pixel + 3];
    if (alpha !== 0 && indices[pixel] === paperIndex) {
      indices[pixel] += Math.round((alpha * (inkLevels - 1)) / 255);
    }
  }
}

export function fillBox(canvas: Canvas, { left, top, width, height }: Box, index: number): void {
  for (let row = top; row < top + height; row++) {
    canvas.indices.fill(index, row * canvas.width + left, row * canvas.width + left + width);
  }
}

/** The ramp, with the highest value at the top, and the inside of its pointed ends. */
export function paintColourBar(canvas: Canvas, bar: Box, scale: ColourScale): void {
  const last = colourCount - 1;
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
