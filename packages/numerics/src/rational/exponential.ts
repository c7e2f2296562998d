import type { ComplexArray } from '@paraxial/core';
import { complex, complexArray, packed, polar, setValue } from '../complex-value.ts';
import { valueAt, type Fractions } from './fractions.ts';
import type { MadeStep, WaveBand } from './scheme.ts';
import { relocatePoles, residueFitter, type Samples } from './vector-fit.ts';

/** Rounding in the sum of fractions sets in at about this error. */
const leastError = 1e-11;

/** The error allowed where waves do not travel. The fit need only stay below 1 there. */
const evanescentError = 0.3;

const relocations = 3;

/** `count` wavenumbers across the band, crowded towards its ends as Chebyshev's points are. */
function across({ least, most }: WaveBand, count: number, offset: number = 0): number[] {
  return Array.from({ length: count }, (_, point) => {
    const angle = (Math.PI * (point + offset)) / (count - 1 + 2 * offset);
    return (most + least - (most - least) * Math.cos(angle)) / 2;
  });
}

/** Rates of decay, in 1/m, from waves that barely decay in a step to those that vanish in it. */
function decayRates({ most }: WaveBand, length: number): number[] {
  const [slowest, fastest] = [0.2 * most, Math.max(8 * most, 8 / length)];
  return Array.from({ length: 8 }, (_, point) => slowest * (fastest / slowest) ** (point / 7));
}

/** exp(i·distance·(kr − carrier))·kr^power: for wavenumbers that travel, and then for rates of decay. */
function exponentials(
  travelling: readonly number[],
  decaying: readonly number[],
  carrier: number,
  distance: number,
  power: number,
): ComplexArray {
  const values = complexArray(travelling.length + decaying.length);
  travelling.forEach((along, row) =>
    setValue(values, row, polar(along ** power, distance * (along - carrier))),
  );
  decaying.forEach((rate, row) =>
    setValue(
      values,
      travelling.length + row,
      polar(rate ** power * Math.exp(-distance * rate), (power * Math.PI) / 2 - distance * carrier),
    ),
  );
  return values;
}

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
function gainOutside(fit: Fractions, band: WaveBand, length: number): number {
  const low = band.eigenvalue(band.least);
  const [nearest, furthest] = [
    1e-3 * (band.eigenvalue(band.most) - low),
    100 * Math.max(band.most, 1 / length) ** 2,
  ];
  const points = Array.from(
    { length: 80 },
    (_, point) => low - nearest * (furthest / nearest) ** (point / 79),
  );
  // A pole near the axis makes a peak that the points could miss.
  for (const real of fit.poles.real) if (real < low) points.push(real);
  return Math.max(...points.map((point) => valueAt(fit, point).modulus())) - 1;
}

/** The largest error in the band, over what is allowed, between the points that were fitted. */
function excessInside(
  fit: Fractions,
  band: WaveBand,
  exact: (along: number) => ReturnType<typeof polar>,
  allowed: (along: number) => number,
): number {
  return Math.max(
    ...across(band, 4 * fit.poles.real.length + 3, 0.5).map(
      (along) =>
        valueAt(fit, band.eigenvalue(along)).minus(exact(along)).modulus() / allowed(along),
    ),
  );
}

/**
 * Pressure between steps, from the same solves: new residues on the step's poles, fitted to
 * kr^(−1/2)·exp(i·distance·(kr − carrier)). They vary smoothly with the distance, so they are fitted
 * at Chebyshev's points of the step and interpolated by the barycentric formula.
 */
function fitReadout(
  fit: Fractions,
  band: WaveBand,
  length: number,
  carrier: number,
): { readout: MadeStep['readout']; excess: number } {
  const terms = fit.poles.real.length;
  const travelling = across(band, 4 * terms + 4);
  const [longest, decaying] = [band.errorRate(band.most), decayRates(band, length)];
  // A wave that soon dies out is a small part of the field, except close to the source.
  const allowed = (along: number): number =>
    (band.readoutError! * Math.min(TUNE.rel, Math.sqrt(band.errorRate(along) / longest))) /
    Math.sqrt(along);
  const gap = Array.from({ length: 6 }, (_, point) => (band.least * (point + 1)) / 7.5);
  const samples: Samples = {
    points: Float64Array.from([
      ...travelling.map(band.eigenvalue),
      ...decaying.map((rate) => -(rate ** 2)),
      ...gap.map(band.eigenvalue),
    ]),
    weights: Float64Array.from([
      ...travelling.map((along) => 1 / allowed(along)),
      ...[...decaying, ...gap].map(() => TUNE.pull * Math.sqrt(carrier)),
    ]),
  };
  const fitResidues = residueFitter(samples, fit.poles);
  const residuesAt = (distance: number): ComplexArray => {
    const values = complexArray(samples.points.length);
    const known = exponentials(travelling, decaying, carrier, distance, -0.5);
    values.real.set(known.real);
    values.imaginary.set(known.imaginary);
    return fitResidues(values);
  };
  const excess = Math.max(
    ...[0.1, 0.5].map((share) =>
      excessInside(
        { poles: fit.poles, residues: residuesAt(share * length) },
        band,
        (along) => polar(along ** -0.5, share * length * (along - carrier)),
        allowed,
      ),
    ),
  );

  const degree = 10 + Math.ceil(0.35 * length * (band.most - band.least));
  const distances = Array.from(
    { length: degree + 1 },
    (_, node) => (length * (1 - Math.cos((Math.PI * node) / degree))) / 2,
  );
  let table: ComplexArray[] | undefined;
  const perTerm = (distance: number): ComplexArray => {
    const { real, imaginary } = residuesAt(distance);
    return packed(
      Array.from(real, (part, term) =>
        complex(part, imaginary[term]).over(
          complex(fit.residues.real[term], fit.residues.imaginary[term]),
        ),
      ),
    );
  };
  function readout(distance: number, weights: ComplexArray): void {
    table ??= distances.map(perTerm);
    weights.real.fill(0);
    weights.imaginary.fill(0);
    let total = 0;
    for (let node = 0; node <= degree; node++) {
      const share =
        ((node % 2 ? -1 : 1) * (node % degree ? 1 : 0.5)) /
        (distance - distances[node] || 1e-30 * length);
      total += share;
      for (let term = 0; term < terms; term++) {
        weights.real[term] += share * table[node].real[term];
        weights.imaginary[term] += share * table[node].imaginary[term];
      }
    }
    for (let term = 0; term < terms; term++) {
      weights.real[term] /= total;
      weights.imaginary[term] /= total;
    }
  }
  return { readout, excess };
}

/**
 * A sum of `terms` fractions that stands for exp(i·length·(kr − carrier)) across a band. It has no
 * constant, so it damps what lies far outside the band; and its poles lie below the real axis, so
 * that it is largest on that axis, where it is checked.
 */
export function fitExponential(
  band: WaveBand,
  length: number,
  terms: number,
): MadeStep & { readonly gain: number } {
  const carrier = (band.least + band.most) / 2;
  const allowed = (along: number): number =>
    Math.max(leastError, Math.min(band.errorRate(along) * length, band.readoutError ?? 1));
  const [travelling, decaying] = [across(band, 4 * terms + 4), decayRates(band, length)];
  const samples: Samples = {
    points: Float64Array.from([
      ...travelling.map(band.eigenvalue),
      ...decaying.map((rate) => -(rate ** 2)),
    ]),
    weights: Float64Array.from([
      ...travelling.map((along) => 1 / allowed(along)),
      ...decaying.map(() => 1 / evanescentError),
    ]),
  };
  const values = exponentials(travelling, decaying, carrier, length, 0);
  let poles = firstPoles(band, length, terms);
  for (let round = 0; round < relocations; round++) poles = relocatePoles(samples, values, poles);
  const fit = { poles, residues: residueFitter(samples, poles)(values) };

  const inside = excessInside(fit, band, (along) => polar(1, length * (along - carrier)), allowed);
  const gain = gainOutside(fit, band, length) / allowed(band.least);
  const between =
    band.readoutError === undefined ? undefined : fitReadout(fit, band, length, carrier);
  if (process.env.FITS)
    console.log(
      'fit',
      terms,
      length.toFixed(2),
      (Math.acos(band.least / band.most) * 57.3).toFixed(0),
      'in',
      inside.toPrecision(2),
      'gain',
      gain.toPrecision(2),
      'out',
      between?.excess.toPrecision(2),
    );
  return {
    ...fit,
    length,
    carrier,
    constant: complex(0),
    readout: between?.readout ?? ((_, weights) => setValue(weights, terms, complex(1))),
    gain,
    excess: Math.max(inside, gain, between?.excess ?? 0) || Infinity,
  };
}
const TUNE = { rel: 10, pull: 1, ...JSON.parse(process.env.TUNE ?? '{}') };
