import type { ComplexArray } from '../guided/source.ts';

export interface ComplexNumber {
  readonly real: number;
  readonly imaginary: number;
}

/**
 * Closing rows of a banded system. The value one cell beyond the last, added cells included, is
 * `edge * u[edge] + neighbour * u[one cell inside]`.
 */
export interface Closure {
  readonly form: 'closure';
  readonly cells: number;
  /** `phasePerCell` is k·dx at the edge, in radians. */
  outside(phasePerCell: number): { edge: ComplexNumber; neighbour: ComplexNumber };
}

/** A complex stretch dx → (1 + iσ/k) dx over added cells, with zero one cell beyond the last. */
export interface Stretch {
  readonly form: 'stretch';
  readonly cells: number;
  /** σ·dx at a distance from the edge node, in cells; half cells are asked for too. */
  damping(distance: number): number;
  /**
   * For a scheme that chooses its own mesh: the complex lengths of the cells, from the edge out,
   * that absorb waves whose wavenumber across the layer is between these two, in rad/m.
   */
  lengths(least: number, most: number): ComplexNumber[];
}

/** Added cells in which each step multiplies the field by exp(−σ·dz). */
export interface Mask {
  readonly form: 'mask';
  readonly cells: number;
  /** σ·dx at a distance from the edge node, in cells. A scheme may add cells beyond `cells`. */
  damping(distance: number): number;
}

/** What leaves by one side enters by the other. */
export interface Periodicity {
  readonly form: 'periodic';
  readonly cells: 0;
}

/** What a scheme tells a non-local boundary. Its edge node is M, and all beyond it is uniform. */
export interface Exterior {
  readonly steps: number;
  /** In metres: every step along the march, and the cell between nodes M − 1 and M. */
  readonly marchStep: number;
  readonly cell: number;
  /** The step is u → constant·u + Σ residue·y, where (X − pole)·y = u and X stands for kr². */
  readonly constant: ComplexNumber;
  readonly poles: readonly ComplexNumber[];
  readonly residues: readonly ComplexNumber[];
  /** The marched field leaves out a factor exp(i·carrier·range). In rad/m. */
  readonly carrier: number;
  /** Beyond the edge: k² in rad²/m², and the density over that inside the edge. */
  readonly squaredWavenumber: ComplexNumber;
  readonly densityRatio: number;
  /** u[M]/u[M − 1] of the scheme's own solution that decays outward, where X has this value. */
  decay(x: ComplexNumber): ComplexNumber;
}

/**
 * A closing row with a memory. For each term j of step n, y[j] at node M is the sum over lags and
 * terms l of kernel(lag, j, l) times y[l] at node M − 1 in step n − lag. Lag 0 is diagonal.
 * An `impedance` holds only for a one-term scheme whose steps resolve the envelope.
 */
export interface History {
  readonly form: 'history' | 'impedance';
  /** How many cells of the half-space lie inside the edge, at least. */
  readonly cells: number;
  /** On the axes (lag, j, l), with a lag for each step. */
  kernel(exterior: Exterior): ComplexArray;
}

/** What a boundary plugin gives. Its `cells` lie outside the user's grid. */
export type Boundary = Closure | Stretch | Mask | Periodicity | History;
export type BoundaryForm = Boundary['form'];

/** What a boundary declares of itself. The conformance kit holds it to this. */
export interface BoundaryTraits {
  readonly form: BoundaryForm;
  /** Both, if absent. */
  readonly dimensions?: readonly (2 | 3)[];
  readonly effect:
    | {
        readonly kind: 'reflects';
        /** The amplitude ratio at a wall that stands `wall` cells outside the edge node. */
        readonly coefficient: number;
        readonly wall: number;
      }
    | {
        readonly kind: 'absorbs';
        /** At most this amplitude returns, between these angles from the marched axis. */
        readonly reflection: number;
        readonly degrees: readonly [number, number];
      }
    | { readonly kind: 'wraps' };
}
