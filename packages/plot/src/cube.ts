import { columnStore, coordinate, describeTable, type Table } from '@paraxial/core';
import { blankCanvas, fillBox, type Canvas } from './canvas.ts';
import { chooseColourScale, type Colour } from './colour-scale.ts';
import type { Font } from './drawing/font.ts';
import { Pen } from './drawing/pen.ts';
import { evenCells, paintField } from './field.ts';
import { axisTicks, axisTitle, shownPlace, type Ruler } from './labels.ts';
import { layOutCube, type Box } from './layout.ts';
import {
  drawAxes,
  drawColourBar,
  drawRemarks,
  drawTitle,
  fontSizes,
  pixelAt,
} from './lettering.ts';
import { chooseCuts, sliceOf } from './slices.ts';

/** Stands out from the grey and the diverging maps. */
export const cutColour: Colour = [0, 170, 70];
/** In pixels. The marks stop short, so that they hide no event. */
const cutMark = { length: 14, thickness: 3 };

/** For the slice across each axis of the cube, the axes that run down it and across it. */
const views = [
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

/** The plan is a map, so its y rises up the page. */
const planView = 0;

function upsideDown(values: Float64Array, width: number): Float64Array {
  return values.map((_, at) => values[values.length - width - at + 2 * (at % width)]);
}

/** Marks, at the edges of a slice, the shares of its height and width where the others cut it. */
function markCuts(canvas: Canvas, box: Box, down: number, across: number): void {
  const { length, thickness } = cutMark;
  const index = canvas.palette.indexOf(cutColour);
  const row = pixelAt(box.top, box.height, down) - (thickness - 1) / 2;
  const column = pixelAt(box.left, box.width, across) - (thickness - 1) / 2;
  for (const left of [box.left, box.left + box.width - length]) {
    fillBox(canvas, { left, top: row, width: length, height: thickness }, index);
  }
  for (const top of [box.top, box.top + box.height - length]) {
    fillBox(canvas, { left: column, top, width: thickness, height: length }, index);
  }
}

/** Three slices at right angles through the table's first column, on one colour scale. */
export function drawCube(table: Table, font: Font): Canvas {
  const { title, axes, columns } = describeTable(table);
  const values = columnStore(table);
  const scale = chooseColourScale(values, columns[0].name);
  const cuts = chooseCuts(values, axes, Math.max(-scale.low, scale.high));
  const layout = layOutCube(axes);
  const canvas = blankCanvas(layout, [...scale.colours, cutColour]);
  const pen = new Pen(canvas, font);

  views.forEach(([down, across], view) => {
    const box = layout.slices[view];
    const slice = sliceOf(values, axes, view, cuts[view]);
    const filters = {
      down: evenCells(axes[down].count, box.height),
      across: evenCells(axes[across].count, box.width),
    };
    const rows = view === planView ? upsideDown(slice, axes[across].count) : slice;
    paintField(canvas, box, rows, filters, scale);

    const drawn = (axis: number, share: number): number =>
      view === planView && axis === down ? 1 - share : share;
    const ruler = (axis: number, wanted: number): Ruler => ({
      title: axisTitle(axes[axis]),
      ticks: axisTicks(axes[axis], Math.max(2, wanted)).map(({ share, label }) => ({
        share: drawn(axis, share),
        label,
      })),
    });
    drawAxes(pen, box, ruler(down, box.height / 70), ruler(across, box.width / 110));
    const cutShare = (axis: number): number => drawn(axis, (cuts[axis] + 0.5) / axes[axis].count);
    markCuts(canvas, box, cutShare(down), cutShare(across));
    const place = shownPlace(axes[view], coordinate(axes[view], cuts[view]));
    const style = { size: fontSizes.axis, anchor: 'start', room: box.width + 80 } as const;
    pen.text(place, box.left, box.top - 9, style);
  });

  const [plan, front] = layout.slices;
  drawTitle(pen, title, { ...plan, top: plan.top - 26 });
  drawColourBar(pen, layout.colourBar, columns[0], scale);
  drawRemarks(pen, { ...layout.field, top: front.top + 20, height: front.height }, layout, scale);
  return canvas;
}
