import { columnValues, coordinate, describeTable, type Axis, type Table } from '@paraxial/core';
import { blankCanvas, type Canvas } from './canvas.ts';
import { curveColours, curvePalette, drawGrid, drawKey } from './curves.ts';
import type { Point } from './drawing/coverage.ts';
import type { Font } from './drawing/font.ts';
import { Pen } from './drawing/pen.ts';
import { axisTitle, powerTicks, roundTicks, type Ruler } from './labels.ts';
import { margin, type Box } from './layout.ts';
import { drawTitle } from './lettering.ts';

const panel = { width: 540, height: 360 };
const legendRow = 20;

/** A side of a chart: its lettering, and where a value lies along it, from 0 to 1. */
interface Scale extends Ruler {
  share(value: number): number;
}

function scaleOf(title: string, low: number, high: number, logarithmic: boolean): Scale {
  const warp = logarithmic ? Math.log : (value: number): number => value;
  return {
    title,
    ticks: logarithmic ? powerTicks(low, high) : roundTicks(low, high, 7),
    share: (value) => (warp(value) - warp(low)) / (warp(high) - warp(low)),
  };
}

function valueScale(table: Table, curves: readonly number[][]): Scale {
  const { columns, chart = {} } = describeTable(table);
  const { logarithmic = false } = chart;
  const drawn = curves
    .flat()
    .filter((value) => Number.isFinite(value) && (!logarithmic || value > 0));
  const [least, most] = [Math.min(...drawn), Math.max(...drawn)];
  const whole = (value: number, round: (power: number) => number): number =>
    10 ** (drawn.length > 0 ? round(Math.log10(value)) : 0);
  const low = Math.max(chart.low ?? -Infinity, logarithmic ? whole(least, Math.floor) : -Infinity);
  if (logarithmic)
    return scaleOf(
      columns[0].unit,
      low,
      Math.max(10 * low, chart.high ?? whole(most, Math.ceil)),
      true,
    );
  const bottom = chart.low ?? Math.min(0, 1.05 * least);
  const top = chart.high ?? Math.max(0, 1.05 * most);
  return scaleOf(columns[0].unit, bottom, top > bottom ? top : bottom + 1, false);
}

function drawChart(pen: Pen, box: Box, table: Table): void {
  const { title, axes, columns, chart } = describeTable(table);
  const axis: Axis = axes[0];
  const places = Array.from({ length: axis.count }, (_, node) => coordinate(axis, node));
  const curves = columns.map((_, column) => Array.from(columnValues(table, column)));
  const across = scaleOf(axisTitle(axis), places[0], places.at(-1)!, chart?.logarithmic ?? false);
  const up = valueScale(table, curves);
  const ticks = up.ticks.map(({ share, label }) => ({ share: 1 - share, label }));
  drawTitle(pen, title, box);
  drawGrid(pen, box, { title: axisTitle({ name: up.title, unit: '' }), ticks }, across);
  curves.forEach((values, curve) => {
    const points = values.flatMap((value, node): Point[] => {
      // A value far off the scale would take the line's clipping beyond its digits.
      const share = Math.max(-10, Math.min(10, up.share(value)));
      if (Number.isNaN(share)) return [];
      return [
        [box.left + box.width * across.share(places[node]), box.top + box.height * (1 - share)],
      ];
    });
    pen.line(points, { colour: curveColours[curve], thickness: 2, clip: box });
  });
}

/** Where each entry of the legend begins. They run on like words, at about 8 pixels a letter. */
function keyPlaces(names: readonly string[], room: number): Point[] {
  let [x, row] = [0, 1];
  return names.map((name) => {
    const width = 55 + Math.min(panel.width, 8 * name.length);
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    x += width;
    return [margin.left + x - width, legendRow * row + 4.5];
  });
}

/** Charts two abreast, under one legend. All have the same columns. */
export function drawCharts(tables: readonly Table[], font: Font): Canvas {
  const names = describeTable(tables[0]).columns.map(({ name }) => name);
  const abreast = Math.min(2, tables.length);
  const cell = {
    width: margin.left + panel.width + 20,
    height: margin.top + panel.height + margin.bottom,
  };
  const keys = keyPlaces(names, abreast * cell.width - margin.left);
  const legend = Math.ceil(keys.at(-1)![1]) + 5;
  const size = {
    width: abreast * cell.width + 20,
    height: legend + Math.ceil(tables.length / abreast) * cell.height,
  };
  const pen = new Pen(blankCanvas(size, curvePalette()), font);
  names.forEach((name, curve) => drawKey(pen, keys[curve], name, curveColours[curve], panel.width));
  tables.forEach((table, index) => {
    const left = margin.left + (index % abreast) * cell.width;
    const top = legend + margin.top + Math.floor(index / abreast) * cell.height;
    drawChart(pen, { ...panel, left, top }, table);
  });
  return pen.canvas;
}
