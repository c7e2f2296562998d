import { decibelsPerLossTangent, type Layer } from '@paraxial/core';

/** Gauss's two points lie this share of a span from its middle. */
const gaussOffset = 0.5 / Math.sqrt(3);

/** The integrals over a cell of some function times 1, t and t², where t runs from 0 to 1 across it. */
export class Moments {
  whole: number = 0;
  first: number = 0;
  second: number = 0;

  add(weight: number, t: number): void {
    this.whole += weight;
    this.first += weight * t;
    this.second += weight * t * t;
  }

  /** Multiplies the function by `factor`, and t by `shrink`. */
  scale(factor: number, shrink: number): void {
    this.whole *= factor;
    this.first *= factor * shrink;
    this.second *= factor * shrink * shrink;
  }
}

/**
 * Integrates down a layer, cell after cell. It goes between the profile's own knots, so a table finer
 * than the mesh is averaged, not sampled. The flux, 1/ρ·du/dz, is smooth where the density is not, so
 * u is taken to be linear in t = ∫ρ dz, and not in depth.
 */
export class CellIntegrals {
  /** Of 1/ρ, and of the two parts of k²/ρ, each over `lightness`. */
  readonly mass: Moments = new Moments();
  readonly real: Moments = new Moments();
  readonly imaginary: Moments = new Moments();
  /** One over the mean density. */
  lightness: number = 1;
  /** In metres. */
  length: number = 0;
  private knot = 0;

  constructor(
    private readonly layer: Layer,
    private readonly angularFrequency: number,
  ) {}

  /** Cells must come from the top down. */
  cover(top: number, base: number): void {
    const { mass, real, imaginary } = this;
    const { depths, speeds, densities, attenuations } = this.layer;
    const lastKnot = depths.length - 2;
    mass.scale(0, 0);
    real.scale(0, 0);
    imaginary.scale(0, 0);
    let heft = 0;
    for (let from = top; from < base;) {
      while (this.knot < lastKnot && depths[this.knot + 1] <= from) this.knot++;
      const to = this.knot < lastKnot ? Math.min(depths[this.knot + 1], base) : base;
      const span = to - from;
      const densityAbove = this.at(densities, from);
      for (let side = -1; side <= 1; side += 2) {
        const depth = from + (0.5 + side * gaussOffset) * span;
        const density = this.at(densities, depth);
        const loss = this.at(attenuations, depth) / decibelsPerLossTangent;
        const weight = span / (2 * density);
        const size = weight * (this.angularFrequency / this.at(speeds, depth)) ** 2;
        const t = heft + ((depth - from) * (densityAbove + density)) / 2;
        mass.add(weight, t);
        real.add(size * (1 - loss * loss), t);
        imaginary.add(2 * size * loss, t);
      }
      heft += span * this.at(densities, from + span / 2);
      from = to;
    }
    this.length = base - top;
    this.lightness = this.length / heft;
    mass.scale(1 / this.lightness, 1 / heft);
    real.scale(1 / this.lightness, 1 / heft);
    imaginary.scale(1 / this.lightness, 1 / heft);
  }

  private at(values: ArrayLike<number>, depth: number): number {
    const { depths } = this.layer;
    const { knot } = this;
    const share = (depth - depths[knot]) / (depths[knot + 1] - depths[knot]);
    return values[knot] + share * (values[knot + 1] - values[knot]);
  }
}
