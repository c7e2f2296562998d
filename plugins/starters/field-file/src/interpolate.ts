import type { Column, ComplexArray } from 'paraxial/plugin';
import type { Samples } from './samples.ts';

/** Samples in each polynomial, which is then of the fifth degree. */
const stencil = 6;

/** How many of the rising `depths` lie above a depth, counting one at it if `inclusive`. */
function countAbove(depths: readonly number[], depth: number, inclusive: boolean): number {
  let [low, high] = [0, depths.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (depths[middle] < depth || (inclusive && depths[middle] === depth)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The depths at which density jumps. Pressure is continuous there, but its slope is not. */
export function kinksOf({ layers, halfspace }: Column): number[] {
  return layers.flatMap(({ depths, densities }, index) => {
    const below = layers[index + 1]?.densities[0] ?? halfspace?.density;
    const last = depths.length - 1;
    return below === undefined || below === densities[last] ? [] : [depths[last]];
  });
}

/** A field that starts below the surface is taken to vanish there. */
function fromSurface(samples: Samples): Samples {
  if (samples.depths[0] === 0) return samples;
  const [depths, real, imaginary] = [samples.depths, samples.real, samples.imaginary].map(
    (list) => [0, ...list],
  );
  return { ...samples, depths, real, imaginary };
}

/** Local Lagrange interpolation, from the samples on the same side of every kink. */
export function interpolate(
  samples: Samples,
  kinks: readonly number[],
  wanted: Float64Array,
): ComplexArray {
  const { depths, real, imaginary } = fromSurface(samples);
  const field = {
    real: new Float64Array(wanted.length),
    imaginary: new Float64Array(wanted.length),
  };
  wanted.forEach((depth, index) => {
    if (depth > depths.at(-1)!) return;
    const layer = countAbove(kinks, depth, false);
    let first = countAbove(depths, kinks[layer - 1] ?? 0, false);
    let end = countAbove(depths, kinks[layer] ?? Infinity, true);
    let count = Math.min(stencil, end - first);
    // A layer too thin to hold a parabola's samples takes a straight line through its neighbours.
    if (count < 3) [first, end, count] = [0, depths.length, 2];
    const centred = countAbove(depths, depth, true) - Math.ceil(count / 2);
    const start = Math.max(first, Math.min(end - count, centred));
    for (let node = start; node < start + count; node++) {
      let weight = 1;
      for (let other = start; other < start + count; other++) {
        if (other !== node) weight *= (depth - depths[other]) / (depths[node] - depths[other]);
      }
      field.real[index] += weight * real[node];
      field.imaginary[index] += weight * imaginary[node];
    }
  });
  return field;
}
