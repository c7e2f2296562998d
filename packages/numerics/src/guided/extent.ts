import { decibelsPerLossTangent, type Column, type Passage } from '@paraxial/core';
import { baseOf } from '../column.ts';
import { Changes, isSteady } from './changes.ts';

/** What a passage meets on its way. Depths are in metres. */
export interface Extent {
  /** A few columns that stand for the rest, the first for the start. */
  readonly columns: readonly Column[];
  /** The shallowest and the deepest base of the layers. */
  readonly shallowest: number;
  readonly deepest: number;
  /** Nothing that lies below this depth can be heard above it. */
  readonly audible: number;
  readonly deepestReceiver: number;
  /** The least range of any receiver. */
  readonly nearestReceiver: number;
  readonly mostLayers: number;
  /** Whether nothing changes with range. */
  readonly steady: boolean;
  readonly steepestSlope: number;
  /** How far an interface moves on slopes that are over `steepDegrees`. */
  readonly steepRise: number;
  /** ∫dr/depth over the sloping reaches, to which the number of bounces there is proportional. */
  readonly slopingDepths: number;
}

export const steepDegrees = 30;

const mostColumns = 12;

/** An echo that has lost this many nepers in the bottom, 80 dB, is not heard. */
const silence = 9.2;

/** The depth from which a vertical echo would be silent, or else the base of the layers. */
function audibleDepth(column: Column, omega: number): number {
  let loss = 0;
  for (const { depths, speeds, attenuations } of column.layers) {
    for (let knot = 1; depths[0] >= column.seabed && knot < depths.length; knot++) {
      const least = Math.min(attenuations[knot - 1], attenuations[knot]) / decibelsPerLossTangent;
      const rate = (2 * least * omega) / Math.max(speeds[knot - 1], speeds[knot]);
      const thickness = depths[knot] - depths[knot - 1];
      if (loss + rate * thickness > silence) return depths[knot - 1] + (silence - loss) / rate;
      loss += rate * thickness;
    }
  }
  return baseOf(column);
}

export function surveyExtent({ waveguide, frequency, start, end, arrays }: Passage): Extent {
  const omega = 2 * Math.PI * frequency;
  const { reaches } = waveguide;
  const stride = Math.ceil(reaches.filter((reach) => reach.start < end).length / mostColumns);
  const columns: Column[] = [];
  let [shallowest, deepest, audible, mostLayers] = [Infinity, 0, 0, 0];
  let [steepestSlope, steepRise, slopingDepths, met] = [0, 0, 0, 0];
  reaches.forEach((reach, index) => {
    const [from, to] = [
      Math.max(start, reach.start),
      Math.min(end, reaches[index + 1]?.start ?? end),
    ];
    if (from >= to) return;
    // All changes steadily within a reach, so its extremes are at its ends.
    const level = reach.slope === 0 && reach.speedRate === 0;
    const ends = (level ? [from] : [from, to - 1e-9 * (to - from)]).map((range) =>
      waveguide.column(range, frequency),
    );
    for (const column of ends) {
      shallowest = Math.min(shallowest, baseOf(column));
      deepest = Math.max(deepest, baseOf(column));
      audible = Math.max(audible, audibleDepth(column, omega));
      mostLayers = Math.max(mostLayers, column.layers.length);
    }
    if (met++ % stride === 0) columns.push(...ends);
    if (reach.slope === 0) return;
    steepestSlope = Math.max(steepestSlope, reach.slope);
    if (reach.slope > Math.tan((steepDegrees * Math.PI) / 180))
      steepRise += reach.slope * (to - from);
    const depth = (ends[0].seabed + ends[1].seabed) / 2;
    slopingDepths += (to - from) / Math.max(depth, waveguide.slowest / frequency);
  });
  let deepestReceiver = 0;
  for (const { depths } of arrays) {
    for (let at = 0; at < depths.length; at++)
      deepestReceiver = Math.max(deepestReceiver, depths[at]);
  }
  return {
    columns,
    shallowest,
    deepest,
    audible,
    deepestReceiver,
    nearestReceiver: arrays.reduce((least, { ranges }) => Math.min(least, ranges[0] ?? end), end),
    mostLayers,
    steady: isSteady(new Changes(reaches).between(start, end)),
    steepestSlope,
    steepRise,
    slopingDepths,
  };
}
