import {
  columnValues,
  describeTable,
  nodeCount,
  shown,
  type Axis,
  type Samples,
  type Table,
} from '@paraxial/core';
import type { Canvas } from '../canvas.ts';
import type { Colour, ColourScale } from '../colour-scale.ts';
import type { Font } from '../drawing/font.ts';
import type { Pen } from '../drawing/pen.ts';
import { evenCells, paintField } from '../field.ts';
import type { Tick } from '../labels.ts';
import { barBeside, type Box } from '../layout.ts';
import { drawAxisTitles, drawColourBar, drawFrame, fontSizes } from '../lettering.ts';
import { cellExtent } from '../looking/ranges.ts';
import { chosenViews } from '../ocean/curves.ts';
import { drawSource } from '../ocean/images.ts';
import type { Span } from '../ocean/scales.ts';
import { placeOf, valuesOn, type View } from '../ocean/view.ts';
import { blank, chooseMapColours, land } from './colours.ts';
import { framedBand } from './frame.ts';
import { reachRows, sourceEntry, thinningRows, type Entry } from './key.ts';
import { isWithin, layOutPlans, placed, rulersOf, type Plan } from './plan.ts';
import { drawOutlines, reachOn, type Reach } from './reach.ts';
import { drawSeabed, labelContours, traceSeabed, type Seabed } from './seabed.ts';
import { sectorOf, withFringe } from './sector.ts';

/** More would be too small to read. */
const mostPanels = 9;
/** In dB: stands for an infinite loss, which is silence and no gap. */
const utterLoss = 400;
/** Its second colour is that of depths of zero and less. */
const landScale: ColourScale = {
  low: 1,
  high: -1,
  colours: [blank, land],
  clipsLow: false,
  clipsHigh: false,
  missing: 0,
};
/** In pixels: what the colour bar takes of the height beside a flat map. */
const shortestBar = 160;

/** A row holds one frequency's depths where it can. */
function columnsFor(views: readonly View[], others: readonly Axis[]): number {
  if (views.length === 1) return 1;
  const counts = others.map((axis) => new Set(views.map(({ held }) => held.get(axis))).size);
  const fastest = counts.findLast((count) => count > 1)!;
  return fastest === 2 || fastest === 4 ? 2 : 3;
}

/** The pixels of a box of this size, as indices of the scale's colours. Rows run from the south. */
function coloured(
  { width, height }: Box,
  values: Samples,
  [y, x]: readonly Axis[],
  scale: ColourScale,
): Canvas {
  const indices = new Uint8Array(width * height);
  const layer = {
    width,
    height,
    indices,
    palette: scale.colours,
    missingIndex: scale.colours.length,
  };
  const filters = { down: evenCells(y.count, height), across: evenCells(x.count, width) };
  paintField(layer, { left: 0, top: 0, width, height }, values, filters, scale);
  return layer;
}

/** The water's colours, cut off along the rim of the sector and not at the edges of its cells. */
function colouredWater(
  { box, east, north }: Plan,
  values: Samples,
  plane: readonly Axis[],
  scale: ColourScale,
): Canvas {
  const sector = sectorOf(values, plane);
  const layer = coloured(box, withFringe(values, plane, sector), plane, scale);
  const along = ({ low, high }: Span, pixel: number, pixels: number): number =>
    low + ((pixel + 0.5) / pixels) * (high - low);
  for (let row = 0, at = 0; row < box.height; row++) {
    const y = along(north, row, box.height);
    for (let column = 0; column < box.width; column++, at++) {
      if (!sector(along(east, column, box.width), y)) layer.indices[at] = layer.missingIndex;
    }
  }
  return layer;
}

/** Turns the layers north up. Land hides the water's colours. */
function paintMap(canvas: Canvas, box: Box, water: Canvas, ground: Canvas): void {
  const [landIndex, blankIndex] = [land, blank].map((colour) => canvas.palette.indexOf(colour));
  for (let row = 0, at = 0; row < box.height; row++) {
    const first = (box.top + box.height - 1 - row) * canvas.width + box.left;
    for (let column = 0; column < box.width; column++, at++) {
      const wet = water.indices[at] === water.missingIndex ? blankIndex : water.indices[at];
      canvas.indices[first + column] = ground.indices[at] === 1 ? landIndex : wet;
    }
  }
}

function seabedEntries({ levels, hasLand, flatDepth }: Seabed, contour: Colour): Entry[] {
  const entries: Entry[] = [];
  if (levels.length > 0) entries.push({ mark: 'line', label: 'Water depth (m)', colour: contour });
  if (hasLand) entries.push({ mark: 'patch', label: 'Land', colour: land });
  if (flatDepth)
    entries.push({ mark: 'none', label: `The water is ${shown(flatDepth, 4)} m deep` });
  return entries;
}

function reachKey(reach: Reach): Entry[][] {
  const heading: Entry[][] = reach.outlines[0].label
    ? [[{ mark: 'none', label: reach.title }]]
    : [];
  return [...heading, ...reachRows(reach)];
}

/** Only the outer plans of a grid have numbers. */
function drawFrames(pen: Pen, plans: readonly Plan[], columns: number, field: Box): void {
  const { down, across } = rulersOf(plans[0]);
  const bare = (ticks: readonly Tick[]): Tick[] => ticks.map((tick) => ({ ...tick, label: '' }));
  plans.forEach(({ box }, at) =>
    drawFrame(
      pen,
      box,
      at % columns === 0 ? down.ticks : bare(down.ticks),
      at + columns >= plans.length ? across.ticks : bare(across.ticks),
    ),
  );
  drawAxisTitles(pen, field, down.title, across.title);
}

/** A map at each of some frequencies and depths, on one colour scale, under the outlines of `reach`. */
export function drawMap(table: Table, reach: Table | undefined, font: Font): Canvas {
  const description = describeTable(table);
  const {
    title,
    axes,
    columns: [quantity],
  } = description;
  const [others, [y, x]] = [axes.slice(0, -2), axes.slice(-2)];
  const views = chosenViews({ view: { axes, held: new Map() }, others }, mostPanels);
  const maps = views.map((view) =>
    valuesOn(columnValues(table), view, x, y).map((value) => Math.min(value, utterLoss)),
  );
  const depths = valuesOn(columnValues(table, 'seabed_depth'), views[0], x, y);
  const seabed = traceSeabed(depths, y, x);
  const reaches = reach ? views.map((view) => reachOn(reach, view)) : [];
  const { scale, contour, palette } = chooseMapColours(maps, quantity);

  const columns = columnsFor(views, others);
  const { plans, field } = layOutPlans(
    { east: cellExtent(x), north: cellExtent(y) },
    views.length,
    columns,
  );
  const marks = [sourceEntry(description), ...seabedEntries(seabed, contour)];
  if (maps.some((values) => values.some((value, at) => Number.isNaN(value) && depths[at] > 0))) {
    marks.push({ mark: 'patch', label: 'Water with no result', colour: blank });
  }
  const key = [
    marks,
    ...(reach ? reachKey(reaches[0]) : []),
    ...thinningRows(views.length, nodeCount(others), 'maps'),
  ];
  const withBar = { ...field, height: Math.max(field.height, shortestBar) };
  const heading =
    views.length > 1 ? title : [title, placeOf(views[0], others)].filter(Boolean).join(', ');
  const pen = framedBand({ title: heading, field: withBar, key, palette }, font);

  const ground = coloured(plans[0].box, depths, [y, x], landScale);
  plans.forEach((plan, at) => {
    const { box } = plan;
    paintMap(pen.canvas, box, colouredWater(plan, maps[at], [y, x], scale), ground);
    drawSeabed(pen, plan, seabed, contour);
    const outlined = reach ? drawOutlines(pen, plan, reaches[at]) : [];
    const source = placed(plan, [0, 0]);
    labelContours(pen, plan, seabed, [source, ...outlined]);
    if (isWithin(box, source, 0)) drawSource(pen, source);
    if (plans.length === 1) return;
    const style = {
      size: fontSizes.axis,
      anchor: 'start',
      room: Math.max(box.width, 220),
    } as const;
    pen.text(placeOf(views[at], others), box.left, box.top - 9, style);
  });
  drawFrames(pen, plans, columns, field);
  drawColourBar(pen, barBeside(withBar), quantity, scale);
  return pen.canvas;
}
