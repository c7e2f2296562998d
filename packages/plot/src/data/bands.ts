import { coordinate, coordinates, shown, type Axis, type Samples } from '@paraxial/core';
import { blankCanvas, type Canvas } from '../canvas.ts';
import { curveColours, curvePalette, drawGrid, drawKey } from '../curves.ts';
import type { Point } from '../drawing/coverage.ts';
import type { Font } from '../drawing/font.ts';
import { Pen } from '../drawing/pen.ts';
import { paintField, placedCells } from '../field.ts';
import { axisTitle, colourBarLabels, roundTicks, type Ruler } from '../labels.ts';
import { largestField, layOut, margin } from '../layout.ts';
import { drawAxes, drawColourBar, drawRemarks, drawTitle } from '../lettering.ts';
import type { Layer } from '../looking/layers.ts';
import { curveSpan, cellExtent, curveExtent, fewPoints, imageScale } from '../looking/ranges.ts';
import { isUpright, pointsNorth, type CurveView, type ImageView } from '../looking/views.ts';
import { shareOf, type Span } from '../ocean/scales.ts';
import { holding, valuesOn, type View } from '../ocean/view.ts';

/** One quantity of a table whose axes all rise. */
export interface Band {
  readonly title: string;
  readonly view: View;
  readonly layer: Layer;
  /** The values of each of the layer's parts. */
  readonly parts: readonly Samples[];
}

function rulerAlong(axis: Axis, span: Span, wanted: number): Ruler {
  // The end of a long name, as of an option's path, tells the most.
  const letters = Math.max(4, Math.floor((12 * wanted) / axis.count));
  const named = axis.labels?.map((label, node) => ({
    share: shareOf(span, coordinate(axis, node)),
    label: label.length > letters ? `…${label.slice(1 - letters)}` : label,
  }));
  const isCounted = axis.unit === 'index' || (axis.unit === '' && axis.step === 1);
  const most = isCounted ? Math.min(wanted, Math.abs(span.high - span.low)) : wanted;
  const ticks = named ?? roundTicks(span.low, span.high, most);
  return { title: axisTitle(axis), ticks };
}

export function drawImageBand(band: Band, view: ImageView, font: Font): Canvas {
  const [down, across] = [view.down, view.across].map((at) => band.view.axes[at]);
  const [deep, wide] = [cellExtent(down), cellExtent(across)];
  // An index has no length, and a sea is far longer than it is deep.
  const hasScale = /^(m|km|deg)$/.test(down.unit) && down.name !== 'depth';
  const even = (axis: Axis, { low, high }: Span): Axis => ({
    ...axis,
    step: (high - low) / axis.count,
  });
  const layout = layOut(
    { ...even(down, deep), unit: hasScale ? down.unit : '?' },
    even(across, wide),
  );
  const { field } = layout;
  const rising = valuesOn(band.parts[0], band.view, across, down);
  const isPlan = pointsNorth(down);
  const width = across.count;
  const values = isPlan
    ? rising.map((_, at) => rising[rising.length - width - at + 2 * (at % width)])
    : rising;
  const rows = isPlan
    ? coordinates(down)
        .map((place) => deep.low + deep.high - place)
        .reverse()
    : coordinates(down);
  const scale = imageScale(values, band.layer, { axes: [down, across] });
  const pen = new Pen(blankCanvas(layout, scale.colours), font);
  const filters = {
    down: placedCells(rows, deep.low, deep.high, field.height),
    across: placedCells(coordinates(across), wide.low, wide.high, field.width),
  };
  paintField(pen.canvas, field, values, filters, scale);
  drawTitle(pen, band.title, field);
  drawAxes(
    pen,
    field,
    rulerAlong(
      down,
      isPlan ? { low: deep.high, high: deep.low } : deep,
      Math.max(4, field.height / 70),
    ),
    rulerAlong(across, wide, field.width / 120),
  );
  drawColourBar(pen, layout.colourBar, { ...band.layer, name: band.layer.title }, scale);
  drawRemarks(pen, field, layout, scale);
  return pen.canvas;
}

/** With `isShort`, it is one chart of several. */
export function drawCurveBand(band: Band, view: CurveView, isShort: boolean, font: Font): Canvas {
  const { layer, parts } = band;
  const along = band.view.axes[view.along];
  const series = view.series === undefined ? [] : [band.view.axes[view.series]];
  const members = series[0] ? coordinates(series[0]) : [0];
  const curves = parts.flatMap((values, part) =>
    members.map((place, node) => ({
      values: valuesOn(values, holding(band.view, series, node), along),
      label: [
        parts.length > 1 && layer.parts[part].label,
        ...series.map(({ name, unit }) => `${name} ${shown(place)} ${unit}`),
      ]
        .filter(Boolean)
        .join(', '),
    })),
  );
  const upright = isUpright(along);
  const height = isShort ? 240 : upright ? 600 : 440;
  const top = band.title ? margin.top + (curves.length > 1 ? 16 : 0) : 30;
  const box = { left: margin.left, top, width: largestField.width, height };
  const size = { width: box.left + box.width + margin.right, height: top + height + margin.bottom };
  const pen = new Pen(blankCanvas(size, curvePalette()), font);

  const { low, high } = curveSpan(
    curves.map(({ values }) => values),
    layer,
  );
  const span = upright
    ? { low: Math.min(low, high), high: Math.max(low, high) }
    : { low: high, high: low };
  const extent = curveExtent(along);
  const rulers = [
    colourBarLabels({ ...layer, name: layer.title }, span, upright ? 8 : height / 60),
    rulerAlong(along, extent, 8),
  ];
  const [down, across] = upright ? rulers.reverse() : rulers;
  drawTitle(pen, band.title, { ...box, top: margin.top });
  drawGrid(pen, box, down, across);
  const places = coordinates(along);
  curves.forEach(({ values, label }, at) => {
    const colour = curveColours[at % curveColours.length];
    const runs: Point[][] = [[]];
    values.forEach((value, node) => {
      // A value far off the scale would take the line's clipping beyond its digits.
      const shares = [
        shareOf(extent, places[node]),
        Math.max(-10, Math.min(10, shareOf(span, value))),
      ];
      const [x, y] = upright ? shares.reverse() : shares;
      if (Number.isNaN(value) || along.labels) runs.push([]);
      if (!Number.isNaN(value)) runs.at(-1)!.push([box.left + box.width * x, top + height * y]);
    });
    for (const points of runs.filter(({ length }) => length > 0)) {
      pen.line(points, { colour, thickness: 1.5, clip: box });
      if (along.count > fewPoints && points.length > 1) continue;
      for (const point of points) pen.line([point], { colour, thickness: 7, clip: box });
    }
    const room = box.width / curves.length;
    if (curves.length > 1)
      drawKey(pen, [box.left + at * room, top - 14.5], label, colour, room - 30);
  });
  return pen.canvas;
}
