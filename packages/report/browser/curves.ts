import { coordinates, keptNodes, rowSteps, valuesAt, type Samples } from '@paraxial/core';
import {
  curveColours,
  curveSpan,
  cellExtent,
  curveExtent,
  fewPoints,
  isUpright,
  type CurveView,
  type Layer,
} from '@paraxial/plot/looking';
import { inCss } from './colours.ts';
import { drawFrame, margin, pixelOf, within, type Context, type Side } from './frame.ts';
import type { Reading, Scenery } from './stage.ts';
import { sideAlong, type Subject } from './subject.ts';
import { inWords, nearestNode, nodeInWords, unpacked } from './values.ts';

export interface Curve {
  readonly label: string;
  readonly colour: string;
  /** Once the colours have run out. */
  readonly dashes: readonly number[];
  /** Observations are points alone. */
  readonly isJoined: boolean;
  readonly values: Samples;
}

const dashings = [[], [7, 4], [2, 3]];

/** The curves are told apart by run, or else by part, or else by the view's short axis. */
export function seriesOf({ runs, layer }: Subject, view: CurveView): number | undefined {
  return runs.length > 1 || layer.parts.length > 1 ? undefined : view.series;
}

export function curvesOf(subject: Subject, view: CurveView): Curve[] {
  const { figure, layer, runs, held, showsDifference } = subject;
  const { axes } = figure;
  const [series, steps] = [seriesOf(subject, view), rowSteps(axes)];
  const members =
    series === undefined
      ? [held]
      : keptNodes(axes[series].count, 1).map((node) => held.with(series, node));
  const drawn = [...figure.runs.keys()].flatMap((run) =>
    layer.parts.flatMap((part) => members.map((nodes) => ({ run, part, nodes }))),
  );
  return drawn.flatMap(({ run, part, nodes }, at) => {
    if (showsDifference && run === subject.pair[0]) return [];
    const all = showsDifference ? subject.difference(run, part) : subject.values(run, part);
    const offsets = axes.map(({ count }, axis) =>
      (axis === view.along ? keptNodes(count, 1) : [nodes[axis]]).map((node) => node * steps[axis]),
    );
    const words = [
      runs.length > 1 && runs[run],
      layer.parts.length > 1 && part.label,
      series !== undefined && `${axes[series].name} ${nodeInWords(axes[series], nodes[series])}`,
    ];
    return {
      label: words.filter(Boolean).join(', ') || layer.title,
      colour: inCss(curveColours[at % curveColours.length]),
      dashes: dashings[Math.floor(at / curveColours.length) % dashings.length],
      isJoined: part.label !== 'observed',
      values: valuesAt(all, offsets),
    };
  });
}

/** Whether a line comes to a node from the one before. A search's descents are apart, and its scan is points. */
function joinsOf({ figure }: Subject): (node: number) => boolean {
  const [descents, bands] = ['descent', 'frequencies'].map((wanted) => {
    const column = figure.runs[0][figure.columns.findIndex(({ name }) => name === wanted)];
    return column && unpacked(column);
  });
  if (!descents || !bands || figure.runs.length > 1) return () => true;
  return (node) =>
    descents[node] > 0 && descents[node] === descents[node - 1] && bands[node] === bands[node - 1];
}

function drawCurve(
  context: Context,
  { colour, dashes, isJoined }: Curve,
  points: readonly (readonly [number, number])[],
  joins: (node: number) => boolean,
): void {
  const exists = (node: number): boolean => Number.isFinite(points[node]?.[0] + points[node]?.[1]);
  const isLinked = (node: number): boolean =>
    isJoined && exists(node - 1) && exists(node) && joins(node);
  const [line, marks] = [new Path2D(), new Path2D()];
  points.forEach(([x, y], node) => {
    if (!exists(node)) return;
    if (isLinked(node)) line.lineTo(x, y);
    else line.moveTo(x, y);
    if (points.length > fewPoints && (isLinked(node) || isLinked(node + 1))) return;
    marks.moveTo(x, y);
    marks.arc(x, y, isJoined ? 2.5 : 3.5, 0, 2 * Math.PI);
  });
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: 1.5 });
  context.lineJoin = 'round';
  context.setLineDash(dashes);
  context.stroke(line);
  context.fill(marks);
}

export function curveScenery(
  subject: Subject,
  view: CurveView,
  curves: readonly Curve[],
  layers: readonly Layer[],
): Scenery {
  const { figure, quantity, caption, held } = subject;
  const axis = figure.axes[view.along];
  const chart = subject.showsDifference ? undefined : figure.chart;
  const logarithmic = chart?.logarithmic ?? quantity.name === 'cost';
  const [least, most] = [chart?.low ?? -Infinity, chart?.high ?? Infinity];
  const all = curves.map(({ values }) =>
    values.map((value) => Math.max(least, Math.min(most, value))),
  );
  const fitted = curveSpan(all, quantity, logarithmic);
  const [bottom, top] = [chart?.low ?? fitted.low, chart?.high ?? fitted.high];
  const upright = isUpright(axis);
  // Across the page, values rise to the right.
  const [low, high] = upright ? [Math.min(bottom, top), Math.max(bottom, top)] : [top, bottom];
  const ofValues: Side = { low, high, logarithmic, quantity: caption };
  // A logarithmic axis has no room below its first node.
  const extent = chart?.logarithmic ? cellExtent({ ...axis, step: 0 }) : curveExtent(axis);
  const ofNodes = { ...sideAlong(axis, extent), logarithmic: chart?.logarithmic };
  const [places, joins] = [coordinates(axis), joinsOf(subject)];
  return {
    across: upright ? ofValues : ofNodes,
    down: upright ? ofNodes : ofValues,
    boxFor(width) {
      const room = Math.max(100, width - margin.left - 30);
      return {
        ...margin,
        width: upright ? Math.min(room, 620) : room,
        height: upright ? 460 : 340,
      };
    },
    draw(context, frame) {
      drawFrame(context, frame, true);
      within(context, frame, () => {
        for (const curve of curves) {
          const points = places.map((place, node) =>
            upright
              ? pixelOf(frame, curve.values[node], place)
              : pixelOf(frame, place, curve.values[node]),
          );
          drawCurve(context, curve, points, joins);
        }
      });
    },
    read(across, down) {
      const node = nearestNode(axis, upright ? down : across);
      const [nodes, series] = [held.with(view.along, node), seriesOf(subject, view)];
      return [
        ...subject.place(nodes, series),
        ...curves.map(({ label, values, colour }): Reading => {
          return [label, inWords(values[node], quantity.unit), colour];
        }),
        ...(series === undefined ? subject.context(nodes, layers) : []),
      ];
    },
  };
}
