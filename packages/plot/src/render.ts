import {
  columnValues,
  describeTable,
  InputError,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import { applyInk, blankCanvas, fillBox, missingIndex, paintColourBar } from './canvas.ts';
import { chooseColourScale } from './colour-scale.ts';
import { paintField } from './field.ts';
import { layOut } from './layout.ts';
import { letteringSvg } from './lettering.ts';
import { encodePng } from './png.ts';
import { rasterise, type PlotAssets } from './rasterise.ts';

/** Throws an InputError, before the run, if such a result cannot be drawn. */
export function checkPlottable(description: TableDescription, fileName: string): void {
  const { axes, columns } = description;
  const cure = 'Write this result as .npy, .csv or .arrow instead.';
  if (axes.length !== 2) {
    const names = axes.length === 0 ? '' : ` (${axes.map(({ name }) => name).join(', ')})`;
    const problem = `a picture shows two axes, but this result has ${axes.length}${names}`;
    throw new InputError({ place: fileName, problem, cure });
  }
  if (columns.length === 0 || axes.some(({ count }) => count < 1)) {
    throw new InputError({ place: fileName, problem: 'this result has no values to draw', cure });
  }
}

/** A figure of the table's first column, with its first axis increasing downwards. */
export async function renderPng(table: Table, assets: PlotAssets): Promise<Uint8Array> {
  const description = describeTable(table);
  checkPlottable(description, 'the picture');
  const [down, across] = description.axes;
  const values = columnValues(table);
  const scale = chooseColourScale(values, description.columns[0].name);
  const layout = layOut(down, across);

  const canvas = blankCanvas(layout, scale);
  paintField(canvas, layout.field, values, across.count, scale);
  paintColourBar(canvas, layout.colourBar, scale);
  if (scale.missing > 0) fillBox(canvas, layout.missingKey, missingIndex);
  // resvg draws only the lettering, since it is slow to place images and to encode.
  applyInk(canvas, await rasterise(letteringSvg(description, layout, scale), assets));
  return encodePng(canvas);
}
