import {
  columnValues,
  coordinate,
  describeTable,
  gridTable,
  indexUnit,
  inRisingOrder,
  isInputError,
  nodeCount,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import type { Canvas } from '../canvas.ts';
import { Font } from '../drawing/font.ts';
import { gatherPanels } from '../gathers.ts';
import { isInversionResult } from '../inversion/parts.ts';
import { shownPlace } from '../labels.ts';
import { layersOf, layerValues, type Layer } from '../looking/layers.ts';
import { viewsOf } from '../looking/views.ts';
import { isPlanResult } from '../maps/results.ts';
import { isOceanResult } from '../ocean/panels.ts';
import { encodePng } from '../png.ts';
import { checkPlottable, renderPng } from '../render.ts';
import { drawCurveBand, drawImageBand, type Band } from './bands.ts';

/** More would make a picture too tall to take in. */
const mostCharts = 8;

/** The axes and first columns by which an inversion's results are known in a file that has lost their names. */
const inversionHeadings: ReadonlyMap<string, RegExp> = new Map([
  ['estimate', /^parameter,value,std$/],
  ['history', /^iteration,evaluations,descent,frequencies,cost,/],
  ['correlations', /^parameter,other,correlation$/],
  ['pressure', /^frequency,range,depth,re,im,observed_re,observed_im$/],
]);

function withName(table: Table): Table {
  const description = describeTable(table);
  const { axes, columns } = description;
  const heading = [...axes, ...columns].map(({ name }) => name).join();
  const [name] = [...inversionHeadings].find(([, pattern]) => pattern.test(heading)) ?? [];
  if (!name || (axes[0].name === 'parameter' && !axes.every(({ labels }) => labels))) return table;
  return gridTable(
    { ...description, name },
    columns.map((_, at) => columnValues(table, at)),
  );
}

/** Whether the figure that a run would make of such a result suits it. */
function hasOwnFigure(description: TableDescription): boolean {
  const { axes, columns, scene, chart } = description;
  const isCube = axes.length === 3 && axes.every(({ count, nodes }) => count > 1 && !nodes);
  const isKnown = isOceanResult(description)
    ? scene
    : chart ||
      gatherPanels(description) ||
      isPlanResult(description) ||
      (isCube && columns[0].unit !== 'dB');
  try {
    checkPlottable([description], '');
    return Boolean(isKnown) || isInversionResult(description);
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** An image of its first quantity, or a chart for each. Axes that are not in view are held at their middles. */
function drawAny(given: Table, font: Font): Canvas[] {
  const table = inRisingOrder(given);
  const description = describeTable(table);
  const { axes, title } = description;
  const [view = { form: 'curves', along: axes.length - 1 }] = viewsOf(description);
  const free = view.form === 'image' ? [view.down, view.across] : [view.along, view.series];
  const others = axes.filter((_, at) => !free.includes(at));
  const held = new Map(others.map((axis) => [axis, (axis.count - 1) >> 1]));
  const places = [...held].map(([axis, node]) => {
    const unit = axis.unit === indexUnit ? '' : axis.unit;
    return axis.labels?.[node] ?? shownPlace({ ...axis, unit }, coordinate(axis, node)).trim();
  });
  const columns = description.columns.map((_, at) => columnValues(table, at));
  const layers = layersOf(description).filter(({ form }) => form !== 'imaginary');
  const drawn = layers.slice(0, view.form === 'image' ? 1 : mostCharts);
  const quantities = (some: readonly Layer[]): number =>
    new Set(some.map(({ parts }) => parts[0].real)).size;
  if (quantities(drawn) < quantities(layers))
    places.push(`${quantities(drawn)} of ${quantities(layers)} quantities`);
  const bands = drawn.map((layer, at): Band => ({
    title: at === 0 ? [title, ...places].join(', ') : '',
    view: { axes, held },
    layer,
    parts: layer.parts.map((part) => layerValues(layer.form, part, columns)),
  }));
  return bands.map((band) =>
    view.form === 'image'
      ? drawImageBand(band, view, font)
      : drawCurveBand(band, view, bands.length > 1, font),
  );
}

/** A picture of whatever a data file holds. Unlike `renderPng`, it refuses no table that has values. */
export function renderDataPng(given: readonly Table[], font: Uint8Array): Uint8Array {
  const tables = given.map(withName);
  const descriptions = tables.map(describeTable);
  if (tables.length === 1 && hasOwnFigure(descriptions[0])) return renderPng(tables, font);
  const letters = new Font(font);
  const filled = tables.filter((_, at) => nodeCount(descriptions[at].axes) > 0);
  return encodePng(...filled.flatMap((table) => drawAny(table, letters)));
}
