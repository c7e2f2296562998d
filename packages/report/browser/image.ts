import type { Samples } from '@paraxial/core';
import {
  curveSpan,
  cellExtent,
  imageScale,
  pointsNorth,
  type Colour,
  type ImageView,
  type Layer,
  type Span,
} from '@paraxial/plot/looking';
import { tickStep } from 'd3-array';
import { colourMaps, inCss, velocityColours, withGain } from './colours.ts';
import { drawColourBar, drawFrame, margin, pixelOf, within } from './frame.ts';
import type { Box, Context, Frame } from './frame.ts';
import { chartSeabed, drawScene, drawSource, drawWipe, mix, shadeOf } from './overlays.ts';
import { rasterOf, type Source } from './raster.ts';
import type { Reading, Scenery } from './stage.ts';
import { sideAlong, type Subject } from './subject.ts';
import { inWords, nearestNode, nodesIn, rowAt, unpacked } from './values.ts';

/** What the reader has chosen for images. */
export interface Look {
  /** In dB. */
  gain: number;
  colourMap: number;
  /** The velocity's opacity, from 0 to 1. */
  overlay: number;
  /** A share of the frame's width. */
  wipe: number;
}

/** Of a node with no value. It is in none of the maps. */
const blank: Colour = [214, 220, 228];
/** In pixels. */
const [shortest, tallest, barWidth, barRoom] = [280, 620, 14, 88];

/** To scale where both sides have one unit and the shape allows. `aspect` is height over width. */
function boxOf(room: number, aspect: number | undefined, isPlan: boolean): Box {
  const wanted = room * (aspect ?? 0.55);
  const height = Math.round(Math.max(isPlan ? 120 : shortest, Math.min(tallest, wanted)));
  const width = Math.round(aspect ? Math.min(room, Math.max(height / aspect, 240)) : room);
  return { left: margin.left, top: margin.top, width, height };
}

function coloured(
  size: Box,
  rasters: Float64Array[],
  split: number,
  span: Span,
  colours: readonly Colour[],
) {
  const image = new ImageData(size.width, size.height);
  image.data.fill(255);
  for (let pixel = 0; pixel < rasters[0].length; pixel++) {
    const value = rasters[pixel % size.width < split ? 0 : rasters.length - 1][pixel];
    const colour = Number.isNaN(value) ? blank : colours[shadeOf(value, span, colours.length)];
    mix(image.data, pixel, colour, 1);
  }
  return image;
}

/** The interval between a map's contours of depth, in metres, if it has a seabed. */
export function contourInterval(subject: Subject): number | undefined {
  const { columns, runs } = subject.figure;
  const column = columns.findIndex(({ name }) => name === 'seabed_depth');
  if (column < 0) return undefined;
  return subject.once(['contours'], () => {
    const { low, high } = curveSpan([unpacked(runs[0][column])], { name: '', unit: '' });
    return tickStep(Math.max(0, low), Math.max(1, high), 8);
  });
}

export function imageScenery(
  subject: Subject,
  view: ImageView,
  look: Look,
  layers: readonly Layer[],
): Scenery {
  const { figure, layer, medium, held, runs, pair, quantity, caption } = subject;
  const { axes, scene } = figure;
  const [across, down] = [axes[view.across], axes[view.down]];
  const isPlan = pointsNorth(down);
  const [wide, deep] = [cellExtent(across), cellExtent(down)];
  const isWiped = runs.length > 1 && !subject.showsDifference;
  let shown: Samples[] = [subject.values(0)];
  if (runs.length > 1)
    shown = isWiped ? pair.map((run) => subject.values(run)) : [subject.difference(pair[1])];
  // Both sides of a wipe have the reference's scale.
  const scale = subject.once(['scale', quantity, isWiped ? pair[0] : pair], () =>
    imageScale(shown[0], quantity, figure),
  );
  const span = withGain(scale, look.gain, scale.low > scale.high);
  const colours = colourMaps[look.colourMap].colours ?? scale.colours;
  const tint = look.overlay > 0 ? medium : undefined;
  const interval = isPlan ? contourInterval(subject) : undefined;
  const own = (values: Samples): Source => ({ axes, values, held, ...view });

  function paint(context: Context, frame: Frame): void {
    const [left, top, width, height] = [frame.left, frame.top, frame.width, frame.height].map(
      (length) => Math.round(length * devicePixelRatio),
    );
    const size = { left, top, width, height };
    const smooth = layer.form !== 'phase';
    const rasters = shown.map((values) => rasterOf(own(values), frame, size, smooth));
    const image = coloured(size, rasters, look.wipe * width, span, colours);
    const bar = { ...frame, left: frame.left + frame.width + 14, width: barWidth };
    drawColourBar(context, bar, { ...span, quantity: caption }, colours.map(inCss));
    if (tint) {
      const values = unpacked(tint.values);
      const speeds = subject.once(['speeds'], () => curveSpan([values], tint));
      const [sideways, downwards] = [across, down].map(({ name }) =>
        tint.axes.findIndex((axis) => axis.name === name),
      );
      const nodes = nodesIn(tint, axes, held);
      const source = { axes: tint.axes, values, held: nodes, across: sideways, down: downwards };
      rasterOf(source, frame, size, true).forEach((speed, pixel) => {
        const colour = velocityColours[shadeOf(speed, speeds, velocityColours.length)];
        mix(image.data, pixel, colour, look.overlay);
      });
      const beside = { ...bar, left: bar.left + barRoom };
      drawColourBar(context, beside, { ...speeds, quantity: tint }, velocityColours.map(inCss));
    }
    if (interval) {
      const column = figure.columns.findIndex(({ name }) => name === 'seabed_depth');
      const depths = rasterOf(own(unpacked(figure.runs[0][column])), frame, size, true);
      chartSeabed(image, depths, interval);
    }
    context.putImageData(image, left, top);
  }

  return {
    across: sideAlong(across, wide),
    down: sideAlong(down, isPlan ? { low: deep.high, high: deep.low } : deep),
    boxFor(width) {
      const room = Math.max(100, width - margin.left - margin.right - (medium ? barRoom : 0));
      // A sea is far longer than it is deep, and an index has no length.
      const hasScale =
        across.unit === down.unit && /^(m|deg)$/.test(down.unit) && down.name !== 'depth';
      const isGather = ['offset', 'angle'].includes(across.name);
      const aspect = (deep.high - deep.low) / (wide.high - wide.low);
      return boxOf(room, isGather ? 1.4 : hasScale ? aspect : undefined, isPlan);
    },
    draw(context, frame) {
      paint(context, frame);
      drawFrame(context, frame, false);
      within(context, frame, () => {
        if (scene && across.name === 'range' && down.name === 'depth')
          drawScene(context, frame, scene);
        if (interval) drawSource(context, pixelOf(frame, 0, 0));
        if (isWiped) drawWipe(context, frame, look.wipe, [runs[pair[0]], runs[pair[1]]]);
      });
    },
    read(sideways, downwards) {
      const nodes = held
        .with(view.across, nearestNode(across, sideways))
        .with(view.down, nearestNode(down, downwards));
      const at = (values: Samples): string => inWords(values[rowAt(axes, nodes)], layer.unit);
      const values: Reading[] =
        runs.length > 1
          ? [
              ...pair.map((run): Reading => [runs[run], at(subject.values(run))]),
              ['difference', at(subject.difference(pair[1]))],
            ]
          : [[layer.title, at(shown[0])]];
      return [...subject.place(nodes), ...values, ...subject.context(nodes, layers)];
    },
    wipe: isWiped
      ? {
          get share() {
            return look.wipe;
          },
          move: (share) => void (look.wipe = share),
        }
      : undefined,
  };
}
