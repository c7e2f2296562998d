import type { Launch, Passage, Samples } from '@paraxial/core';
import { fluidAt } from '../column.ts';
import { complex, packed, polar } from '../complex-value.ts';
import type { PoleSolver } from '../rational/pole-solver.ts';
import { assemble, releaseSurface } from './assembly.ts';
import type { Domain } from './domain.ts';
import type { Mesh } from './mesh.ts';
import { Stencils, stencilWidth } from './stencils.ts';

/**
 * What a scheme marches, besides a factor √range. Each mode's `flux` amplitude is √kr times its
 * `pressure`, and is what a slope conserves. A point source is a delta function of flux.
 */
export type Marched = 'pressure' | 'flux';

const marchedBy = (launch: Launch): Marched => (launch.form === 'point' ? 'flux' : 'pressure');

/** The window below spreads a field by about this many wavelengths. */
const spreadWavelengths = 6;

/** The depth, in metres, below which the starting field is zero. */
export function startClearance(
  { launch, waveguide, frequency }: Passage,
  marched: Marched,
): number {
  const spread =
    marchedBy(launch) === marched ? 0 : (spreadWavelengths * waveguide.slowest) / frequency;
  return (launch.form === 'point' ? launch.depth : launch.deepest) + spread;
}

/** A mode sum's far field is √(2π/(kr·r))·exp(iπ/4)·φ(source)·φ(z)/ρ(source). */
const pointStrength = polar(Math.sqrt(2 * Math.PI), Math.PI / 4);

/** The transpose of a receiver at the source's depth, which makes the two reciprocal. */
function placePoint(
  field: Samples,
  depth: number,
  density: number,
  mesh: Mesh,
  mirror: number,
): void {
  const { nodes, lightness, last } = mesh;
  const stencil = new Stencils([depth]);
  stencil.fit(mesh, mirror);
  const cellMass = (cell: number): number =>
    cell < 0 || cell >= last ? 0 : (nodes[cell + 1] - nodes[cell]) * lightness[cell];
  for (let point = 0; point < stencilWidth; point++) {
    const node = stencil.firsts[0] + point;
    if (stencil.weights[point] === 0) continue;
    const share = (2 * stencil.weights[point]) / (density * (cellMass(node - 1) + cellMass(node)));
    field[2 * node] += share * pointStrength.real;
    field[2 * node + 1] += share * pointStrength.imaginary;
  }
}

const chebyshevTerms = 320;

/**
 * Multiplies the solver's field by a smooth function of X, whose spectrum must be real and below
 * `top`. τ = scale/(scale + top − X) lies between 0 and 1, and takes one solve, so the function is
 * summed as a Chebyshev series in 2τ − 1.
 */
function applyFunction(
  solver: PoleSolver,
  rows: number,
  top: number,
  scale: number,
  of: (x: number) => number,
): void {
  const angles = Array.from(
    { length: chebyshevTerms },
    (_, node) => (Math.PI * (node + 0.5)) / chebyshevTerms,
  );
  const values = angles.map((angle) => of(top + scale - (2 * scale) / (1 + Math.cos(angle))));
  const coefficient = (degree: number): number =>
    (angles.reduce((sum, angle, node) => sum + values[node] * Math.cos(degree * angle), 0) *
      (degree === 0 ? 1 : 2)) /
    chebyshevTerms;
  solver.factor(
    {
      poles: packed([complex(top + scale)]),
      residues: packed([complex(-2 * scale)]),
      constant: complex(-1),
    },
    rows,
  );

  const current = solver.field.numbers.subarray(0, 2 * rows);
  const [older, old, sum] = [0, 1, 2].map(() => new Float64Array(current.length));
  for (let degree = 0; degree < chebyshevTerms; degree++) {
    const weight = coefficient(degree);
    for (let at = 0; at < current.length; at++) {
      if (degree > 1) current[at] = 2 * current[at] - older[at];
      sum[at] += weight * current[at];
      older[at] = old[at];
      old[at] = current[at];
    }
    solver.sweepDown();
    solver.sweepUp();
  }
  current.set(sum);
}

export interface Start {
  readonly passage: Passage;
  readonly domain: Domain;
  readonly mesh: Mesh;
  readonly marched: Marched;
  /** The water's wavenumber, in rad/m. */
  readonly wavenumber: number;
}

/** Puts the launch into the solver's field. Tells whether that has overwritten the solver's pencil. */
export function startField(solver: PoleSolver, start: Start): boolean {
  const { passage, domain, mesh, marched, wavenumber } = start;
  const { scheme } = domain;
  const { launch, surface, waveguide } = passage;
  const field = solver.field.numbers;
  const rows = domain.rowsOf(mesh) - domain.addedCells.length;
  if (launch.form === 'point') {
    // On a slope the mesh is that of a little further on, where the seabed may have passed the source.
    const { density } = fluidAt(waveguide.column(passage.start, passage.frequency), launch.depth);
    placePoint(field, launch.depth, density, mesh, surface.coefficient);
  } else {
    const { real, imaginary } = launch.at(mesh.nodes.slice(0, rows));
    for (let node = 0; node < rows; node++) field.set([real[node], imaginary[node]], 2 * node);
  }
  field.fill(0, 2 * rows);
  if (surface.coefficient < 0) field.fill(0, 0, 2);
  if (marchedBy(launch) === marched) return false;

  assemble(mesh.withoutLoss(), scheme, solver);
  if (surface.coefficient < 0) releaseSurface(solver);
  const power = marched === 'flux' ? 0.25 : -0.25;
  const [top, scale] = [1.05 * (scheme.angularFrequency / waveguide.slowest) ** 2, wavenumber ** 2];
  // kr^(±1/2) is singular where waves stop travelling, so a window ends the spectrum from 60° to 80°.
  applyFunction(solver, rows, top, scale, (x) => {
    const window = 1 / (1 + Math.exp((0.13 - x / scale) / 0.03));
    return window * Math.hypot(x, 0.02 * scale) ** power;
  });
  return true;
}
