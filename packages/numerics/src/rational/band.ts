import type { ComplexValue } from '../complex-value.ts';
import { valueAt, type Fractions } from './fractions.ts';
import type { WaveBand } from './scheme.ts';

/** Wavenumbers from one end of the band to the other, crowded at the ends as Chebyshev's points are. */
export function acrossBand({ least, most }: WaveBand, count: number): number[] {
  return Array.from(
    { length: count },
    (_, point) => (most + least - (most - least) * Math.cos((Math.PI * point) / (count - 1))) / 2,
  );
}

/** A fit's largest error over what is allowed, at more points than it was fitted to. */
export function excessInBand(
  fit: Fractions,
  band: WaveBand,
  exact: (along: number) => ComplexValue,
  allowed: (along: number) => number,
): number {
  const errorAt = (along: number): number =>
    valueAt(fit, band.eigenvalue(along)).minus(exact(along)).modulus() / allowed(along);
  return Math.max(...acrossBand(band, 5 * fit.poles.real.length + 4).map(errorAt));
}
