import type { ComplexArray, ComplexNumber } from '@paraxial/core';
import type { PoleSolver } from '../rational/pole-solver.ts';
import type { Mesh } from './mesh.ts';
import { Stencils, stencilWidth } from './stencils.ts';

/** Reads one array of receivers. A step's terms are brought to its depths once, for all its ranges. */
export class ArrayReader {
  private readonly stencils: Stencils;
  /** For each depth: each term and then the field, as complex pairs. */
  private readonly gathered: Float64Array;
  private meshSeen = -1;
  private stepSeen = -1;

  constructor(
    private readonly solver: PoleSolver,
    private readonly depths: ArrayLike<number>,
    mostTerms: number,
    private readonly mirror: number,
  ) {
    this.stencils = new Stencils(depths);
    this.gathered = new Float64Array(2 * (mostTerms + 1) * depths.length);
  }

  /** The numbers tell it whether the mesh, or the step, is the one that it saw last. */
  gather(mesh: Mesh, meshNumber: number, stepNumber: number, terms: number): void {
    if (this.stepSeen === stepNumber) return;
    if (this.meshSeen !== meshNumber) this.stencils.fit(mesh, this.mirror);
    [this.meshSeen, this.stepSeen] = [meshNumber, stepNumber];
    const { solver, gathered } = this;
    const { lanes } = solver.workspace;
    const rowLength = solver.placeOf(1, 0);
    for (let term = 0; term < terms; term++) {
      this.interpolate(
        solver.terms.numbers,
        solver.placeOf(0, term),
        rowLength,
        lanes,
        gathered.subarray(2 * term),
        terms,
      );
    }
    this.interpolate(solver.field.numbers, 0, 2, 1, gathered.subarray(2 * terms), terms);
  }

  /** Sums what was gathered, with a step's readout weights and a common factor. */
  combine(weights: ComplexArray, terms: number, factor: ComplexNumber, into: ComplexArray): void {
    const { gathered } = this;
    for (let depth = 0, at = 0; depth < this.depths.length; depth++) {
      let real = 0;
      let imaginary = 0;
      for (let term = 0; term <= terms; term++, at += 2) {
        real += weights.real[term] * gathered[at] - weights.imaginary[term] * gathered[at + 1];
        imaginary += weights.real[term] * gathered[at + 1] + weights.imaginary[term] * gathered[at];
      }
      into.real[depth] = real * factor.real - imaginary * factor.imaginary;
      into.imaginary[depth] = real * factor.imaginary + imaginary * factor.real;
    }
  }

  private interpolate(
    values: ArrayLike<number>,
    first: number,
    rowLength: number,
    toImaginary: number,
    into: Float64Array,
    terms: number,
  ): void {
    const { nodes, weights } = this.stencils;
    for (let depth = 0; depth < this.depths.length; depth++) {
      let real = 0;
      let imaginary = 0;
      for (let point = stencilWidth * depth; point < stencilWidth * (depth + 1); point++) {
        const at = first + nodes[point] * rowLength;
        real += weights[point] * values[at];
        imaginary += weights[point] * values[at + toImaginary];
      }
      into[2 * (terms + 1) * depth] = real;
      into[2 * (terms + 1) * depth + 1] = imaginary;
    }
  }
}
