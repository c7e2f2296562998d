import { paper } from './canvas.ts';
import { mixed, type Colour } from './colour-scale.ts';
import type { Point } from './drawing/coverage.ts';
import type { Pen } from './drawing/pen.ts';
import type { Ruler } from './labels.ts';
import type { Box } from './layout.ts';
import { drawAxes, fontSizes, pixelAt } from './lettering.ts';

/** From Okabe and Ito's set, which colour-blind readers can tell apart. */
export const curveColours: readonly Colour[] = [
  [0, 114, 178],
  [213, 94, 0],
  [0, 158, 115],
  [204, 121, 167],
  [230, 159, 0],
  [86, 180, 233],
];
const shades = 9;
const gridStrength = 0.12;

/** What smooth curves need in the palette. */
export function curvePalette(): Colour[] {
  return curveColours.flatMap((colour) =>
    Array.from({ length: shades }, (_, shade) => mixed(paper, colour, (shade + 1) / shades)),
  );
}

export function drawGrid(pen: Pen, box: Box, down: Ruler, across: Ruler): void {
  const { left, top, width, height } = box;
  for (const { share } of down.ticks) {
    pen.rule({ left, top: pixelAt(top, height, share), width, height: 1 }, gridStrength);
  }
  for (const { share } of across.ticks) {
    pen.rule({ left: pixelAt(left, width, share), top, width: 1, height }, gridStrength);
  }
  drawAxes(pen, box, down, across);
}

/** One entry of a legend: a dash in the curve's colour, and its label. */
export function drawKey(
  pen: Pen,
  [x, y]: Point,
  label: string,
  colour: Colour,
  room: number,
): void {
  pen.line(
    [
      [x, y],
      [x + 18, y],
    ],
    { colour, thickness: 3 },
  );
  pen.text(label, x + 25, y + 4.5, { size: fontSizes.tick, anchor: 'start', room });
}
