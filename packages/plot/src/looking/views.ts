import type { Axis, TableDescription } from '@paraxial/core';

/** Axes are given by their places in the table. Any others are each held at one node. */
export interface ImageView {
  readonly form: 'image';
  readonly down: number;
  readonly across: number;
}

export interface CurveView {
  readonly form: 'curves';
  readonly along: number;
  /** A short axis that has a curve for each of its nodes. */
  readonly series?: number;
}

export type TableView = ImageView | CurveView;

/** As many as there are colours for curves. */
const mostSeries = 6;

/** In falling order of their claim to run down an image, and then across it. */
const downwards = ['t', 'reduced_time', 'time', 'sample', 'z', 'y', 'latitude', 'depth'];
const sideways = ['offset', 'angle', 'trace', 'x', 'longitude', 'range'];

/** Whether the axis rises up the page, as on a map. */
export const pointsNorth = ({ name }: Axis): boolean => name === 'y' || name === 'latitude';

/** Whether a curve along the axis runs down the page. */
export const isUpright = ({ name }: Axis): boolean => name === 'z' || name === 'depth';

/** The ways to look at a table, the most telling first. A table of one node has none. */
export function viewsOf({
  axes,
  name,
  columns,
}: Pick<TableDescription, 'axes' | 'name' | 'columns'>): TableView[] {
  const varying = [...axes.keys()].filter((at) => axes[at].count > 1);
  if (varying.length === 0) return [];
  const named = (names: readonly string[]): number[] =>
    names.flatMap((wanted) => varying.filter((at) => axes[at].name === wanted));
  const curvesAlong = (along: number): CurveView => ({
    form: 'curves',
    along,
    series: varying.findLast((at) => at !== along && axes[at].count <= mostSeries),
  });
  if (varying.length === 1) return [curvesAlong(varying[0])];

  const down = named(downwards)[0] ?? varying[0];
  const others = [...new Set([...named(sideways), ...varying.toReversed()])].filter(
    (at) => at !== down,
  );
  const isPlan = pointsNorth(axes[down]);
  const pairs = others.slice(0, isPlan ? 1 : 2).map((across) => [down, across]);
  // The plan of a cube, whose axes may have no names.
  const [y, x] = named(['y', 'x']).length === 2 ? named(['y', 'x']) : [others[1], others[0]];
  const isCube = axes[x]?.name === 'x' ? axes[y]?.name === 'y' : named(sideways).length === 0;
  if (!isPlan && y !== undefined && isCube) pairs.push([y, x]);
  const images = pairs.map(([one, other]): TableView => ({
    form: 'image',
    down: one,
    across: other,
  }));

  const [first] = others;
  const isLine = name?.startsWith('line') || columns.some((each) => each.name === 'observed_re');
  const isSparse = Math.min(axes[down].count, axes[first].count) <= mostSeries;
  const prefersAcross =
    axes[first].count > axes[down].count && (axes[first].name === 'range' || isSparse);
  const curves = (prefersAcross ? [first, down] : [down, first]).map(curvesAlong);
  const readsAsCurves = (isLine || isSparse) && !isPlan && !axes[down].labels;
  return readsAsCurves ? [...curves, ...images] : [...images, ...curves];
}
