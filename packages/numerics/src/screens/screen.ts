import type { Field, PlaneWave, PropagatorTraits, Slab } from '@paraxial/core';
import { realScalars, realVectors, type Block, type Real } from '@paraxial/simd';
import { fourierTraits } from '../plain/traits.ts';
import { Scalar, type Arithmetic } from './arithmetic.ts';

/**
 * A wide-angle correction to the phase screen, whose terms separate into a function of position and
 * one of wavenumber. With c the reference slowness, p = s/c ≤ 1 and X = (kx² + ky²)/(ωc)²,
 *
 *     kz/(ωc) = √(1 − X) + (p − 1) + Σ weightₙ(p)·symbolₙ(X).
 */
export interface Screen {
  /** The number of terms. */
  readonly order: number;
  /** All vanish at p = 1. */
  weights<Value extends Arithmetic<Value>>(p: Value): Value[];
  /** All vanish at X = 0, and are finite up to X = 1. */
  symbols<Value extends Arithmetic<Value>>(X: Value): Value[];
}

/** The coefficients of x, x², x³ and x⁴ in √(1 + x). */
export const squareRootSeries: readonly number[] = [1 / 2, -1 / 8, 1 / 16, -5 / 128];

export function weightsAt(screen: Screen, contrast: number): number[] {
  return screen.weights(new Scalar(contrast)).map(({ value }) => value);
}

function dispersionOf(screen: Screen, { sine, contrast }: PlaneWave): number {
  const X = (contrast * sine) ** 2;
  const symbols = screen.symbols(new Scalar(X));
  const correction = weightsAt(screen, contrast).reduce(
    (sum, weight, term) => sum + weight * symbols[term].value,
    0,
  );
  return (Math.sqrt(1 - X) + contrast - 1 + correction) / contrast;
}

/** What a scheme declares that steps this screen about each slab's slowest speed. */
export function screenTraits(screen: Screen): Omit<PropagatorTraits, 'precision' | 'linear'> {
  return fourierTraits({
    reusable: true,
    reference: 'slowest',
    dispersion: (wave) => dispersionOf(screen, wave),
    accurateAngle: 90,
  });
}

/** Functions of the slab's slowness, with one scalar for each padded position. */
export interface SlabTables {
  readonly tables: readonly Block<Real>[];
  fill(reference: number): void;
}

/** Tabulates the `count` values that `formula` makes of the contrast p. */
export function contrastTables(
  { workspace, rowLength }: Field,
  slab: Slab,
  count: number,
  formula: (p: Real) => Real[],
): SlabTables {
  const tables = Array.from({ length: count }, () => workspace.allocate(realScalars, rowLength));
  const fill = workspace.kernel(['number'], (k, reference) => {
    const cursors = [slab.slowness, ...tables].map((block) => k.cursor(block.as(realVectors)));
    const [slowness, ...entries] = cursors;
    k.repeat(slab.slowness.as(realVectors).length, cursors, () =>
      formula(slowness.load().over(reference)).forEach((value, at) => entries[at].store(value)),
    );
  });
  return { tables, fill };
}
