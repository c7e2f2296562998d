import type { Samples } from '@paraxial/core';
import type { Mesh } from './mesh.ts';

/**
 * Carries a field from one column to the next, so that its energy ∫|u|²/ρ is kept: u/√ρ is projected
 * onto the new mesh. Wherever the two meshes agree, the values stay as they are.
 *
 * A moving interface sweeps a sliver from one density to the other. The part of that change which
 * is too fine to travel would be lost with the evanescent waves, though on a real slope it stays
 * bound to the seabed and costs nothing. Weighting the sliver by the arithmetic mean of the two
 * 1/ρ, in place of the geometric, makes up just that loss. `boundShare` says how much of it to.
 */
export class Transfer {
  private readonly load: Float64Array;
  private readonly multipliers: Float64Array;

  constructor(mostNodes: number) {
    this.load = new Float64Array(2 * mostNodes);
    this.multipliers = new Float64Array(mostNodes);
  }

  /** `field` holds complex pairs. The `beyond` nodes below the floor move with it, unchanged. */
  carry(field: Samples, from: Mesh, to: Mesh, boundShare: number, beyond: number): void {
    this.integrate(field, from, to, boundShare);
    field.copyWithin(2 * (to.last + 1), 2 * (from.last + 1), 2 * (from.last + 1 + beyond));
    this.solve(field, to);
  }

  /** For each new hat function φ, six times ∫φ·u·weight, exactly. */
  private integrate(field: Samples, from: Mesh, to: Mesh, boundShare: number): void {
    const { load } = this;
    const [oldLast, newLast] = [from.last, to.last];
    load.fill(0, 0, 2 * (newLast + 1));
    let [old, cell, top] = [0, 0, 0];
    while (old < oldLast && cell < newLast) {
      const base = Math.min(from.nodes[old + 1], to.nodes[cell + 1]);
      const before = from.lightness[old];
      const after = to.lightness[cell];
      const geometric = Math.sqrt(before * after);
      const weight = (base - top) * (geometric + boundShare * ((before + after) / 2 - geometric));
      // Where the piece begins and ends, as shares of the old cell and of the new.
      const oldScale = 1 / (from.nodes[old + 1] - from.nodes[old]);
      const newScale = 1 / (to.nodes[cell + 1] - to.nodes[cell]);
      const oldTop = (top - from.nodes[old]) * oldScale;
      const oldBase = (base - from.nodes[old]) * oldScale;
      const newTop = (top - to.nodes[cell]) * newScale;
      const newBase = (base - to.nodes[cell]) * newScale;
      for (let part = 0; part < 2; part++) {
        const start = field[2 * old + part];
        const rise = field[2 * old + 2 + part] - start;
        const upper = weight * (3 * start + rise * (2 * oldTop + oldBase));
        const lower = weight * (3 * start + rise * (oldTop + 2 * oldBase));
        load[2 * cell + part] += upper * (1 - newTop) + lower * (1 - newBase);
        load[2 * cell + 2 + part] += upper * newTop + lower * newBase;
      }
      if (from.nodes[old + 1] === base) old++;
      if (to.nodes[cell + 1] === base) cell++;
      top = base;
    }
    // A wall that moves has no 1/ρ on one side, so the arithmetic mean is half of the other.
    const swept = 3 * boundShare * (from.nodes[oldLast] - top) * from.lightness[oldLast - 1];
    const opened = 3 * boundShare * (to.nodes[newLast] - top) * to.lightness[newLast - 1];
    for (let part = 0; part < 2; part++) {
      load[2 * newLast + part] += (swept + opened) * field[2 * oldLast + part];
    }
  }

  /** Divides the load by six times the new mesh's exact mass matrix. */
  private solve(field: Samples, { nodes, lightness, last }: Mesh): void {
    const { load, multipliers } = this;
    let [above, multiplier, real, imaginary] = [0, 0, 0, 0];
    for (let node = 0; node <= last; node++) {
      const below = node < last ? (nodes[node + 1] - nodes[node]) * lightness[node] : 0;
      const inverse = 1 / (2 * (above + below) - above * multiplier);
      load[2 * node] = real = (load[2 * node] - above * real) * inverse;
      load[2 * node + 1] = imaginary = (load[2 * node + 1] - above * imaginary) * inverse;
      multipliers[node] = multiplier = below * inverse;
      above = below;
    }
    for (let node = last; node >= 0; node--) {
      field[2 * node] = real = load[2 * node] - multipliers[node] * real;
      field[2 * node + 1] = imaginary = load[2 * node + 1] - multipliers[node] * imaginary;
    }
  }
}
