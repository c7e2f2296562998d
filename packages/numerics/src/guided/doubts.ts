import { InputError, shown, type Passage, type PropagatorTraits } from '@paraxial/core';
import { fluidBelow } from '../column.ts';
import { steepDegrees, type Extent } from './extent.ts';
import { tolerableExcess, type RouteSummary } from './route.ts';
import { radiansPerDegree, type Spectrum } from './spectrum.ts';

/** A boundary with a memory knows one half-space, for the whole march. */
export function requireSteadyExterior(
  { columns, audible, deepest }: Extent,
  floorDepth: number,
): void {
  const materials = new Set(
    columns.map((column) => JSON.stringify(fluidBelow(column, floorDepth))),
  );
  if (materials.size === 1 || audible < deepest) return;
  throw new InputError({
    problem: 'the half-space changes with range, and a non-local boundary needs it constant',
    cure: 'Use the boundary pml.',
  });
}

/** `wavenumber` is the water's. */
export function requireTwoPoints(depthStep: number, wavenumber: number, setting: string): void {
  if (depthStep * wavenumber <= Math.PI) return;
  throw new InputError({
    problem: `${setting} is ${shown(depthStep)} m, which is over half of the wavelength, ${shown((2 * Math.PI) / wavenumber, 3)} m`,
    cure: 'Leave it out, or make it a sixth of the wavelength or less.',
  });
}

export function depthStepWarnings({ waveguide, frequency }: Passage, depthStep: number): string[] {
  const points = waveguide.slowest / frequency / depthStep;
  if (points >= 3) return [];
  return [
    `At ${shown(frequency, 4)} Hz the depth step gives ${shown(points, 2)} points per wavelength, and below 3 ` +
      'the result means little. Leave depthStep out, or make it smaller.',
  ];
}

/** A scheme that corrects for the speed after each step needs steps in which that correction is small. */
export function lensWarnings({ waveguide, frequency }: Passage, rangeStep: number): string[] {
  const longest = 0.5 / (2 * Math.PI * frequency * (1 / waveguide.slowest - 1 / waveguide.fastest));
  if (rangeStep <= Math.max(longest, waveguide.slowest / frequency / 2)) return [];
  return [
    `At ${shown(frequency, 4)} Hz a range step of ${shown(rangeStep)} m is too long for this contrast in speed. ` +
      'Leave environment.grid out, or measure the effect with --check.',
  ];
}

/** A small error in kr, of no account in a migration, can add up to radians over an ocean's range. */
export function equationWarnings(
  { frequency }: Passage,
  { water, span, trapped }: Spectrum,
  dispersion: PropagatorTraits['dispersion'],
): string[] {
  const degrees = Math.round(0.6 * trapped);
  const angle = degrees * radiansPerDegree;
  const radians =
    water * span * Math.abs(dispersion({ sine: Math.sin(angle), contrast: 1 }) - Math.cos(angle));
  if (radians < 0.5) return [];
  return [
    `At ${shown(frequency, 4)} Hz the propagator's equation puts sound at ${degrees}° out of phase by ${shown(radians, 2)} radians ` +
      'over this range, and --check cannot see that. Choose a more exact equation or propagator.',
  ];
}

export function slopeWarnings({ waveguide, frequency }: Passage, { steepRise }: Extent): string[] {
  if (steepRise <= waveguide.slowest / frequency) return [];
  return [
    `The seabed rises or falls by ${shown(steepRise, 3)} m on slopes over ${steepDegrees}°. A one-way equation ` +
      'misses what they scatter back, and --check cannot see that. Check that ranges are in metres.',
  ];
}

export function rangeStepWarnings(
  { frequency }: Passage,
  tolerance: number,
  { narrowedTo, excess }: RouteSummary,
): string[] {
  const findings = [
    narrowedTo !== undefined &&
      `a range step of this length carries sound only within ${narrowedTo}° of the horizontal`,
    excess > tolerableExcess &&
      `the range steps err by up to ${shown(excess, 2)} times what a tolerance of ${shown(tolerance)} dB allows`,
  ].filter(Boolean);
  if (findings.length === 0) return [];
  return [
    `At ${shown(frequency, 4)} Hz ${findings.join(', and ')}. Leave out any rangeStep and terms of your own, ` +
      'or measure the effect with --check.',
  ];
}
