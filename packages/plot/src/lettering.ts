import { shown, type Axis, type Quantity, type TableDescription } from '@paraxial/core';
import type { ColourScale } from './colour-scale.ts';
import { axisTicks, axisTitle, colourBarLabels } from './labels.ts';
import { pointHeight, type Box, type Layout } from './layout.ts';
import { frame, path, text } from './svg.ts';

const fontSizes = { title: 20, axis: 16, tick: 14, note: 12 };
const tickLength = 6;

/** The figure's lines and text, in one colour on a clear ground. */
export function letteringSvg(
  description: TableDescription,
  layout: Layout,
  scale: ColourScale,
): string {
  const { width, height, field } = layout;
  const [down, across] = description.axes;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">`,
    text(description.title, field.left, field.top - 20, {
      size: fontSizes.title,
      anchor: 'start',
      room: width - field.left - 20,
    }),
    frame(field),
    ...verticalAxis(down, field),
    ...horizontalAxis(across, field),
    ...colourBar(description.columns[0], layout, scale),
    ...notes(layout, scale),
    '</svg>',
  ].join('\n');
}

function verticalAxis(axis: Axis, field: Box): string[] {
  const marks = axisTicks(axis, Math.max(4, field.height / 70)).flatMap(({ share, label }) => {
    const y = pixelCentre(field.top, field.height, share);
    return [
      path(`M${field.left} ${y}h${-tickLength}`),
      text(label, field.left - tickLength - 4, y + 5, { size: fontSizes.tick, anchor: 'end' }),
    ];
  });
  const title = text(axisTitle(axis), 30, field.top + field.height / 2, {
    size: fontSizes.axis,
    anchor: 'middle',
    upright: true,
    room: field.height + 80,
  });
  return [...marks, title];
}

function horizontalAxis(axis: Axis, field: Box): string[] {
  const bottom = field.top + field.height;
  const marks = axisTicks(axis, field.width / 120).flatMap(({ share, label }) => {
    const x = pixelCentre(field.left, field.width, share);
    return [
      path(`M${x} ${bottom}v${tickLength}`),
      text(label, x, bottom + tickLength + 17, { size: fontSizes.tick, anchor: 'middle' }),
    ];
  });
  const title = text(axisTitle(axis), field.left + field.width / 2, bottom + 52, {
    size: fontSizes.axis,
    anchor: 'middle',
    room: field.width,
  });
  return [...marks, title];
}

function colourBar(quantity: Quantity, layout: Layout, scale: ColourScale): string[] {
  const bar = layout.colourBar;
  const right = bar.left + bar.width;
  const { title, ticks } = colourBarLabels(quantity, scale, Math.max(4, bar.height / 60));
  const marks = ticks.flatMap(({ share, label }) => {
    const y = pixelCentre(bar.top, bar.height, 1 - share);
    return [
      path(`M${right} ${y}h${tickLength - 1}`),
      text(label, right + tickLength + 3, y + 5, {
        size: fontSizes.tick,
        anchor: 'start',
        room: 56,
      }),
    ];
  });
  // A pointed end says that some values lie beyond it.
  const point = (base: number, rise: number): string =>
    path(`M${bar.left - 0.5} ${base}l${pointHeight} ${rise}L${right + 0.5} ${base}`);
  return [
    frame(bar),
    scale.clipsHigh ? point(bar.top - 0.5, -pointHeight) : '',
    scale.clipsLow ? point(bar.top + bar.height + 0.5, pointHeight) : '',
    ...marks,
    text(title, layout.width - 18, bar.top + bar.height / 2, {
      size: fontSizes.axis,
      anchor: 'middle',
      upright: true,
      room: layout.field.height + 40,
    }),
  ];
}

/** What the reader could not tell from the picture alone. */
function notes(layout: Layout, { missing }: ColourScale): string[] {
  const { field, missingKey, exaggeration = 1 } = layout;
  const baseline = missingKey.top + missingKey.height - 1;
  const size = fontSizes.note;
  const parts: string[] = [];
  if (exaggeration !== 1) {
    const note = `Vertical exaggeration ${shown(exaggeration, 2)}`;
    parts.push(text(note, field.left + field.width, baseline, { size, anchor: 'end' }));
  }
  if (missing > 0) {
    const note = `NaN or infinite: ${missing}`;
    parts.push(text(note, missingKey.left + 17, baseline, { size, anchor: 'start' }));
  }
  return parts;
}

/** A line through the middle of a pixel is drawn sharp. */
function pixelCentre(start: number, length: number, share: number): number {
  return start + Math.min(length - 1, Math.floor(share * length)) + 0.5;
}
