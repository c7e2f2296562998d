import { blankCanvas } from '../canvas.ts';
import type { Colour } from '../colour-scale.ts';
import type { Font } from '../drawing/font.ts';
import { Pen } from '../drawing/pen.ts';
import { largestField, margin, type Box } from '../layout.ts';
import { drawTitle, fontSizes } from '../lettering.ts';
import { drawKeyRows, keyRowHeight, keyRowWidth, type Entry } from './key.ts';

export interface Framing {
  readonly title: string;
  /** The box around the plans. */
  readonly field: Box;
  readonly key: readonly (readonly Entry[])[];
  readonly palette: readonly Colour[];
}

/** A band that is as wide as its plans and lettering need, with its title and key drawn. */
export function framedBand({ title, field, key, palette }: Framing, font: Font): Pen {
  const keyTop = field.top + field.height + margin.bottom;
  const measure = new Pen(blankCanvas({ width: 1, height: 1 }, []), font);
  const needed = Math.max(
    field.width + margin.right,
    Math.ceil(measure.widthOf(title, fontSizes.title)) + 30,
    ...key.map((entries) => keyRowWidth(measure, entries)),
  );
  const size = {
    width: margin.left + Math.min(needed, largestField.width + margin.right),
    height: keyTop + key.length * keyRowHeight + 10,
  };
  const pen = new Pen(blankCanvas(size, palette), font);
  drawTitle(pen, title, { ...field, top: margin.top });
  drawKeyRows(pen, key, keyTop);
  return pen;
}
