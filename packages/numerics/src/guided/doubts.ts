import { InputError, shown, type Passage } from '@paraxial/core';
import { fluidBelow } from '../column.ts';
import { steepDegrees, type Extent } from './extent.ts';
import { tolerableExcess, type RouteSummary } from './route.ts';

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
export function requireTwoPoints(depthStep: number, wavenumber: number): void {
  if (depthStep * wavenumber <= Math.PI) return;
  throw new InputError({
    problem: `${shown(depthStep)} m is over half of the wavelength, ${shown((2 * Math.PI) / wavenumber, 3)} m`,
    cure: 'Leave it out, or make it a sixth of the wavelength or less.',
    option: ['depthStep'],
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
