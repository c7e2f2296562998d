import type { ComplexArray } from '@paraxial/core';
import { complex, packed, polar } from '../complex-value.ts';
import { acrossBand, excessInBand } from './band.ts';
import { valueAt, type Fractions } from './fractions.ts';
import { fitReadout } from './readout-fit.ts';
import type { MadeStep, WaveBand } from './scheme.ts';
import { relocatePoles, residueFitter, type Samples } from './vector-fit.ts';

/** Rounding in the sum of fractions sets in at about this error. */
const leastError = 1e-11;

const relocations = 2;

/** Poles on half an ellipse below the band, about where the best ones lie. */
function firstPoles(band: WaveBand, length: number, terms: number): ComplexArray {
  const [low, high] = [band.eigenvalue(band.least), band.eigenvalue(band.most)];
  const half = (high - low) / 2;
  const depth = Math.min((3 * terms * band.most) / length, Math.max(high, (2 / length) ** 2));
  return packed(
    Array.from({ length: terms }, (_, term) => {
      const angle = (Math.PI * (term + 0.5)) / terms;
      return complex(
        low + half + Math.hypot(half, depth) * Math.cos(angle),
        -depth * Math.sin(angle),
      );
    }),
  );
}

/** The most by which the fit exceeds 1 below the band, where the mesh has eigenvalues too. */
function gainBelow(fit: Fractions, band: WaveBand, length: number): number {
  const low = band.eigenvalue(band.least);
  const nearest = 1e-3 * (band.eigenvalue(band.most) - low);
  const furthest = 100 * Math.max(band.most, 1 / length) ** 2;
  const points = Array.from(
    { length: 80 },
    (_, point) => low - nearest * (furthest / nearest) ** (point / 79),
  );
  // A pole near the axis makes a peak that the points could miss.
  for (const real of fit.poles.real) if (real < low) points.push(real);
  return Math.max(...points.map((point) => valueAt(fit, point).modulus())) - 1;
}

/**
 * A sum of `terms` fractions P/Q that stands for exp(i·length·(kr − carrier)) across a band, or
 * nothing if that would let some wave grow.
 *
 * The fit has modulus 1 at 2·terms points of the band. Those are all the zeros of |Q|² − |P|², so
 * it damps every other real eigenvalue; and with its poles below the real axis, it damps the lossy
 * ones above. Only rounding breaks this, when there are far more terms than the band needs.
 */
export function fitExponential(
  band: WaveBand,
  length: number,
  terms: number,
): MadeStep | undefined {
  const carrier = (band.least + band.most) / 2;
  const exact = (along: number) => polar(1, length * (along - carrier));
  const allowed = (along: number): number =>
    Math.max(leastError, Math.min(band.errorRate(along) * length, band.readoutError ?? 1));
  const wavenumbers = acrossBand(band, 3 * terms + 2);
  const samples: Samples = {
    points: Float64Array.from(wavenumbers, band.eigenvalue),
    weights: Float64Array.from(wavenumbers, (along) => 1 / allowed(along)),
  };
  const values = packed(wavenumbers.map(exact));
  let poles = firstPoles(band, length, terms);
  for (let round = 0; round < relocations; round++) poles = relocatePoles(samples, values, poles);
  const fit = { poles, residues: residueFitter(samples, poles)(values) };

  const excess = excessInBand(fit, band, exact, allowed);
  if (!(gainBelow(fit, band, length) <= Math.max(1, excess) * allowed(band.least)))
    return undefined;
  const between = fitReadout(fit, band, length, carrier);
  return {
    ...fit,
    length,
    carrier,
    constant: complex(0),
    readout: between.readout,
    excess: Math.max(excess, between.excess),
  };
}
