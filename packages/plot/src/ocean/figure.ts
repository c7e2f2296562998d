import {
  columnValues,
  describeTable,
  nodeCount,
  type Quantity,
  type Samples,
  type Scene,
  type Table,
} from '@paraxial/core';
import { blankCanvas, type Canvas } from '../canvas.ts';
import { chooseColourScale, type ColourScale } from '../colour-scale.ts';
import { curvePalette } from '../curves.ts';
import type { Font } from '../drawing/font.ts';
import { Pen } from '../drawing/pen.ts';
import { barBeside, largestField, margin, type Box } from '../layout.ts';
import { drawColourBar, drawTitle } from '../lettering.ts';
import { drawCurves, drawTraces } from './curves.ts';
import { drawImage, lossColours, lossScale } from './images.ts';
import type { Panel } from './panels.ts';
import { valuesOn } from './view.ts';

interface Drawn {
  readonly values: Samples;
  readonly quantity: Quantity;
  readonly scene?: Scene;
}

/** Between a panel and its title, in pixels. */
const legendHeight = 16;

/** Complex pressure is drawn as its loss. */
function drawnOf(table: Table): Drawn {
  const { columns, scene } = describeTable(table);
  const values = columnValues(table);
  if (columns[1]?.name !== 'im') return { values, quantity: columns[0], scene };
  const imaginary = columnValues(table, 'im');
  const loss = (real: number, at: number): number =>
    -20 * Math.log10(Math.max(1e-20, Math.hypot(real, imaginary[at])));
  return { values: values.map(loss), quantity: { name: 'tl', unit: 'dB' }, scene };
}

function heightOf({ form, along, others }: Panel, panels: number): number {
  if (form === 'traces') return Math.max(400, 32 * nodeCount(others));
  if (form === 'image' || (form === 'curves' && along.name === 'depth')) return 600;
  if (panels === 1) return 440;
  return form === 'field' && panels === 2 ? 380 : 280;
}

function hasLegend({ form, others }: Panel): boolean {
  return form === 'curves' && others.length > 0;
}

/** The panels one above another, all as wide, so that their ranges line up. */
function stacked(panels: readonly Panel[]): Box[] {
  let bottom = 0;
  return panels.map((panel) => {
    const top = bottom + margin.top + (hasLegend(panel) ? legendHeight : 0);
    const height = heightOf(panel, panels.length);
    bottom = top + height + margin.bottom - 10;
    return { left: margin.left, top, width: largestField.width, height };
  });
}

/** The panels that are images come first, and are of one result, so they share a colour scale. */
export function drawOcean(panels: readonly Panel[], tables: readonly Table[], font: Font): Canvas {
  const drawn = tables.map(drawnOf);
  const images = panels
    .filter(({ form }) => form === 'field' || form === 'image')
    .map(({ result, view, along, others }) =>
      valuesOn(drawn[result].values, view, others[0], along),
    );
  const [first] = panels;
  let scale: ColourScale | undefined;
  if (first.form === 'field') scale = lossScale(images, first, drawn[first.result].scene!);
  if (first.form === 'image') scale = chooseColourScale(images[0], 'real');

  const boxes = stacked(panels);
  const { left, top, width, height } = boxes.at(-1)!;
  const size = { width: left + width + margin.right, height: top + height + margin.bottom };
  const colours = first.form === 'image' ? scale!.colours : [...lossColours(), ...curvePalette()];
  const pen = new Pen(blankCanvas(size, colours), font);
  panels.forEach((panel, at) => {
    const [box, { values, quantity, scene }] = [boxes[at], drawn[panel.result]];
    drawTitle(pen, panel.title, { ...box, top: box.top - (hasLegend(panel) ? legendHeight : 0) });
    if (panel.form === 'curves') return drawCurves(pen, box, panel, values, quantity);
    if (panel.form === 'traces') return drawTraces(pen, box, panel, values);
    drawImage(pen, box, panel, images[at], scale!, scene);
    drawColourBar(pen, barBeside(box), quantity, scale!);
  });
  return pen.canvas;
}
