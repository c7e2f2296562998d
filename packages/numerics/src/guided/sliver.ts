import { complex, polar, type ComplexValue } from '../complex-value.ts';
import { valueAt } from '../rational/fractions.ts';
import type { RationalStep } from '../rational/step.ts';
import type { Discretisation } from './assembly.ts';

const points = 48;

/**
 * A real slope s also delays each reflection, by a phase of order s² that a one-way equation lacks.
 * This factor is fitted to two-way solutions for slopes of 6° to 18°, and the slope is held to that.
 */
const [delayPerSlope, steepestFitted] = [2.2, 0.3];

/** (2/π)·∫Re[ρ/(1 − ρ)] dkz, in 1/m. Waves that a step only turns in phase give −1/2. */
function returnRate(
  step: RationalStep,
  scheme: Discretisation,
  depthStep: number,
  wavenumber: number,
): number {
  const againstSound = polar(1, (step.carrier - Math.sqrt(scheme.typicalEigenvalue)) * step.length);
  const travelling = Math.min(wavenumber, Math.PI / depthStep);
  const span = Math.log(Math.PI / (depthStep * travelling));
  let integral = -travelling / 2;
  for (let point = 0; point < points; point++) {
    const across = travelling * Math.exp((span * (point + 0.5)) / points);
    const difference = 2 - 2 * Math.cos(across * depthStep);
    const mass = scheme.elements === 'compact' ? 1 - difference / 12 : 1;
    const eigenvalue = wavenumber ** 2 - difference / (mass * depthStep ** 2);
    const ratio = valueAt(step, eigenvalue).plus(step.constant).times(againstSound);
    // The transfer's own mass matrix magnifies the finest waves.
    integral +=
      (ratio.over(complex(1).minus(ratio)).real * across * span) / (points * (1 - difference / 6));
  }
  return (2 / Math.PI) * integral;
}

/**
 * The treatment of steep slopes. An interface that moves by δ sweeps a sliver from one density to the
 * other, which acts as a thin source and feeds every vertical wavenumber alike. If a step multiplies
 * one of them by ρ, relative to the sound itself, then all earlier moves have left ρ/(1 − ρ) of it,
 * and the next move returns that to the sound. What the steps damp is lost, though on a real slope it
 * stays bound to the seabed: on an 11° ridge that costs the usual energy-conserving scheme 0.8 dB.
 *
 * Nothing is lost or gained if the sliver's weight lies 1 + δ·(2/π)·∫Re[ρ/(1 − ρ)] dkz of the way from
 * the geometric mean of its two 1/density to the arithmetic. The result gives that share, for a move
 * in metres. `wavenumber` is the water's.
 */
export function sliverShares(
  scheme: Discretisation,
  depthStep: number,
  wavenumber: number,
): (step: RationalStep, shift: number) => ComplexValue {
  const rates = new Map<RationalStep, number>();
  return (step, shift) => {
    if (!rates.has(step)) rates.set(step, returnRate(step, scheme, depthStep, wavenumber));
    const share = Math.max(0, 1 + shift * rates.get(step)!);
    // A move of half a wavelength is a cliff, and no longer a slope.
    const delay = delayPerSlope * Math.min(shift / step.length, steepestFitted);
    return complex(share, (shift * wavenumber) / Math.PI < 1 ? delay : 0);
  };
}
