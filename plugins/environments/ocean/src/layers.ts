import { baseOf } from 'paraxial/plugin';
import { knotsPassed, valueOnPiece } from './curve.ts';
import type { Strata } from './sea.ts';

/** A thickness, in metres, that only rounding can have made. */
export const sliver = 1e-9;

export interface OpenLayer {
  readonly depths: number[];
  readonly speeds: number[];
  readonly densities: number[];
  readonly attenuations: number[];
}

/**
 * Continues `layers` down to the depth `base`, with a new layer at each jump. The strata's own
 * depths count from `origin`.
 */
export function extendLayers(
  layers: OpenLayer[],
  [speed, density, attenuation]: Strata,
  origin: number,
  base: number,
): void {
  const { knots } = speed;
  let reached = baseOf({ layers });
  if (base - reached <= sliver) return;
  const cut = (next: number, depth: number, layer: OpenLayer): void => {
    layer.depths.push(depth);
    layer.speeds.push(valueOnPiece(speed, next, depth - origin));
    layer.densities.push(valueOnPiece(density, next, depth - origin));
    layer.attenuations.push(valueOnPiece(attenuation, next, depth - origin));
  };
  let open: OpenLayer | undefined;
  for (let next = knotsPassed(knots, reached - origin + sliver, 'after'); reached < base; next++) {
    const isLast = next === knots.length || origin + knots[next] >= base - sliver;
    const depth = isLast ? base : origin + knots[next];
    if (!isLast && depth - reached <= sliver) {
      open = undefined;
      continue;
    }
    if (open === undefined) {
      open = { depths: [], speeds: [], densities: [], attenuations: [] };
      layers.push(open);
      cut(next, reached, open);
    }
    cut(next, depth, open);
    reached = depth;
  }
}
