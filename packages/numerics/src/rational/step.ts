import type { ComplexArray, ComplexNumber } from '@paraxial/core';
import type { Fractions } from './fractions.ts';

/**
 * A step u → constant·u + Σ residue·(X − pole)⁻¹·u, where X is the operator across the march whose
 * eigenvalues are kr², the squared wavenumbers along it. It stands for exp(i·length·(√X − carrier)).
 */
export interface RationalStep extends Fractions {
  /** In metres. */
  readonly length: number;
  /** In rad/m. */
  readonly carrier: number;
  readonly constant: ComplexNumber;
  /**
   * What gives pressure × √range, less the carrier, at a distance into the step: a weight for each
   * term of the sum above, and a last one for the field after the step.
   */
  readout(distance: number, weights: ComplexArray): void;
}
