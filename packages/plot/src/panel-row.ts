import { columnStore, describeTable, type Samples, type Store, type Table } from '@paraxial/core';
import { blankCanvas, type Canvas } from './canvas.ts';
import { chooseColourScale } from './colour-scale.ts';
import type { Font } from './drawing/font.ts';
import { Pen } from './drawing/pen.ts';
import { evenCells, paintField } from './field.ts';
import type { Panel, PanelRow } from './gathers.ts';
import { axisTicks, axisTitle, type Tick } from './labels.ts';
import { headingHeight, layOutRow, type Box } from './layout.ts';
import {
  drawAxisTitles,
  drawColourBar,
  drawFrame,
  drawNote,
  drawRemarks,
  drawTitle,
  fontSizes,
} from './lettering.ts';

/** The panels' values, one panel after another, each in rows. */
function cutOut(values: Store<Samples>, levels: number, panels: readonly Panel[]): Float64Array {
  const width = values.length / levels;
  const cut = new Float64Array(levels * panels.reduce((sum, { across }) => sum + across.count, 0));
  let written = 0;
  for (const { first, across } of panels) {
    for (let from = first; from < values.length; from += width, written += across.count) {
      cut.set(values.read(from, across.count), written);
    }
  }
  return cut;
}

/** Pixels by which a label and its margin may pass the side of a panel. */
const overhang = 10;

/** As many ticks as stay clear of each other, and of those of the next panel. */
function ticksUnder(pen: Pen, box: Box, { across }: Panel): Tick[] {
  const halfWidth = ({ label }: Tick): number => pen.widthOf(label, fontSizes.tick) / 2 + 3;
  const ticks = axisTicks(across, Math.max(5, box.width / 60));
  const zero = Math.max(
    0,
    ticks.findIndex(({ label }) => Number(label) === 0),
  );
  for (let stride = 1; ; stride++) {
    const kept = ticks.filter(
      (tick, at) =>
        (at - zero) % stride === 0 &&
        Math.min(tick.share, 1 - tick.share) * box.width > halfWidth(tick) - overhang,
    );
    const isClear = (tick: Tick, at: number): boolean =>
      (tick.share - kept[at].share) * box.width > halfWidth(tick) + halfWidth(kept[at]);
    if (kept.slice(1).every(isClear)) return kept;
  }
}

/** Panels of the table's first column side by side, on one colour scale, with its first axis downwards. */
export function drawPanelRow(table: Table, { panels, remark }: PanelRow, font: Font): Canvas {
  const { title, axes, columns } = describeTable(table);
  const [down] = axes;
  const values = cutOut(columnStore(table), down.count, panels);
  const scale = chooseColourScale(values, columns[0].name);
  const lines = panels[0].heading.length;
  const layout = layOutRow(panels.length, lines);
  const { field } = layout;
  const canvas = blankCanvas(layout, scale.colours);
  const pen = new Pen(canvas, font);

  let first = 0;
  panels.forEach((panel, index) => {
    const box = layout.panels[index];
    const filters = {
      down: evenCells(down.count, box.height),
      across: evenCells(panel.across.count, box.width),
    };
    paintField(canvas, box, values.subarray(first), filters, scale);
    first += down.count * panel.across.count;
    const depths = index === 0 ? axisTicks(down, box.height / 70) : [];
    drawFrame(pen, box, depths, ticksUnder(pen, box, panel));
    panel.heading.forEach((text, line) => {
      const baseline = box.top - 8 - (lines - 1 - line) * headingHeight;
      const style = { size: fontSizes.tick, anchor: 'middle', room: box.width + 4 } as const;
      pen.text(text, box.left + box.width / 2, baseline, style);
    });
  });
  drawTitle(pen, title, { ...field, top: field.top - lines * headingHeight });
  drawAxisTitles(pen, field, axisTitle(down), axisTitle(panels[0].across));
  drawColourBar(pen, layout.colourBar, columns[0], scale);
  drawRemarks(pen, field, layout, scale);
  if (remark) drawNote(pen, remark, field);
  return canvas;
}
