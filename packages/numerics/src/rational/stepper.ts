import {
  InputError,
  type Boundary,
  type Field,
  type Medium,
  type Slab,
  type Stepper,
  type Survey,
} from '@paraxial/core';
import { complexScalars } from '@paraxial/simd';
import { complex, polar, type ComplexValue } from '../complex-value.ts';
import { radiansPerDegree } from '../guided/spectrum.ts';
import { amplitudeOf, type MeshChoices } from '../guided/traversal.ts';
import { PoleSolver, type Pencil } from './pole-solver.ts';
import type { MadeStep, WaveBand } from './scheme.ts';

/** On a grid, the tolerance holds over this many of the shortest wavelength. */
const wavelengthsOfTolerance = 500;

/** A row of the second difference is (outer·(u₋ − u) + inner·(u₊ − u))/(stretch·dx²). */
interface EdgeRow {
  readonly stretch: ComplexValue;
  readonly outer: ComplexValue;
  readonly inner: ComplexValue;
}

/** The rows that a boundary changes, from the outermost in. `phase` is k·dx at the edge. */
function edgeRows(boundary: Boundary, phase: number): EdgeRow[] {
  const one = complex(1);
  if (boundary.form === 'closure') {
    const { edge, neighbour } = boundary.outside(phase);
    const stretch = one.plus(neighbour).inverse();
    return [{ stretch, outer: one.minus(edge).minus(neighbour).times(stretch), inner: one }];
  }
  if (boundary.form !== 'stretch') return [];
  const stretchAt = (distance: number): ComplexValue =>
    complex(1, distance > 0 ? boundary.damping(distance) / phase : 0);
  return Array.from({ length: boundary.cells + 1 }, (_, row) => ({
    stretch: stretchAt(boundary.cells - row),
    outer: stretchAt(boundary.cells - row + 0.5).inverse(),
    inner: stretchAt(boundary.cells - row - 0.5).inverse(),
  }));
}

/**
 * With D the second difference and W its stretch, M = W + γ·D and A = D/dx² + (M·k² + k²·M)/2.
 * γ = 1/12 gives fourth order.
 */
function assembleLine(pencil: Pencil, field: Field, slab: Slab, omega: number): void {
  const gamma = 1 / 12;
  const [{ count, interior, low, high }] = field.axes;
  const [a, m, slowness] = [pencil.stiffness.numbers, pencil.mass.numbers, slab.slowness.numbers];
  const spring = 1 / interior.step ** 2;
  for (let node = 0; node < count; node++) {
    const here = (omega * slowness[node]) ** 2;
    const next = (omega * slowness[Math.min(node + 1, count - 1)]) ** 2;
    a[4 * node] = (1 - 2 * gamma) * here - 2 * spring;
    a[4 * node + 2] = (gamma * (here + next)) / 2 + spring;
    m[4 * node] = 1 - 2 * gamma;
    m[4 * node + 2] = gamma;
    a[4 * node + 1] = a[4 * node + 3] = m[4 * node + 1] = m[4 * node + 3] = 0;
  }
  const add = (at: number, squared: number, mass: ComplexValue, difference: ComplexValue): void => {
    m[at] += mass.real;
    m[at + 1] += mass.imaginary;
    a[at] += squared * mass.real + spring * difference.real;
    a[at + 1] += squared * mass.imaginary + spring * difference.imaginary;
  };
  for (const [boundary, edge, inward] of [
    [low, 0, 1],
    [high, count - 1, -1],
  ] as const) {
    const k = omega * slowness[edge];
    edgeRows(boundary, k * interior.step).forEach(({ stretch, outer, inner }, row) => {
      const node = edge + inward * row;
      const [diagonal, link] = [complex(2).minus(outer).minus(inner), inner.minus(1)];
      add(4 * node, k * k, stretch.minus(1).plus(diagonal.times(gamma)), diagonal);
      add(4 * Math.min(node, node + inward) + 2, k * k, link.times(gamma), link);
    });
  }
}

/** The waves of one frequency, from the slowest straight on to the fastest at the widest angle. */
function bandOf(medium: Medium, omega: number, degrees: number, tolerance: number): WaveBand {
  const most = (1.002 * omega) / medium.slowest;
  return {
    least: (omega / medium.fastest) * Math.cos(degrees * radiansPerDegree),
    most,
    eigenvalue: (along) => along ** 2,
    // Waves near the branch point are steep wherever they travel, and soon leave.
    errorRate: (along) =>
      ((amplitudeOf(tolerance) * most) / (2 * Math.PI * wavelengthsOfTolerance)) *
      Math.max(1, ((0.5 * most) / along) ** 4),
  };
}

/** A scheme whose step is a rational function of the lateral operator. */
export interface GridScheme {
  /** In degrees from the marched axis. */
  readonly widestAngle: number;
  /** For one ω, in rad/s: what gives the step through the slab as it stands. Its terms are always as many. */
  stepsFor(omega: number, band: WaveBand): () => MadeStep;
}

/** Any rational scheme as a stepper on a grid, one frequency at a time. */
export function rationalStepper(
  { field, slab, medium, survey }: { field: Field; slab: Slab; medium: Medium; survey: Survey },
  choices: MeshChoices,
  scheme: GridScheme,
): Stepper {
  for (const option of ['depthStep', 'rangeStep'] as const) {
    if (choices[option] === undefined) continue;
    throw new InputError({
      problem: 'here the grid comes with the data',
      cure: 'Leave this option out.',
      option: [option],
    });
  }
  const { workspace, rowLength, groups, marchStep } = field;
  const { lanes } = workspace;
  const omegas = field.frequencies
    .slice(0, field.frequencyCount)
    .map((hertz) => 2 * Math.PI * hertz);
  const steps = omegas.map((omega) =>
    scheme.stepsFor(
      omega,
      bandOf(medium, omega / survey.speedFactor, scheme.widestAngle, choices.tolerance),
    ),
  );
  const solver = new PoleSolver(
    workspace,
    rowLength,
    Math.max(...steps.map((step) => step().poles.real.length)),
  );
  const identity = workspace.allocate(complexScalars, 2 * rowLength);
  for (let node = 0; node < rowLength; node++) identity.numbers[4 * node] = 1;
  const [values, u, m] = [field.values.numbers, solver.field.numbers, solver.mass.numbers];

  /** The step is constant + S·M with S symmetric, so its adjoint is the conjugate of constant + M·S. */
  function stepLine(first: number, { carrier, constant }: MadeStep, sign: 1 | -1): void {
    const turn = polar(1, carrier * marchStep);
    for (let node = 0, at = first; node < rowLength; node++, at += 2 * lanes) {
      u[2 * node] = values[at];
      u[2 * node + 1] = sign * values[at + lanes];
    }
    solver.sweepDown(sign > 0 ? solver.mass : identity);
    solver.sweepUp();
    for (let node = 0, at = first; node < rowLength; node++, at += 2 * lanes) {
      let real = constant.real * values[at] - constant.imaginary * sign * values[at + lanes];
      let imaginary = constant.imaginary * values[at] + constant.real * sign * values[at + lanes];
      if (sign > 0) {
        real += u[2 * node];
        imaginary += u[2 * node + 1];
      }
      // Row `node` of M has its three entries at 4·node − 2, 4·node and 4·node + 2.
      for (let side = node > 0 ? -1 : 0; sign < 0 && side <= 1; side++) {
        const entry = 4 * node + 2 * side;
        real += m[entry] * u[2 * (node + side)] - m[entry + 1] * u[2 * (node + side) + 1];
        imaginary += m[entry] * u[2 * (node + side) + 1] + m[entry + 1] * u[2 * (node + side)];
      }
      values[at] = turn.real * real - turn.imaginary * imaginary;
      values[at + lanes] = sign * (turn.real * imaginary + turn.imaginary * real);
    }
  }

  function stepAll(sign: 1 | -1): void {
    steps.forEach((makeStep, frequency) => {
      const step = makeStep();
      assembleLine(solver, field, slab, omegas[frequency]);
      solver.factor({ ...step, constant: complex(0) }, rowLength);
      for (let row = Math.floor(frequency / lanes); row < field.rows; row += groups) {
        stepLine(2 * lanes * row * rowLength + (frequency % lanes), step, sign);
      }
    });
  }
  return { step: () => stepAll(1), adjoint: () => stepAll(-1) };
}
