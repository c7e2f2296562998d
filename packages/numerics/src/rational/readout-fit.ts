import type { ComplexArray } from '@paraxial/core';
import { complex, packed, polar, setValue, unpacked } from '../complex-value.ts';
import { acrossBand, excessInBand } from './band.ts';
import type { Fractions } from './fractions.ts';
import type { MadeStep, WaveBand } from './scheme.ts';
import { residueFitter, type Samples } from './vector-fit.ts';

type Readout = Pick<MadeStep, 'readout' | 'excess'>;

/** A wave that soon dies out may be read up to this many times less exactly. */
const mostLeeway = 10;

/** The relative error allowed outside the band, where a readout need only stay bounded. */
const errorOutside = 2;

/** Rates of decay, in 1/m, from waves that barely decay in a step to those that vanish in it. */
function decayRates({ most }: WaveBand, length: number): number[] {
  const [slowest, fastest] = [0.2 * most, Math.max(8 * most, 8 / length)];
  return Array.from({ length: 8 }, (_, point) => slowest * (fastest / slowest) ** (point / 7));
}

/** The barycentric formula through tables at Chebyshev's points of a span, which are made when first needed. */
function interpolated(
  length: number,
  degree: number,
  tableAt: (distance: number) => ComplexArray,
): MadeStep['readout'] {
  const distances = Array.from(
    { length: degree + 1 },
    (_, node) => (length * (1 - Math.cos((Math.PI * node) / degree))) / 2,
  );
  const shares = new Float64Array(degree + 1);
  /** On the axes (term, part, node). */
  let table: Float64Array | undefined;
  return (distance, { real, imaginary }) => {
    table ??= interleaved(distances.map(tableAt));
    let total = 0;
    for (let node = 0; node <= degree; node++) {
      const weight = (node % 2 === 0 ? 1 : -1) * (node % degree === 0 ? 0.5 : 1);
      total += shares[node] = weight / (distance - distances[node] || 1e-30 * length);
    }
    const terms = table.length / (2 * shares.length);
    for (let term = 0; term < terms; term++) {
      real[term] = dot(shares, table, 2 * term * shares.length) / total;
      imaginary[term] = dot(shares, table, (2 * term + 1) * shares.length) / total;
    }
    real[terms] = imaginary[terms] = 0;
  };
}

function interleaved(tables: readonly ComplexArray[]): Float64Array {
  const table = new Float64Array(2 * tables[0].real.length * tables.length);
  tables.forEach(({ real, imaginary }, node) => {
    for (let term = 0; term < real.length; term++) {
      table[2 * term * tables.length + node] = real[term];
      table[(2 * term + 1) * tables.length + node] = imaginary[term];
    }
  });
  return table;
}

function dot(weights: Float64Array, values: Float64Array, first: number): number {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += weights[at] * values[first + at];
  return sum;
}

/**
 * Pressure anywhere within a step, from the solves that the step has made: new residues on the same
 * poles, fitted to kr^(−1/2)·exp(i·distance·(kr − carrier)). Outside the band they are drawn weakly
 * to the true decay of waves that do not travel, and to zero for those that do.
 */
export function fitReadout(
  fit: Fractions,
  band: WaveBand,
  length: number,
  carrier: number,
): Readout {
  const { readoutError } = band;
  const terms = fit.poles.real.length;
  if (readoutError === undefined) {
    return { readout: (_, weights) => setValue(weights, terms, complex(1)), excess: 0 };
  }
  const exact = (distance: number) => (along: number) =>
    polar(along ** -0.5, distance * (along - carrier));
  const allowed = (along: number): number =>
    (readoutError *
      Math.min(mostLeeway, Math.sqrt(band.errorRate(along) / band.errorRate(band.most)))) /
    Math.sqrt(along);
  const [inside, rates] = [acrossBand(band, 3 * terms + 4), decayRates(band, length)];
  const steeper = Array.from({ length: 6 }, (_, point) => (band.least * (point + 1)) / 7.5);
  const outside = [...rates.map((rate) => -(rate ** 2)), ...steeper.map(band.eigenvalue)];
  const samples: Samples = {
    points: Float64Array.from([...inside.map(band.eigenvalue), ...outside]),
    weights: Float64Array.from([
      ...inside.map((along) => 1 / allowed(along)),
      ...outside.map(() => Math.sqrt(carrier) / errorOutside),
    ]),
  };
  const fitResidues = residueFitter(samples, fit.poles);
  const residuesAt = (distance: number): ComplexArray =>
    fitResidues(
      packed([
        ...inside.map(exact(distance)),
        ...rates.map((rate) =>
          polar(Math.exp(-distance * rate) / Math.sqrt(rate), -Math.PI / 4 - distance * carrier),
        ),
        ...steeper.map(() => complex(0)),
      ]),
    );
  const excesses = [0.1 * length, 0.5 * length].map((distance) =>
    excessInBand(
      { poles: fit.poles, residues: residuesAt(distance) },
      band,
      exact(distance),
      allowed,
    ),
  );

  // The solver's terms already carry the step's own residues.
  const own = unpacked(fit.residues);
  const weightsAt = (distance: number): ComplexArray =>
    packed(
      unpacked(residuesAt(distance)).map((residue, term) =>
        own[term].modulus() > 0 ? residue.over(own[term]) : own[term],
      ),
    );
  // The target turns through at most length·carrier radians, and most of it through far less.
  const degree = 12 + Math.ceil(0.35 * length * (band.most - band.least));
  return { readout: interpolated(length, degree, weightsAt), excess: Math.max(...excesses) };
}
