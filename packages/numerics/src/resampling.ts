import { coordinate, sameNodes, type Axis } from '@paraxial/core';

/** `linear` holds the edge values and never overshoots, for media; `sinc` is for wavefields. */
export type Interpolation = 'linear' | 'sinc';

export type Resampler = (source: ArrayLike<number>, target: Float32Array | Float64Array) => void;

/** Half the length of the windowed sinc, in cells. */
const sincRadius = 6;

/** Lanczos's windowed sinc: a band-limited spike at a distance in cells. */
export function windowedSinc(distance: number): number {
  const angle = Math.PI * Math.abs(distance);
  if (angle < 1e-9) return 1;
  if (angle >= Math.PI * sincRadius) return 0;
  return (sincRadius * Math.sin(angle) * Math.sin(angle / sincRadius)) / angle ** 2;
}

const triangle = (distance: number): number => Math.max(0, 1 - Math.abs(distance));

/**
 * Carries values from one axis to another by their coordinates. Where the target is coarser,
 * `linear` widens to average over its cells; `sinc` gives the values at its nodes.
 */
export function resampler(from: Axis, to: Axis, interpolation: Interpolation): Resampler {
  if (sameNodes(from, to)) return (source, target) => target.set(source);
  const linear = interpolation === 'linear';
  const width = linear ? Math.max(1, to.step / from.step) : 1;
  const radius = linear ? width : sincRadius;
  const taps = Math.ceil(2 * radius);
  const sources = new Int32Array(to.count * taps);
  const weights = new Float64Array(to.count * taps);
  for (let node = 0; node < to.count; node++) {
    const centre = (coordinate(to, node) - from.origin) / from.step;
    const first = Math.floor(centre - radius) + 1;
    let total = 0;
    for (let tap = 0; tap < taps; tap++) {
      const weight = (linear ? triangle : windowedSinc)((first + tap - centre) / width);
      sources[node * taps + tap] = Math.min(Math.max(first + tap, 0), from.count - 1);
      weights[node * taps + tap] = weight;
      total += weight;
    }
    for (let tap = 0; tap < taps; tap++) weights[node * taps + tap] /= total;
  }
  return (source, target) => {
    for (let node = 0, at = 0; node < to.count; node++) {
      let sum = 0;
      for (let tap = 0; tap < taps; tap++, at++) sum += weights[at] * source[sources[at]];
      target[node] = sum;
    }
  };
}
