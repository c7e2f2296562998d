import type { RationalStep } from './step.ts';

/** The waves that a step must carry, by their wavenumber along the march, in rad/m. */
export interface WaveBand {
  readonly least: number;
  readonly most: number;
  /** The eigenvalue that the mesh gives to such a wave, which is about its square. */
  eigenvalue(wavenumber: number): number;
  /** The relative error allowed for each metre marched. */
  errorRate(wavenumber: number): number;
  /** The relative error allowed in a readout. Absent where none is taken. */
  readonly readoutError?: number;
}

/** A step that a scheme has made. */
export interface MadeStep extends RationalStep {
  /** Its error over the error allowed: above 1, the scheme could not do as it was asked. */
  readonly excess: number;
}
