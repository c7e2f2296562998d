import type { Mesh } from './mesh.ts';

/** Eight points match the accuracy of a mesh with six to the wavelength; two would triple the error. */
export const stencilWidth = 8;

/**
 * Lagrange's weights for the field at some depths. Each stencil stays within one layer, since the
 * field has a kink at an interface, and at the surface it takes in the mirror image.
 */
export class Stencils {
  /** For each depth, the first of `stencilWidth` nodes, and their weights. Unused ones have none. */
  readonly firsts: Int32Array;
  readonly weights: Float64Array;

  constructor(private readonly depths: ArrayLike<number>) {
    this.firsts = new Int32Array(depths.length);
    this.weights = new Float64Array(stencilWidth * depths.length);
  }

  /** `mirror` is the surface's reflection coefficient. Below the floor the field is zero. */
  fit(mesh: Mesh, mirror: number): void {
    const { strata, nodes } = mesh;
    const places = new Float64Array(stencilWidth);
    this.weights.fill(0);
    this.firsts.fill(0);
    for (let index = 0; index < this.depths.length; index++) {
      const depth = this.depths[index];
      let stratum = 0;
      while (stratum < strata.length && nodes[strata[stratum].end] < depth * (1 - 1e-12)) stratum++;
      if (stratum === strata.length || (depth === 0 && mirror < 0)) continue;
      const { end } = strata[stratum];
      const start = stratum === 0 ? -end : strata[stratum - 1].end;
      let below = Math.min(end, Math.max(start, Math.round(depth / mesh.step)));
      while (below > Math.max(start, 0) && nodes[below - 1] > depth) below--;
      while (below < end && nodes[below] <= depth) below++;
      const count = Math.min(stencilWidth, end - start + 1);
      const first = Math.max(start, Math.min(below - stencilWidth / 2, end + 1 - count));
      this.firsts[index] = Math.max(0, first);
      for (let point = 0; point < count; point++) {
        places[point] = Math.sign(first + point) * nodes[Math.abs(first + point)];
      }
      for (let point = 0; point < count; point++) {
        let numerator = first + point < 0 ? mirror : 1;
        let denominator = 1;
        for (let other = 0; other < count; other++) {
          if (other === point) continue;
          numerator *= depth - places[other];
          denominator *= places[point] - places[other];
        }
        const offset = Math.abs(first + point) - this.firsts[index];
        this.weights[stencilWidth * index + offset] += numerator / denominator;
      }
    }
  }
}
