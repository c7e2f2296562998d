import type { Layer } from '@paraxial/core';
import type { Mesh } from './mesh.ts';

/** Where two meshes differ. Above node `first`, and over the `kept` last cells, they are the same. */
export interface Difference {
  readonly first: number;
  readonly kept: number;
}

export const everywhere: Difference = { first: 0, kept: 0 };

/** The transfer spreads a change, by a factor of 0.27 for each node. This many make that 1e-10. */
const margin = 18;

const properties = ['speeds', 'densities', 'attenuations'] as const;

/** Walks down the spans between the knots of a mesh's layers. */
class Spans {
  private index = 0;
  private knot = 0;

  constructor(private readonly layers: readonly Layer[]) {}

  get layer(): Layer | undefined {
    return this.layers[this.index];
  }

  get base(): number {
    return this.layer!.depths[this.knot + 1];
  }

  valueAt(property: (typeof properties)[number], depth: number): number {
    const [{ depths, [property]: values }, { knot }] = [this.layer!, this];
    const share = (depth - depths[knot]) / (depths[knot + 1] - depths[knot]);
    return values[knot] + share * (values[knot + 1] - values[knot]);
  }

  next(): void {
    if (++this.knot < this.layer!.depths.length - 1) return;
    this.knot = 0;
    this.index++;
  }
}

/** The least and the greatest depth at which the fluids differ. */
function differingDepths(old: Mesh, mesh: Mesh): [number, number] {
  const [before, after] = [new Spans(old.layers), new Spans(mesh.layers)];
  let [least, most, top] = [Infinity, -Infinity, 0];
  const differsAt = (depth: number): boolean =>
    properties.some((property) => {
      const value = before.valueAt(property, depth);
      return Math.abs(value - after.valueAt(property, depth)) > 1e-14 * value;
    });
  while (before.layer && after.layer) {
    const base = Math.min(before.base, after.base);
    if (differsAt(top) || differsAt(base)) [least, most] = [Math.min(least, top), base];
    for (const spans of [before, after]) if (spans.base === base) spans.next();
    top = base;
  }
  return [least, most];
}

/** On a slope little of a deep column changes in a step, and only that part need be worked on. */
export function differenceOf(old: Mesh, mesh: Mesh): Difference {
  const [least, most] = differingDepths(old, mesh);
  const [oldLast, last] = [old.last, mesh.last];
  const shorter = Math.min(oldLast, last);
  let [first, kept] = [0, 0];
  while (first < shorter && mesh.nodes[first] === old.nodes[first] && mesh.nodes[first] < least)
    first++;
  while (
    kept < shorter - first &&
    mesh.nodes[last - kept] === old.nodes[oldLast - kept] &&
    mesh.nodes[last - kept] > most
  ) {
    kept++;
  }
  return { first: Math.max(0, first - margin), kept: Math.max(0, kept - margin) };
}
