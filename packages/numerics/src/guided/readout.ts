import type { ComplexArray, ComplexNumber } from '@paraxial/core';
import {
  complexScalars,
  complexVectors,
  indices,
  realScalars,
  type Block,
  type Complex,
  type Index,
  type Real,
  type Workspace,
} from '@paraxial/simd';
import { kernelsByVectors, type PoleSolver } from '../rational/pole-solver.ts';
import type { Mesh } from './mesh.ts';
import { Stencils, stencilWidth } from './stencils.ts';

/** For each depth, the weighted sum of the terms and the field, interpolated to that depth. */
const readKernel = kernelsByVectors((workspace: Workspace, vectors: number) =>
  workspace.kernel(
    ['count', indices, realScalars, complexVectors, complexScalars, complexVectors, complexScalars],
    (k, depths, first, lagrange, terms, field, weights, pressure) =>
      k.repeat(depths, [first, pressure], () => {
        const [node, nodeTerms] = [field.fork(first.load(0)), terms.fork(first.load(1))];
        const interpolated = (at: (point: number) => Complex): Complex => {
          let sum = k.complex(0);
          for (let point = 0; point < stencilWidth; point++)
            sum = sum.plus(at(point).times(lagrange.load(point)));
          return sum;
        };
        // The field's weight stands in one lane of the last vector.
        let sum = interpolated((point) => node.load(point)).times(weights.load(vectors));
        for (let vector = 0; vector < vectors; vector++) {
          const term = interpolated((point) => nodeTerms.load(point * vectors + vector));
          sum = sum.plus(term.times(weights.load(vector)));
        }
        pressure.store(k.complex(sum.real.laneSum(), sum.imaginary.laneSum()));
        first.advance();
        lagrange.advance(stencilWidth);
      }),
  ),
);

/** Reads one array of receivers from the terms of the step just taken. */
export class ArrayReader {
  private readonly stencils: Stencils;
  /** For each depth, where its stencil begins in the field and in the terms. */
  private readonly starts: Block<Index>;
  private readonly lagrange: Block<Real>;
  private readonly weights: Block<Complex>;
  private readonly pressure: Block<Complex>;
  private seen = { mesh: -1, vectors: 0 };

  constructor(
    private readonly solver: PoleSolver,
    depths: ArrayLike<number>,
    mostTerms: number,
    private readonly mirror: number,
  ) {
    const { workspace } = solver;
    this.stencils = new Stencils(depths);
    this.starts = workspace.allocate(indices, 2 * depths.length);
    this.lagrange = workspace.allocate(realScalars, stencilWidth * depths.length);
    this.weights = workspace.allocate(complexVectors, Math.ceil(mostTerms / workspace.lanes) + 1);
    this.pressure = workspace.allocate(complexScalars, depths.length);
  }

  /** Fits the stencils to a mesh, unless its number is that of the last one. */
  follow(mesh: Mesh, meshNumber: number): void {
    const { stencils, seen } = this;
    const { vectors } = this.solver;
    if (seen.mesh === meshNumber && seen.vectors === vectors) return;
    if (seen.mesh !== meshNumber) stencils.fit(mesh, this.mirror);
    this.seen = { mesh: meshNumber, vectors };
    this.lagrange.numbers.set(stencils.weights);
    const { buffer, byteOffset } = this.starts.numbers;
    const starts = new Int32Array(buffer, byteOffset, this.starts.length);
    stencils.firsts.forEach((node, depth) => {
      starts[2 * depth] = node;
      starts[2 * depth + 1] = node * vectors;
    });
  }

  /** `weights` are a step's readout for so many terms, and `factor` multiplies them all. */
  read(weights: ComplexArray, terms: number, factor: ComplexNumber, into: ComplexArray): void {
    const { solver, starts, lagrange, pressure } = this;
    const { workspace, vectors } = solver;
    const { lanes } = workspace;
    const inLanes = this.weights.numbers.fill(0);
    for (let term = 0; term <= terms; term++) {
      const at = term < terms ? solver.placeOf(0, term) : solver.placeOf(1, 0);
      inLanes[at] = weights.real[term] * factor.real - weights.imaginary[term] * factor.imaginary;
      inLanes[at + lanes] =
        weights.real[term] * factor.imaginary + weights.imaginary[term] * factor.real;
    }
    readKernel(workspace, vectors)(
      pressure.length,
      starts.at(0),
      lagrange.at(0),
      solver.terms.at(0),
      solver.field.at(0),
      this.weights.at(0),
      pressure.at(0),
    );
    for (let depth = 0; depth < pressure.length; depth++) {
      into.real[depth] = pressure.numbers[2 * depth];
      into.imaginary[depth] = pressure.numbers[2 * depth + 1];
    }
  }
}
