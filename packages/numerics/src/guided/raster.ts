import {
  decibelsPerLossTangent,
  type Column,
  type ComplexArray,
  type Passage,
  type PropagatorTraits,
} from '@paraxial/core';
import type { Workspace } from '@paraxial/simd';
import { fluidBelow, layersTo, uniformLayer } from '../column.ts';
import { complexArray } from '../complex-value.ts';
import { PoleSolver } from '../rational/pole-solver.ts';
import { discretisationOf } from './assembly.ts';
import { Changes, isSteady } from './changes.ts';
import { absorbingCell, Domain } from './domain.ts';
import {
  depthStepWarnings,
  equationWarnings,
  lensWarnings,
  requireTwoPoints,
  slopeWarnings,
} from './doubts.ts';
import { surveyExtent, type Extent } from './extent.ts';
import { Mesh } from './mesh.ts';
import { surveySpectrum, type Spectrum } from './spectrum.ts';
import { startClearance, startField } from './start.ts';
import { Stencils, stencilWidth } from './stencils.ts';

/** A waveguide's speed in m/s, and its loss in nepers a metre, at the nodes of one range. */
export interface RasterLine {
  readonly speeds: Float32Array;
  readonly losses: Float64Array;
}

/** The steps, as shares of the shortest wavelength, at which a thin lens can follow a seabed. */
const [depthShare, rangeShare] = [1 / 8, 1 / 4];

/** Reads a field at some depths. `at` gives one part of it on a node. */
export type DepthReader = (at: (node: number) => number, into: Float64Array) => void;

/** A waveguide of one density on an even grid: node i lies at depth i·depthStep. */
export class Raster {
  readonly depthStep: number;
  readonly rangeStep: number;
  /** The node on the floor. */
  readonly last: number;
  /** The water's mean speed at the start, in m/s. */
  readonly waterSpeed: number;
  /** The length that one of the boundary's cells stands for, in metres. */
  readonly absorbingCell: number;
  private readonly extent: Extent;
  private readonly spectrum: Spectrum;
  private readonly domain: Domain;
  private readonly changes: Changes;
  private held: { range: number; line: RasterLine } | undefined;

  constructor(private readonly passage: Passage) {
    const { waveguide, frequency, refinement } = passage;
    const [wavelength, omega] = [waveguide.slowest / frequency, 2 * Math.PI * frequency];
    this.depthStep = (waveguide.steps?.depth ?? depthShare * wavelength) / refinement;
    this.rangeStep = (waveguide.steps?.range ?? rangeShare * wavelength) / refinement;
    const extent = (this.extent = surveyExtent(passage));
    const { water, meanWater } = (this.spectrum = surveySpectrum(passage, extent, 1));
    requireTwoPoints(this.depthStep * refinement, water, 'environment.grid.depthStep');
    this.waterSpeed = omega / meanWater;
    this.domain = new Domain(passage, extent, discretisationOf('compact', frequency, water), {
      step: this.depthStep,
      clearance: startClearance(passage, 'pressure'),
    });
    this.last = Math.round(this.domain.floorDepth / this.depthStep);
    this.absorbingCell = absorbingCell(
      passage,
      fluidBelow(extent.columns[0], this.domain.floorDepth),
    );
    this.changes = new Changes(waveguide.reaches);
  }

  /** What may spoil the result of a scheme with this dispersion relation. */
  warnings(dispersion: PropagatorTraits['dispersion']): string[] {
    const { passage, extent, spectrum } = this;
    return [
      ...depthStepWarnings(passage, this.depthStep),
      ...lensWarnings(passage, this.rangeStep),
      ...equationWarnings(passage, spectrum, dispersion),
      ...slopeWarnings(passage, extent),
    ];
  }

  /** The same object as last time, if nothing has changed since. */
  lineAt(range: number): RasterLine {
    const { held } = this;
    if (held && isSteady(this.changes.between(held.range, range))) return held.line;
    const { waveguide, frequency } = this.passage;
    this.held = { range, line: this.average(waveguide.column(range, frequency)) };
    return this.held.line;
  }

  /** Pressure × √range on the nodes, where the march begins. */
  firstField(workspace: Workspace): ComplexArray {
    const { passage, domain, spectrum } = this;
    const column = passage.waveguide.column(passage.start, passage.frequency);
    const [solver, mesh] = [new PoleSolver(workspace, domain.mostNodes, 1), domain.emptyMesh()];
    domain.lay(column, mesh);
    domain.fill(column, mesh, solver);
    startField(solver, { passage, domain, mesh, marched: 'pressure', wavenumber: spectrum.water });
    const field = complexArray(this.last + 1);
    const read = this.readerOn(
      mesh,
      field.real.map((_, node) => node * this.depthStep),
    );
    read((node) => solver.field.numbers[2 * node], field.real);
    read((node) => solver.field.numbers[2 * node + 1], field.imaginary);
    return field;
  }

  reader(depths: ArrayLike<number>): DepthReader {
    const mesh = new Mesh(this.depthStep, this.last + 2);
    const floor = this.last * this.depthStep;
    mesh.lay(
      [uniformLayer(0, floor, { speed: this.waterSpeed, density: 1, attenuation: 0 })],
      floor,
    );
    return this.readerOn(mesh, depths);
  }

  private readerOn(mesh: Mesh, depths: ArrayLike<number>): DepthReader {
    const stencils = new Stencils(depths);
    stencils.fit(mesh, this.passage.surface.coefficient);
    return (at, into) => {
      into.fill(0);
      stencils.weights.forEach((weight, point) => {
        const depth = Math.floor(point / stencilWidth);
        if (weight !== 0)
          into[depth] += weight * at(stencils.firsts[depth] + (point % stencilWidth));
      });
    };
  }

  /** Each node takes the mean over its own cell, so an interface acts where it lies, between nodes. */
  private average(column: Column): RasterLine {
    const { depthStep, last } = this;
    const [slowness, losses] = [new Float64Array(last + 1), new Float64Array(last + 1)];
    const omega = 2 * Math.PI * this.passage.frequency;
    let node = 0;
    for (const { depths, speeds, attenuations } of layersTo(column, (last + 0.5) * depthStep)) {
      for (let knot = 1; knot < depths.length; knot++) {
        for (let from = depths[knot - 1]; from < depths[knot] && node <= last;) {
          const to = Math.min(depths[knot], (node + 0.5) * depthStep);
          const share = ((from + to) / 2 - depths[knot - 1]) / (depths[knot] - depths[knot - 1]);
          const speed = speeds[knot - 1] + share * (speeds[knot] - speeds[knot - 1]);
          const attenuation =
            attenuations[knot - 1] + share * (attenuations[knot] - attenuations[knot - 1]);
          const part = (to - from) / ((node === 0 ? 0.5 : 1) * depthStep * speed);
          slowness[node] += part;
          losses[node] += (part * omega * attenuation) / decibelsPerLossTangent;
          if (to === (node + 0.5) * depthStep) node++;
          from = to;
        }
      }
    }
    return { speeds: Float32Array.from(slowness, (value) => 1 / value), losses };
  }
}
