import type { Column, Layer, Material } from '@paraxial/core';

export function layerBase({ depths }: Layer): number {
  return depths[depths.length - 1];
}

/** Where the last layer ends, in metres: at the half-space, or at the wall. */
export function baseOf({ layers }: Pick<Column, 'layers'>): number {
  return layers.length > 0 ? layerBase(layers[layers.length - 1]) : 0;
}

function materialIn({ depths, speeds, densities, attenuations }: Layer, depth: number): Material {
  let knot = 0;
  while (knot < depths.length - 2 && depths[knot + 1] < depth) knot++;
  const share = Math.min(1, (depth - depths[knot]) / (depths[knot + 1] - depths[knot]));
  const between = (values: ArrayLike<number>): number =>
    values[knot] + share * (values[knot + 1] - values[knot]);
  return {
    speed: between(speeds),
    density: between(densities),
    attenuation: between(attenuations),
  };
}

/** The fluid at a depth. On an interface it is the upper one, and below a wall the last. */
export function fluidAt({ layers, halfspace }: Column, depth: number): Material {
  const layer = layers.find((candidate) => depth <= layerBase(candidate));
  return layer ? materialIn(layer, depth) : (halfspace ?? materialIn(layers.at(-1)!, depth));
}

/** The same, but on an interface the lower one. */
export function fluidBelow(column: Column, depth: number): Material {
  return fluidAt(column, depth * (1 + 1e-9));
}

/** A fluid as a layer between two depths. */
export function uniformLayer(top: number, base: number, material: Material): Layer {
  const { speed, density, attenuation } = material;
  return {
    depths: [top, base],
    speeds: [speed, speed],
    densities: [density, density],
    attenuations: [attenuation, attenuation],
  };
}

/** The layers of a column down to a depth, which may lie in its half-space or above it. */
export function layersTo(column: Column, floor: number): Layer[] {
  const { layers, halfspace } = column;
  if (halfspace && baseOf(column) < floor) {
    return [...layers, uniformLayer(baseOf(column), floor, halfspace)];
  }
  return layers
    .filter(({ depths }) => depths[0] < floor)
    .map((layer) => {
      if (layerBase(layer) <= floor) return layer;
      const kept = Array.from(layer.depths).filter((depth) => depth < floor).length;
      const cut = (values: ArrayLike<number>, last: number): number[] => [
        ...Array.from(values).slice(0, kept),
        last,
      ];
      const { speed, density, attenuation } = materialIn(layer, floor);
      return {
        depths: cut(layer.depths, floor),
        speeds: cut(layer.speeds, speed),
        densities: cut(layer.densities, density),
        attenuations: cut(layer.attenuations, attenuation),
      };
    });
}
