import {
  coordinate,
  lastCoordinate,
  rowsInWater,
  type Axis,
  type Quantity,
  type Samples,
  type TableDescription,
} from '@paraxial/core';
import { chooseColourScale, type ColourScale } from '../colour-scale.ts';
import { chooseMapColours } from '../maps/colours.ts';
import { lossSpan, sampleOfLosses, type Span } from '../ocean/scales.ts';

export type { Span };

const isLoss = ({ name, unit }: Quantity): boolean => unit === 'dB' && name !== 'difference';

/** The colours of an image of this quantity. Loss is judged by the water. */
export function imageScale(
  values: Samples,
  quantity: Quantity,
  place: Pick<TableDescription, 'axes' | 'scene'>,
): ColourScale {
  if (quantity.unit === 'dB') {
    const isWet = rowsInWater(place);
    const wet = place.scene ? values.filter((_, row) => isWet(row)) : values;
    return chooseMapColours([wet.length > 0 ? wet : values], quantity).scale;
  }
  if (quantity.name === 'phase') return spanning(180);
  if (quantity.name === 'correlation') return spanning(1);
  return chooseColourScale(values, quantity.name === 'difference' ? 'real' : quantity.name);
}

function spanning(limit: number): ColourScale {
  return chooseColourScale(Float32Array.of(-limit, limit), 'real');
}

/**
 * From the value at the bottom of a chart to that at its top. Loss and depth increase downwards.
 * A logarithmic scale takes in the positive values.
 */
export function curveSpan(
  curves: readonly Samples[],
  quantity: Quantity,
  logarithmic: boolean = false,
): Span {
  if (isLoss(quantity)) {
    // The deepest nulls of a long curve may run off the chart.
    const share = { low: 0, high: curves[0].length > 200 ? 0.997 : 1 };
    const sample = curves.flatMap((curve) => sampleOfLosses(curve));
    const { low, high } = lossSpan(sample, share, 120);
    return { low: high, high: low };
  }
  let [least, most] = [Infinity, -Infinity];
  for (const curve of curves) {
    for (const value of curve) {
      if (!Number.isFinite(value) || (logarithmic && value <= 0)) continue;
      [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
  }
  if (least > most) [least, most] = [1, 1];
  if (logarithmic) return { low: least / 1.5, high: most * 1.5 };
  const border = 0.05 * (most - least > 1e-9 * Math.abs(most) ? most - least : Math.abs(most) || 1);
  const [low, high] = [least - border, most + border];
  return /^(seabed_)?depth$/.test(quantity.name) ? { low: high, high: low } : { low, high };
}

/** A rising axis as an image shows it: each node is a cell, unless the nodes are uneven. */
export function cellExtent(axis: Axis): Span {
  const overhang = axis.nodes ? 0 : axis.step / 2;
  return { low: coordinate(axis, 0) - overhang, high: lastCoordinate(axis) + overhang };
}

/** A curve with no more points than this has them marked. */
export const fewPoints = 40;

/** A rising axis as a chart shows it, with room for the marks at its ends. */
export function curveExtent(axis: Axis): Span {
  if (axis.labels || axis.count === 1)
    return cellExtent({ ...axis, nodes: undefined, origin: coordinate(axis, 0) });
  const [low, high] = [coordinate(axis, 0), lastCoordinate(axis)];
  const overhang = axis.count <= fewPoints ? 0.015 * (high - low) : 0;
  return { low: low - overhang, high: high + overhang };
}
