import type { PlaneWave, PropagatorTraits } from '@paraxial/core';
import { radiansPerDegree } from './guided/spectrum.ts';

/** What an error in kz is a share of: Zhang and others take kz itself, Lee and Suh take k. */
export type ErrorScale = 'kz' | 'k';

type Relation = Pick<PropagatorTraits, 'dispersion'>;
type Setting = Omit<PlaneWave, 'sine'>;

/** The scheme's kz less the true one, as a share, at an angle from the marched axis in degrees. */
export function phaseError(
  { dispersion }: Relation,
  degrees: number,
  { contrast, azimuth, aspect }: Setting,
  scale: ErrorScale,
): number {
  const angle = degrees * radiansPerDegree;
  const error = dispersion({ sine: Math.sin(angle), contrast, azimuth, aspect }) - Math.cos(angle);
  return scale === 'kz' ? error / Math.cos(angle) : error;
}

/** The first angle, in degrees, at which the error passes the tolerance. It looks every `step`. */
export function accurateAngle(
  relation: Relation,
  setting: Setting,
  { tolerance, scale, step }: { tolerance: number; scale: ErrorScale; step: number },
): number {
  const holds = (degrees: number): boolean =>
    Math.abs(phaseError(relation, degrees, setting, scale)) <= tolerance;
  // At 90° itself kz is zero, and no share of it can be told.
  const last = 90 - 1e-3;
  let good = 0;
  while (good < last && holds(Math.min(good + step, last))) good += step;
  if (good >= last) return 90;
  for (let gap = step / 2; gap > 1e-3 * step; gap /= 2) if (holds(good + gap)) good += gap;
  return good;
}

/**
 * Bécache's dip error, in degrees: how far a grid turns the wavefront of a plane wave, given its
 * kz/k on the grid and in the equation that the scheme solves.
 */
export function dipError(sine: number, sampled: number, continuous: number): number {
  return Math.abs(Math.atan2(sine, sampled) - Math.atan2(sine, continuous)) / radiansPerDegree;
}
