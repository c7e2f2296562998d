import {
  columnStore,
  describeTable,
  InputError,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import { blankCanvas, type Canvas } from './canvas.ts';
import { chooseColourScale } from './colour-scale.ts';
import type { Font } from './drawing/font.ts';
import { Pen } from './drawing/pen.ts';
import { evenCells, paintField } from './field.ts';
import { axisTicks, axisTitle } from './labels.ts';
import { layOut } from './layout.ts';
import { drawAxes, drawColourBar, drawRemarks, drawTitle } from './lettering.ts';

/** A section has two axes, and a cube three. */
export function checkGridded({ axes, columns }: TableDescription, fileName: string): void {
  const cure = 'Write this result as .npy, .csv or .arrow instead.';
  if (axes.length < 2 || axes.length > 3) {
    const names = axes.length === 0 ? '' : ` (${axes.map(({ name }) => name).join(', ')})`;
    const problem = `a picture shows two or three axes, but this result has ${axes.length}${names}`;
    throw new InputError({ place: fileName, problem, cure });
  }
  if (columns.length === 0 || axes.some(({ count }) => count < 1)) {
    throw new InputError({ place: fileName, problem: 'this result has no values to draw', cure });
  }
}

/** A figure of the table's first column, with its first axis increasing downwards. */
export function drawSection(table: Table, font: Font): Canvas {
  const { title, axes, columns } = describeTable(table);
  const [down, across] = axes;
  const values = columnStore(table);
  const scale = chooseColourScale(values, columns[0].name);
  const layout = layOut(down, across);
  const { field } = layout;

  const canvas = blankCanvas(layout, scale.colours);
  const filters = {
    down: evenCells(down.count, field.height),
    across: evenCells(across.count, field.width),
  };
  paintField(canvas, field, values, filters, scale);
  const pen = new Pen(canvas, font);
  drawTitle(pen, title, field);
  drawAxes(
    pen,
    field,
    { title: axisTitle(down), ticks: axisTicks(down, Math.max(4, field.height / 70)) },
    { title: axisTitle(across), ticks: axisTicks(across, field.width / 120) },
  );
  drawColourBar(pen, layout.colourBar, columns[0], scale);
  drawRemarks(pen, field, layout, scale);
  return canvas;
}
