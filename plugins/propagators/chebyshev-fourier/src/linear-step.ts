import {
  thinLens,
  uniformPhaseShift,
  type Field,
  type Screen,
  type Slab,
  type Stepper,
} from 'paraxial/plugin';
import { linearCorrection } from './linear-correction.ts';

/** The phase shift at the reference slowness, the thin lens, and a unitary correction. */
export function linearStepper(
  field: Field,
  slab: Slab,
  screen: Screen,
  reference: () => number,
): Stepper {
  const shift = uniformPhaseShift(field);
  const factors = [shift, thinLens(field, slab), linearCorrection(field, slab, screen)];
  const needed = (): typeof factors => (slab.leastSlowness < reference() ? factors : [shift]);
  return {
    step(): void {
      for (const apply of needed()) apply(reference(), 1);
    },
    adjoint(): void {
      for (const apply of needed().toReversed()) apply(reference(), -1);
    },
  };
}
