import type { Exterior, History, Material } from '@paraxial/core';
import {
  complexScalars,
  complexVectors,
  type Address,
  type Block,
  type Complex,
} from '@paraxial/simd';
import { complex, unpacked, type ComplexValue } from '../complex-value.ts';
import type { PoleSolver } from '../rational/pole-solver.ts';
import type { RationalStep } from '../rational/step.ts';
import { matchedCell, squaredWavenumber, type Discretisation } from './assembly.ts';
import type { Mesh } from './mesh.ts';

/** What lies beyond the last node of a mesh whose pencil the solver holds. */
export function describeExterior(
  solver: PoleSolver,
  mesh: Mesh,
  outside: { scheme: Discretisation; material: Material; step: RationalStep; steps: number },
): Exterior {
  const { scheme, material, step, steps } = outside;
  const { last, nodes } = mesh;
  const entries = (at: number): ComplexValue[] =>
    [solver.stiffness, solver.mass].map(({ numbers }) => complex(numbers[at], numbers[at + 1]));
  const cell = matchedCell(scheme, material, mesh.step, complex(mesh.step));
  const pencils = [
    entries(4 * last - 2),
    entries(4 * last),
    ...[0, 1].map((at) => [cell.stiffness[at], cell.mass[at]]),
  ];
  return {
    steps,
    marchStep: step.length,
    cell: nodes[last] - nodes[last - 1],
    constant: step.constant,
    poles: unpacked(step.poles),
    residues: unpacked(step.residues),
    carrier: step.carrier,
    squaredWavenumber: squaredWavenumber(material, scheme.angularFrequency),
    densityRatio: material.density * mesh.lightness[last - 1],
    decay(x) {
      const [innerLink, inner, outer, link] = pencils.map(([a, m]) => a.minus(m.times(x)));
      // Outside, u falls by λ in a cell, with link·λ² + 2·outer·λ + link = 0. The smaller λ has
      // link·λ = root − outer, for the root that points as `outer` does.
      const root = outer.minus(link).times(outer.plus(link)).squareRoot();
      const sign = root.real * outer.real + root.imaginary * outer.imaginary < 0 ? -1 : 1;
      return innerLink.over(inner.plus(root.times(sign))).times(-1);
    },
  };
}

/** Bytes that a march of this many steps keeps. Finding the kernel takes as much again. */
export function historyBytes(steps: number, terms: number): number {
  return 2 * 16 * steps * terms * (terms + 2);
}

/** Closes each step's systems with a non-local boundary. The ghost node is the boundary's edge. */
export class BoundaryHistory {
  private readonly terms: number;
  /** The kernel at lag 0. */
  private readonly ratios: ComplexValue[];
  /** The terms on the last row, for each step so far, the newest first. */
  private readonly past: Block<Complex>;
  private readonly sums: Block<Complex>;
  private readonly convolve: (values: number, newest: Address<Complex>) => void;
  private taken = 0;

  constructor(
    private readonly solver: PoleSolver,
    boundary: History,
    private readonly exterior: Exterior,
  ) {
    const { workspace } = solver;
    const { lanes } = workspace;
    const { steps, residues } = exterior;
    const terms = (this.terms = residues.length);
    const vectors = Math.ceil(terms / lanes);
    const { real, imaginary } = boundary.kernel(exterior);
    this.ratios = residues.map((_, term) =>
      complex(real[term * (terms + 1)], imaginary[term * (terms + 1)]),
    );

    // The solver's terms carry their residues, so entry (j, l) gains residue[j]/residue[l].
    const kernel = workspace.allocate(complexVectors, steps * terms * vectors);
    for (let to = 0; to < terms; to++) {
      for (let from = 0; from < terms; from++) {
        const scale = complex(residues[to]).over(residues[from]);
        for (let lag = 1; lag < steps; lag++) {
          const entry = (lag * terms + to) * terms + from;
          const at =
            2 * lanes * (((lag - 1) * terms + from) * vectors + Math.floor(to / lanes)) +
            (to % lanes);
          kernel.numbers[at] = scale.real * real[entry] - scale.imaginary * imaginary[entry];
          kernel.numbers[at + lanes] =
            scale.real * imaginary[entry] + scale.imaginary * real[entry];
        }
      }
    }
    this.past = workspace.allocate(complexScalars, steps * terms);
    this.sums = workspace.allocate(complexVectors, vectors);
    this.convolve = workspace.kernel(['count', complexScalars], (k, values, past) => {
      const weights = k.cursor(kernel);
      const sums = Array.from({ length: vectors }, () => k.complexVariable());
      k.repeat(values, [past], () => {
        const value = past.load();
        sums.forEach((sum, vector) => sum.set(sum.get().plus(weights.load(vector).times(value))));
        weights.advance(vectors);
      });
      sums.forEach((sum, vector) => k.cursor(this.sums).store(sum.get(), vector));
    });
  }

  /** Call between the sweeps. Gives the field on the edge after the step, from that before it. */
  close(edge: ComplexValue): ComplexValue {
    const { terms, solver, past, sums, exterior } = this;
    const { lanes } = solver.workspace;
    const newest = (exterior.steps - this.taken) * terms;
    if (this.taken > 0) this.convolve(this.taken * terms, past.at(newest));
    this.taken++;
    let next = edge.times(exterior.constant);
    for (let term = 0; term < terms; term++) {
      const at = 2 * term - (term % lanes);
      const remembered = complex(sums.numbers[at], sums.numbers[at + lanes]);
      const [inside, ghost] = solver.closeTerm(term, this.ratios[term], remembered);
      past.numbers[2 * (newest - terms + term)] = inside.real;
      past.numbers[2 * (newest - terms + term) + 1] = inside.imaginary;
      next = next.plus(ghost);
    }
    return next;
  }
}
