export const lateralSchemes = [
  'classical-2',
  'classical-4',
  'classical-6',
  'modified-4',
  'modified-6',
] as const;

/**
 * The staggered derivative is δ·p(D) and the staggered average μ·q(D), where δ and μ are those of
 * two nodes and D = δ². So −kx²·h² is p·D·p over the mass α + (1 − α)·q·(1 + D/4)·q.
 */
export interface Stencil {
  readonly order: number;
  /** The coefficients of p and of q, lowest power first. */
  readonly derivative: readonly number[];
  readonly average: readonly number[];
  /** α: the share of the mass that stays on the node. */
  readonly lumped: number;
}

// δ·p(D) has the weights (1), (9/8, −1/24) and (75/64, −25/384, 3/640).
const derivatives = [[1], [1, -1 / 24], [1, -1 / 24, 3 / 640]];

export const stencils: Record<(typeof lateralSchemes)[number], Stencil> = {
  'classical-2': { order: 2, derivative: derivatives[0], average: [], lumped: 1 },
  'classical-4': { order: 4, derivative: derivatives[1], average: [], lumped: 1 },
  'classical-6': { order: 6, derivative: derivatives[2], average: [], lumped: 1 },
  'modified-4': { order: 4, derivative: derivatives[0], average: [1], lumped: 2 / 3 },
  'modified-6': { order: 6, derivative: derivatives[1], average: [1, -1 / 8], lumped: 4 / 5 },
};

/** Diagonals on each side of the main one. */
export function halfBandwidthOf({ derivative }: Stencil): number {
  return 2 * derivative.length - 1;
}

/** What the stencil takes (kx·h)² to be. */
export function squaredPhase({ derivative, average, lumped }: Stencil, phase: number): number {
  const d = 2 * Math.cos(phase) - 2;
  const [p, q] = [derivative, average].map((terms) =>
    terms.reduceRight((sum, c) => sum * d + c, 0),
  );
  return (-p * d * p) / (lumped + (1 - lumped) * q * (1 + d / 4) * q);
}
