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
  readonly mostKnots: number;
  /** Whether nothing changes with range. */
  readonly steady: boolean;
  readonly steepestSlope: number;
  /** How far an interface moves at cliffs, and on slopes that are over `steepDegrees`. */
  readonly steepRise: number;
  /** ∫dr/depth over the sloping reaches, to which the number of bounces there is proportional. */
  readonly slopingDepths: number;
}

export const steepDegrees = 30;

const mostColumns = 12;

/** An echo is not heard in the water after a loss of 80 dB, nor in the seabed after 40 dB. In nepers. */
const silence = { water: 9.2, seabed: 4.6 };

/** The depth whose vertical echo has lost `nepers` on its way from `top` and back, or else the base of the layers. */
function echoDepth(column: Column, omega: number, top: number, nepers: number): number {
  let loss = 0;
  for (const { depths, speeds, attenuations } of column.layers) {
    for (let knot = 1; knot < depths.length; knot++) {
      const from = Math.max(top, depths[knot - 1]);
      if (from >= depths[knot]) continue;
      const least = Math.min(attenuations[knot - 1], attenuations[knot]) / decibelsPerLossTangent;
      const rate = (2 * least * omega) / Math.max(speeds[knot - 1], speeds[knot]);
      if (loss + rate * (depths[knot] - from) > nepers) return from + (nepers - loss) / rate;
      loss += rate * (depths[knot] - from);
    }
  }
  return baseOf(column);
}

export function surveyExtent({
  waveguide,
  frequency,
  launch,
  start,
  end,
  arrays,
}: Passage): Extent {
  const omega = 2 * Math.PI * frequency;
  const { reaches } = waveguide;
  let deepestReceiver = 0;
  for (const { depths } of arrays) {
    for (let at = 0; at < depths.length; at++)
      deepestReceiver = Math.max(deepestReceiver, depths[at]);
  }
  const deepestHeard = Math.max(deepestReceiver, launch.form === 'point' ? launch.depth : 0);
  const stride = Math.ceil(reaches.filter((reach) => reach.start < end).length / mostColumns);
  const columns: Column[] = [];
  let [shallowest, deepest, audible, mostKnots] = [Infinity, 0, 0, 0];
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
      audible = Math.max(
        audible,
        echoDepth(column, omega, column.seabed, silence.water),
        echoDepth(column, omega, deepestHeard, silence.seabed),
      );
      mostKnots = Math.max(
        mostKnots,
        column.layers.reduce((sum, { depths }) => sum + depths.length, 0),
      );
    }
    if (reach.abrupt && from > start) {
      steepRise += Math.abs(
        ends[0].seabed - waveguide.column(from * (1 - 1e-12), frequency).seabed,
      );
    }
    if (met++ % stride === 0) columns.push(...ends);
    if (reach.slope === 0) return;
    steepestSlope = Math.max(steepestSlope, reach.slope);
    if (reach.slope > Math.tan((steepDegrees * Math.PI) / 180))
      steepRise += reach.slope * (to - from);
    const depth = (ends[0].seabed + ends[1].seabed) / 2;
    slopingDepths += (to - from) / Math.max(depth, waveguide.slowest / frequency);
  });
  return {
    columns,
    shallowest,
    deepest,
    audible,
    deepestReceiver,
    nearestReceiver: arrays.reduce((least, { ranges }) => Math.min(least, ranges[0] ?? end), end),
    mostKnots,
    steady: isSteady(new Changes(reaches).between(start, end)),
    steepestSlope,
    steepRise,
    slopingDepths,
  };
}
