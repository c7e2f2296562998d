import type { Field, Slab } from '@paraxial/core';
import { complexVectors, realVectors } from '@paraxial/simd';
import type { PhaseSign } from './phase-shift.ts';

/** Multiplies the field by exp(i·ω·(s(x) − reference)·dz): the delay of a wave going straight on. */
export function thinLens(field: Field, slab: Slab): (reference: number, sign: PhaseSign) => void {
  const delayRow = field.workspace.kernel(
    [complexVectors, realVectors, 'number', 'number'],
    (k, row, omega, reference, sign) => {
      const halfTurnsPerSlowness = omega
        .load()
        .times(sign)
        .times(field.marchStep / Math.PI);
      const slowness = k.cursor(slab.slowness);
      k.repeat(slab.slowness.length, [row, slowness], () => {
        const lens = k.phasor(slowness.load().minus(reference).times(halfTurnsPerSlowness));
        row.store(row.load().times(lens));
      });
    },
  );
  return (reference, sign) => {
    for (let row = 0; row < field.rows; row++) {
      delayRow(
        field.values.at(row * field.rowLength),
        field.angularFrequencies.at(row),
        reference,
        sign,
      );
    }
  };
}
