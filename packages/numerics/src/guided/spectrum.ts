import { decibelsPerLossTangent, type Column, type Material, type Passage } from '@paraxial/core';
import { fluidAt, fluidBelow } from '../column.ts';
import type { ComplexValue } from '../complex-value.ts';
import { squaredWavenumber } from './assembly.ts';
import type { Extent } from './extent.ts';

/** Which waves of one frequency matter, and how far. Wavenumbers are in rad/m. */
export interface Spectrum {
  /** The largest anywhere. */
  readonly most: number;
  /** The largest in the water, from which angles are counted; and the water's mean at the start. */
  readonly water: number;
  readonly meanWater: number;
  /** The water's mean depth, and the range to be covered, in metres. */
  readonly depth: number;
  readonly span: number;
  /** The steepest grazing angle, in degrees, that lasts the whole way over a level seabed. */
  readonly trapped: number;
  /** The same, after a reflection from the steepest slope. */
  readonly steepened: number;
  /** About how often a wave at that angle meets the seabed. */
  readonly bounces: number;
  /** Metres after which a wave at this grazing angle, in degrees, no longer counts; at most `span`. */
  lifetime(degrees: number): number;
}

export const radiansPerDegree = Math.PI / 180;

/** Rays are not sharp: a wave this many degrees beyond the last that is trapped is still kept. */
const spareDegrees = 5;

/** A wall traps every angle, but little sound travels more steeply than this many degrees. */
const steepestTrapped = 75;

/**
 * How far a plane wave goes before it has lost `nepers`, as it bounces between the surface and
 * whichever interface keeps it longest. One that is turned or totally reflected never fades.
 */
function rayLifetime(column: Column, omega: number, along: number, nepers: number): number {
  let [distance, loss, longest] = [0, 0, 0];
  const admittance = (material: Material): ComplexValue =>
    squaredWavenumber(material, omega)
      .minus(along ** 2)
      .squareRoot()
      .over(material.density);
  for (const { depths, speeds, attenuations } of column.layers) {
    let before = 0;
    for (let knot = 0; knot < depths.length; knot++) {
      const k = omega / speeds[knot];
      if (k <= along) return Infinity;
      const across = Math.sqrt(k * k - along * along);
      if (knot > 0) {
        const path = (4 * (depths[knot] - depths[knot - 1])) / (across + before);
        distance += along * path;
        loss +=
          (k * k * path * Math.min(attenuations[knot], attenuations[knot - 1])) /
          decibelsPerLossTangent;
        if (loss > nepers) return longest;
        // A gradient within a layer reflects too, by no more than a jump of its size would.
        const returned = Math.abs(across - before) / (across + before);
        longest = Math.max(
          longest,
          distance * Math.max(0, (nepers - loss) / (loss - Math.log(returned))),
        );
      }
      before = across;
    }
    const base = depths[depths.length - 1];
    const [above, below] = [fluidAt(column, base), fluidBelow(column, base)].map(admittance);
    const reflection = above.minus(below).over(above.plus(below)).modulus();
    longest = Math.max(
      longest,
      distance * (nepers / Math.max(0, loss - Math.log(reflection)) + (reflection > 1e-3 ? 1 : 0)),
    );
  }
  return column.halfspace && omega / column.halfspace.speed > along ? longest : Infinity;
}

function waterWavenumbers(
  { layers, seabed }: Column,
  omega: number,
): { most: number; mean: number } {
  let [most, sum] = [0, 0];
  for (const { depths, speeds } of layers.filter((layer) => layer.depths[0] < seabed)) {
    for (let knot = 1; knot < depths.length; knot++) {
      const [upper, lower] = [omega / speeds[knot - 1], omega / speeds[knot]];
      most = Math.max(most, upper, lower);
      sum += ((upper + lower) / 2) * (depths[knot] - depths[knot - 1]);
    }
  }
  return { most, mean: sum / seabed };
}

/** `error` is the relative amplitude that may be neglected. */
export function surveySpectrum(passage: Passage, extent: Extent, error: number): Spectrum {
  const { waveguide, launch, floor } = passage;
  const { columns, deepestReceiver, steepestSlope } = extent;
  const omega = 2 * Math.PI * passage.frequency;
  const [most, span] = [omega / waveguide.slowest, passage.end - passage.start];
  const waters = columns.map((column) => waterWavenumbers(column, omega));
  const water = Math.max(...waters.map((one) => one.most)) || most;
  const rise = deepestReceiver + (launch.form === 'point' ? launch.depth : launch.deepest);
  const nepers = Math.max(2, Math.log(1 / error));

  const lifetimes = new Float64Array(91);
  for (let degrees = 89; degrees >= 0; degrees--) {
    const angle = degrees * radiansPerDegree;
    // The path by the surface to the deepest receiver, and the spread of a beam by diffraction.
    let longest = Math.max(
      lifetimes[degrees + 1],
      (1.5 * rise) / Math.tan(angle),
      100 / (water * angle ** 2),
    );
    for (const column of columns) {
      if (longest >= span) break;
      const bounced =
        floor.form === 'wall'
          ? Infinity
          : rayLifetime(column, omega, water * Math.cos(angle), nepers);
      longest = Math.max(longest, bounced);
    }
    lifetimes[degrees] = Math.min(longest, span);
  }
  // Each reflection from a rising seabed steepens a ray by twice the slope.
  const turn = (2 * Math.atan(steepestSlope)) / radiansPerDegree;
  const trapped = Math.min(steepestTrapped, lifetimes.lastIndexOf(span) + 1);
  const depth = columns.reduce((sum, { seabed }) => sum + seabed, 0) / columns.length;
  return {
    most,
    water,
    depth,
    meanWater: waters[0].mean || water,
    span,
    trapped,
    steepened: Math.min(steepestTrapped, trapped + turn),
    bounces: (span * Math.tan(trapped * radiansPerDegree)) / (2 * Math.max(depth, 1 / water)),
    lifetime: (degrees) =>
      degrees - turn <= trapped + spareDegrees ? span : lifetimes[Math.floor(degrees - turn - 1)],
  };
}
