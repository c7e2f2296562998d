import type { Column, Material } from '@paraxial/core';

/** Where the last layer ends, in metres: at the half-space, or at the wall. */
export function baseOf({ layers }: Column): number {
  const depths = layers.at(-1)?.depths ?? [0];
  return depths[depths.length - 1];
}

/** The fluid at a depth within the layers. On an interface it is the upper one. */
export function fluidAt({ layers }: Column, depth: number): Pick<Material, 'speed' | 'density'> {
  const { depths, speeds, densities } =
    layers.find((layer) => depth <= layer.depths[layer.depths.length - 1]) ?? layers.at(-1)!;
  let knot = 0;
  while (knot < depths.length - 2 && depths[knot + 1] < depth) knot++;
  const share = (depth - depths[knot]) / (depths[knot + 1] - depths[knot]);
  const between = (values: ArrayLike<number>): number =>
    values[knot] + share * (values[knot + 1] - values[knot]);
  return { speed: between(speeds), density: between(densities) };
}
