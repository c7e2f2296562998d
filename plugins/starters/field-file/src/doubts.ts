import { baseOf, fluidAt, shown, type Column } from 'paraxial/plugin';
import type { Samples } from './samples.ts';

/** Of the peak's amplitude: −30 dB. */
const strong = 0.03;

/** With fewer, a wave at 30° to the horizontal has under six samples in its vertical period. */
const samplesPerWavelength = 3;

function speedAt(column: Column, depth: number): number {
  const base = baseOf(column);
  if (depth >= base && column.halfspace) return column.halfspace.speed;
  return column.layers.length > 0 ? fluidAt(column, Math.min(depth, base)).speed : Infinity;
}

/** A warning if the samples are too far apart anywhere that the field is strong. */
export function coarseness(samples: Samples, column: Column): string | undefined {
  const { frequency, depths } = samples;
  const levels = levelsOf(samples);
  for (const [at, depth] of depths.entries()) {
    const above = depths[at - 1] ?? 0;
    const allowed = speedAt(column, (above + depth) / 2) / frequency / samplesPerWavelength;
    if (depth - above <= allowed * 1.001 || Math.max(levels[at], levels[at - 1] ?? 0) < strong)
      continue;
    return (
      `The starting field at ${shown(frequency)} Hz has no sample between ${shown(above)} and ` +
      `${shown(depth)} m, so steep waves will be wrong. Sample it every ${shown(allowed, 2)} m or closer.`
    );
  }
  return undefined;
}

/** A warning if the field is still strong at its last depths, and the waveguide goes on below. */
export function truncation(samples: Samples, column: Column): string | undefined {
  const deepest = samples.depths.at(-1)!;
  if (column.halfspace === undefined && deepest >= baseOf(column)) return undefined;
  // The last sample alone may lie in a null.
  const level = Math.max(...levelsOf(samples).slice(-2));
  if (level < strong) return undefined;
  return (
    `The starting field at ${shown(samples.frequency)} Hz ends at ${shown(deepest)} m, where it is ` +
    `only ${shown(Math.abs(20 * Math.log10(level)), 2)} dB below its peak. It is taken as zero ` +
    'below, and the cut radiates. Extend it to where it has died away.'
  );
}

/** Each sample's amplitude, over the greatest. */
function levelsOf({ real, imaginary }: Samples): number[] {
  const sizes = real.map((part, at) => Math.hypot(part, imaginary[at]));
  const peak = sizes.reduce((most, size) => Math.max(most, size));
  return sizes.map((size) => size / peak);
}
