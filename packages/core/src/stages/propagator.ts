import type { Precision } from '@paraxial/simd';
import type { BoundaryForm } from './boundary.ts';
import type { Physics } from './environment.ts';

/** What a propagator gives for one work unit. Both steps work in place on the unit's field. */
export interface Stepper {
  /** Marches an outgoing wave, exp(+i·kz·dz), through the current slab. */
  step(): void;
  /** The conjugate transpose of `step`, where that is linear. */
  adjoint?(): void;
}

/** A plane wave in a uniform medium. */
export interface PlaneWave {
  /** Sine of the angle from the marched axis: kx/k. */
  readonly sine: number;
  /** The local slowness over that of the scheme's `reference`. */
  readonly contrast: number;
  /** Only in 3-D: the direction of (kx, ky), in degrees from x towards y. */
  readonly azimuth?: number;
  /** Only in 3-D: dy/dx, on which the diagonals depend. 1 if absent. */
  readonly aspect?: number;
}

/** Nodes in a wavelength: along x, and along the march. */
export interface Sampling {
  readonly lateral: number;
  readonly march: number;
}

/** A number in a scheme's dispersion relation that a design may change, within these bounds. */
export interface Coefficient {
  readonly name: string;
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
}

/** What a propagator declares. The runtime refuses, and the conformance kit tests, by this. */
export interface PropagatorTraits {
  readonly dimensions: readonly (2 | 3)[];
  readonly domain: 'frequency' | 'time';
  readonly precision: Precision;
  readonly physics: readonly Physics[];
  readonly boundaryForms: readonly BoundaryForm[];
  /** The boundary plugin used where the pipeline names none. */
  readonly defaultBoundary: string;
  /** A linear scheme must give an adjoint. */
  readonly linear: boolean;
  /** The speed of each slab that the scheme steps about, if its relation depends on one. */
  readonly reference?: 'mean' | 'slowest';
  /** kz/k of the equation that the scheme solves, before any discretisation. */
  dispersion(wave: PlaneWave): number;
  /** Where that relation is rational: its denominator, by which least squares weighs the error. */
  denominator?(wave: PlaneWave): number;
  /** kz/k on a grid, for a scheme whose coefficients are designed against the grid's error. */
  sampledDispersion?(wave: PlaneWave, sampling: Sampling): number;
  /** In a uniform medium kz/k is within 1% of the true cosine up to this angle, in degrees, in 2-D. */
  readonly accurateAngle: number;
  /** Orders of convergence in a uniform medium, as each step is refined. */
  readonly order: { readonly march: number | 'exact'; readonly lateral: number | 'exact' };
  /** Fewer lateral nodes than this in the shortest wavelength bring a warning. */
  readonly pointsPerWavelength: number;
  /**
   * Whether one stepper can serve unit after unit, which saves building its kernels again. It must
   * then look at the field's frequencies in each step, never while it is being created, and
   * allocate only then.
   */
  readonly reusable?: boolean;
  /** The field's rows come in multiples of this, for a kernel that takes several at once. */
  readonly rowsAtOnce?: number;
  /** The next lateral length at or above `count` that the scheme is fast at. */
  fastLength?(count: number): number;
}
