import type { Layer } from '@paraxial/core';
import { layerBase } from '../column.ts';

/** A node of the even grid gives way to an interface that is nearer than this share of a cell. */
const nearestShare = 0.5;

/** A layer thinner than this share of a cell is left to its neighbour. */
const thinnestShare = 1e-4;

/**
 * An even grid of depths, with a node on every interface. Only the cells beside an interface change
 * as it moves, so a field passes from one mesh to the next almost untouched.
 */
export class Mesh {
  readonly nodes: Float64Array;
  /** The layers that it holds, each with the node at its base. Node 0 is the surface. */
  strata: { readonly layer: Layer; readonly end: number }[] = [];
  /** For each cell, 1/density. The assembly fills it. */
  readonly lightness: Float64Array;

  constructor(
    readonly step: number,
    mostNodes: number,
  ) {
    this.nodes = new Float64Array(mostNodes);
    this.lightness = new Float64Array(mostNodes);
  }

  /** The node on the floor. */
  get last(): number {
    return this.strata[this.strata.length - 1].end;
  }

  /** A copy whose layers have no attenuation. */
  withoutLoss(): Mesh {
    const copy = new Mesh(this.step, this.nodes.length);
    copy.nodes.set(this.nodes);
    copy.strata = this.strata.map(({ layer, end }) => ({
      end,
      layer: { ...layer, attenuations: new Float64Array(layer.depths.length) },
    }));
    return copy;
  }

  /** Fits the nodes to layers, as far down as `floor`. */
  lay(layers: readonly Layer[], floor: number): void {
    const { nodes, step } = this;
    this.strata = [];
    let end = 0;
    for (const layer of layers) {
      const [top, base] = [nodes[end], Math.min(layerBase(layer), floor)];
      if (base - top < thinnestShare * step) continue;
      const first = Math.ceil(top / step + nearestShare);
      const last = Math.floor(base / step - nearestShare);
      for (let index = first; index <= last; index++) nodes[++end] = index * step;
      // A node in the middle lets a receiver in a thin layer see the field's curvature.
      if (first > last && base - top > 1.001 * step) nodes[++end] = (top + base) / 2;
      nodes[++end] = base;
      this.strata.push({ layer, end });
    }
  }
}
