import type { Field } from '@paraxial/core';
import { complexVectors, realScalars, realVectors } from '@paraxial/simd';
import { planFourier } from './fourier/transform.ts';

/** 1 for a step, −1 for its adjoint: the sign of every phase. */
export type PhaseSign = 1 | -1;

/** Evanescent waves fall by at most e^−20 a step, which keeps them clear of slow denormals. */
const strongestDecay = 20;

/**
 * The exact step through a uniform slab: each lateral wavenumber is multiplied by
 * exp(i·dz·√(k² − kx²)), with the decaying root where it is evanescent.
 */
export function uniformPhaseShift(field: Field): (slowness: number, sign: PhaseSign) => void {
  const { workspace, marchStep } = field;
  const [{ count, interior }] = field.axes;
  const fourier = planFourier(workspace, count);

  // kx and −kx share a factor, so each is worked out once and applied in two places.
  const harmonics = Math.floor(count / 2) + 1;
  const lateralSquares = workspace.allocate(realScalars, harmonics);
  const places = new Int32Array(2 * harmonics);
  for (let harmonic = 0; harmonic < harmonics; harmonic++) {
    // Wavenumbers are in half turns for each step: k·dz/π.
    lateralSquares.numbers[harmonic] = ((2 * harmonic * marchStep) / (count * interior.step)) ** 2;
    places[2 * harmonic] = fourier.placeOf(harmonic);
    places[2 * harmonic + 1] = fourier.placeOf(-harmonic);
  }
  const placeTable = workspace.indexTable(places);

  const factors = workspace.allocate(complexVectors, harmonics);

  // Short loops, since the processor can then overlap the long polynomials of several turns.
  const findFactors = workspace.kernel(
    [realVectors, 'number', 'number'],
    (k, omega, slowness, sign) => {
      const wavenumberSquared = omega
        .load()
        .times(slowness)
        .times(marchStep / Math.PI)
        .squared();
      const [lateralSquare, factor] = [k.cursor(lateralSquares), k.cursor(factors)];
      k.repeat(harmonics, [lateralSquare, factor], () => {
        const verticalSquared = wavenumberSquared.minus(lateralSquare.load());
        const vertical = verticalSquared.absolute().squareRoot();
        // Most vectors are all travelling or all evanescent, and need only one of the two.
        k.whenAnyBelow(-1e-30, verticalSquared, () => factor.store(k.phasor(vertical.times(sign))));
        k.whenAnyBelow(verticalSquared, 0, () => {
          const decay = k.exponential(vertical.times(-Math.PI).atLeast(-strongestDecay));
          const { real, imaginary } = factor.load();
          factor.store(
            k.complex(
              verticalSquared.ifNegative(decay, real),
              verticalSquared.ifNegative(0, imaginary),
            ),
          );
        });
      });
    },
  );

  const filterRow = workspace.kernel([complexVectors], (k, row) => {
    const [factor, place] = [k.cursor(factors), k.cursor(placeTable)];
    fourier.forward(k, row);
    k.repeat(harmonics, [factor], () => {
      const scaled = factor.load().times(1 / count);
      // Both load before either stores, since 0 and the Nyquist harmonic are their own twins.
      const twins = [row.fork(place.load(0)), row.fork(place.load(1))];
      const shifted = twins.map((twin) => twin.load().times(scaled));
      twins.forEach((twin, index) => twin.store(shifted[index]));
      place.advance(2);
    });
    fourier.inverse(k, row);
  });

  return (slowness, sign) => {
    for (let group = 0; group < field.groups; group++) {
      findFactors(field.angularFrequencies.at(group), slowness, sign);
      for (let row = group; row < field.rows; row += field.groups) {
        filterRow(field.values.at(row * field.rowLength));
      }
    }
  };
}
