import { tidy } from '../text/decimal.ts';
import { extremes } from './line.ts';

export interface EvenGrid {
  readonly origin: number;
  readonly step: number;
}

/** How far a position may lie from its node on a regular grid, in steps. */
const tolerance = 0.1;

/** The numbers near `value` from the roundest on: for 12.46, they are 10, 10, 12.5, 12.5, 12, … */
function* roundings(value: number, coarsestPower: number, finestPower: number): Generator<number> {
  // A slack or a step of 0 has no power of ten.
  if (!Number.isFinite(coarsestPower)) return;
  for (let power = coarsestPower; power >= finestPower; power--) {
    for (const parts of [1, 2, 4, 8]) {
      const unit = 10 ** power / parts;
      yield tidy(Math.round(value / unit) * unit) + 0;
    }
  }
}

/** The roundest number within `slack` of `value`. */
export function roundest(value: number, slack: number): number {
  const power = Math.floor(Math.log10(slack));
  for (const rounded of roundings(value, power + 8, power - 1)) {
    if (Math.abs(rounded - value) <= slack) return rounded;
  }
  return value;
}

function leastSquares(positions: Float64Array, nodes: Float64Array): EvenGrid {
  const count = positions.length;
  let meanNode = 0;
  let meanDistance = 0;
  for (let index = 0; index < count; index++) {
    meanNode += nodes[index] / count;
    meanDistance += (positions[index] - positions[0]) / count;
  }
  let covariance = 0;
  let variance = 0;
  for (let index = 0; index < count; index++) {
    covariance += (nodes[index] - meanNode) * (positions[index] - positions[0] - meanDistance);
    variance += (nodes[index] - meanNode) ** 2;
  }
  const step = covariance / variance;
  return { origin: positions[0] + meanDistance - step * meanNode, step };
}

/**
 * The grid that puts ascending `positions` on these `nodes`, if one does. Surveys are laid out in
 * round numbers, so of the grids that fit about equally well, it is the roundest.
 */
export function fitGrid(positions: Float64Array, nodes: Float64Array): EvenGrid | undefined {
  const origins = new Float64Array(positions.length);
  /** The range of the origins that the positions imply, one by one, for a given step. */
  const impliedOrigins = (step: number): { least: number; greatest: number } => {
    for (let index = 0; index < origins.length; index++) {
      origins[index] = positions[index] - step * nodes[index];
    }
    return extremes(origins);
  };
  const best = leastSquares(positions, nodes);
  const reach = tolerance * best.step;
  const noise =
    1e-9 * best.step + 8 * Number.EPSILON * Math.max(-positions[0], positions.at(-1) ?? 0);
  let implied = impliedOrigins(best.step);
  if (!(Math.max(implied.greatest - best.origin, best.origin - implied.least) <= reach + noise)) {
    return undefined;
  }

  const allowedSpread = Math.min(1.5 * (implied.greatest - implied.least), 2 * reach) + noise;
  const power = Math.floor(Math.log10(best.step));
  let step = best.step;
  for (const rounded of roundings(best.step, power + 1, power - 6)) {
    // The two ends alone rule out most candidates.
    if (Math.abs(rounded - best.step) * (nodes.at(-1) ?? 0) > 2 * allowedSpread) continue;
    const range = impliedOrigins(rounded);
    if (range.greatest - range.least > allowedSpread) continue;
    [step, implied] = [rounded, range];
    break;
  }

  const low = Math.max(implied.least, implied.greatest - reach) - noise;
  const high = Math.min(implied.greatest, implied.least + reach) + noise;
  const middle = (low + high) / 2;
  for (const origin of roundings(middle, power + 1, power - 6)) {
    if (origin >= low && origin <= high) return { origin, step };
  }
  return { origin: positions[0] >= low && positions[0] <= high ? positions[0] : middle, step };
}
