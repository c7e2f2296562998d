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

  const shiftRow = workspace.kernel(
    [complexVectors, realVectors, 'number', 'number'],
    (k, row, omega, slowness, sign) => {
      const wavenumberSquared = omega
        .load()
        .times(slowness)
        .times(marchStep / Math.PI)
        .squared();
      const [lateralSquare, place] = [k.cursor(lateralSquares), k.cursor(placeTable)];
      fourier.forward(k, row);
      k.repeat(harmonics, [lateralSquare], () => {
        const verticalSquared = wavenumberSquared.minus(lateralSquare.load());
        const vertical = verticalSquared.absolute().squareRoot();
        // Most vectors are all travelling or all evanescent, and need only one of the two.
        const change = k.complexVariable();
        k.whenAnyBelow(-1e-30, verticalSquared, () => change.set(k.phasor(vertical.times(sign))));
        k.whenAnyBelow(verticalSquared, 0, () => {
          const decay = k.exponential(vertical.times(-Math.PI).atLeast(-strongestDecay));
          const { real, imaginary } = change.get();
          change.set(
            k.complex(
              verticalSquared.ifNegative(decay, real),
              verticalSquared.ifNegative(0, imaginary),
            ),
          );
        });
        const factor = change.get().times(1 / count);
        // Both load before either stores, since 0 and the Nyquist harmonic are their own twins.
        const twins = [row.fork(place.load(0)), row.fork(place.load(1))];
        const shifted = twins.map((twin) => twin.load().times(factor));
        twins.forEach((twin, index) => twin.store(shifted[index]));
        place.advance(2);
      });
      fourier.inverse(k, row);
    },
  );

  return (slowness, sign) => {
    for (let row = 0; row < field.rows; row++) {
      shiftRow(
        field.values.at(row * field.rowLength),
        field.angularFrequencies.at(row),
        slowness,
        sign,
      );
    }
  };
}
