import { shown, type Passage, type Samples, type Stride } from '@paraxial/core';
import type { Workspace } from '@paraxial/simd';
import { fluidBelow } from '../column.ts';
import { complex, complexArray, polar } from '../complex-value.ts';
import { PoleSolver } from '../rational/pole-solver.ts';
import { isSteady } from './changes.ts';
import { differenceOf } from './difference.ts';
import { remembers, type Domain } from './domain.ts';
import { BoundaryHistory, describeExterior } from './history.ts';
import { ArrayReader } from './readout.ts';
import type { Leg, Route } from './route.ts';
import { sliverShares } from './sliver.ts';
import { startField, type Marched } from './start.ts';
import { stencilWidth } from './stencils.ts';
import { Transfer } from './transfer.ts';

export interface MarchPlan {
  readonly passage: Passage;
  readonly domain: Domain;
  readonly route: Route;
  readonly steps: number;
  readonly mostTerms: number;
  /** The lanes to give a step's terms. */
  widthFor(terms: number): number;
  readonly marched: Marched;
  /** The water's wavenumber, in rad/m. */
  readonly wavenumber: number;
}

/** No focus makes a field this many times stronger than it began. It is looked at now and then. */
const [growthLimit, stepsPerCheck] = [100, 64];

function peakOf(field: Samples, rows: number): number {
  let peak = 0;
  for (let at = 0; at < 2 * rows; at++) peak = Math.max(peak, Math.abs(field[at]));
  return peak;
}

/** For each node: the solver's, and seven numbers for the two meshes and the transfer. */
export function marchBytes(terms: number): number {
  return PoleSolver.bytesFor(terms) + 56;
}

/** Takes a route's steps. The column is frozen at the middle of each. */
export function* marchRoute(plan: MarchPlan, workspace: Workspace): Generator<Stride> {
  const { passage, domain, mostTerms, marched, wavenumber } = plan;
  const { waveguide, frequency, floor, surface } = passage;
  const { scheme } = domain;
  const solver = new PoleSolver(workspace, domain.mostNodes + stencilWidth, mostTerms);
  const field = solver.field.numbers;
  const transfer = new Transfer(domain.mostNodes);
  const sliverShare = sliverShares(scheme, domain.step, wavenumber);
  const readers = passage.arrays.map(
    ({ depths }) => new ArrayReader(solver, depths, mostTerms, surface.coefficient),
  );
  const weights = complexArray(mostTerms + 1);
  let [mesh, spare] = [domain.emptyMesh(), domain.emptyMesh()];
  let [rows, meshNumber, stepNumber, phase, firstPeak] = [0, 0, 0, 0, 0];
  let history: BoundaryHistory | undefined;

  function begin({ middle, step }: Leg): void {
    const column = waveguide.column(middle, frequency);
    domain.lay(column, mesh);
    domain.fill(column, mesh, solver);
    const spoilt = startField(solver, { passage, domain, mesh, marched, wavenumber });
    if (spoilt) domain.fill(column, mesh, solver);
    rows = domain.rowsOf(mesh);
    firstPeak = peakOf(field, rows);
    if (!remembers(floor)) return;
    const material = fluidBelow(column, domain.floorDepth);
    const exterior = describeExterior(solver, mesh, { scheme, material, step, steps: plan.steps });
    history = new BoundaryHistory(solver, floor, exterior);
  }

  function follow({ middle, change, step }: Leg): void {
    [mesh, spare] = [spare, mesh];
    const column = waveguide.column(middle, frequency);
    domain.lay(column, mesh);
    const difference = differenceOf(spare, mesh);
    domain.refill(column, spare, mesh, difference, solver);
    rows = domain.rowsOf(mesh);
    const share = change.jumps > 0 ? complex(0) : sliverShare(step, change.shift);
    transfer.carry(field, spare, mesh, { ...difference, share, beyond: domain.addedCells.length });
    if (surface.coefficient < 0) field.fill(0, 0, 2);
    if (!history) field.fill(0, 2 * rows, 2 * rows + 2);
    meshNumber++;
  }

  let before: Leg | undefined;
  for (const leg of plan.route.legs()) {
    const { start, step } = leg;
    const terms = step.poles.real.length;
    const changed = !isSteady(leg.change);
    if (!before) begin(leg);
    else if (changed) follow(leg);
    if (changed || step !== before?.step) solver.factor(step, rows, plan.widthFor(terms));
    before = leg;

    solver.sweepDown();
    const edge = history?.close(complex(field[2 * rows], field[2 * rows + 1]));
    solver.sweepUp();
    if (edge) field.set([edge.real, edge.imaginary], 2 * rows);
    if (++stepNumber % stepsPerCheck === 0 && !(peakOf(field, rows) <= growthLimit * firstPeak)) {
      throw new Error(
        `The field blew up by ${shown(start)} m, at ${shown(frequency, 4)} Hz. Try finer steps.`,
      );
    }

    yield {
      reached: start + step.length,
      sample(array, range, into) {
        const distance = Math.min(range - start, step.length);
        step.readout(distance, weights);
        readers[array].follow(mesh, meshNumber);
        // The Hankel function's phase lags its far-field form by 1/(8kr).
        const lag = passage.launch.form === 'point' ? 1 / (8 * wavenumber * range + 1) : 0;
        const spreading = polar(1 / Math.sqrt(range), phase + step.carrier * distance - lag);
        readers[array].read(weights, terms, spreading, into);
      },
    };
    phase = (phase + step.carrier * step.length) % (2 * Math.PI);
  }
}
