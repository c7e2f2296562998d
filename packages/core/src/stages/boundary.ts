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

/** What a boundary plugin gives. Its `cells` lie outside the user's grid. */
export type Boundary = Closure | Stretch | Mask | Periodicity;
export type BoundaryForm = Boundary['form'];

/** What a boundary declares of itself. The conformance kit holds it to this. */
export interface BoundaryTraits {
  readonly form: BoundaryForm;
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
