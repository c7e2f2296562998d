import { fluidAt } from 'paraxial/plugin';
import { advance, type State, type Step } from './cells.ts';
import { rescaleAbove, type Spectrum } from './spectrum.ts';

/** A mode at the nodes: φ, and φ′/ρ with depth increasing. */
interface Shape {
  readonly values: Float64Array;
  readonly fluxes: Float64Array;
}

/** A shot through the whole column. Each node's state is its entry times `rescaleAbove`^scale. */
function sweep(spectrum: Spectrum, s: number, direction: number): Shape & { scales: Float64Array } {
  const { steps } = spectrum.cells;
  const [values, fluxes, scales] = [0, 1, 2].map(() => new Float64Array(steps.length + 1));
  const state = spectrum.start(s, direction);
  for (let taken = 0, scale = 0; taken <= steps.length; taken++) {
    const node = direction > 0 ? taken : steps.length - taken;
    if (taken > 0) advance(state, steps[direction > 0 ? node - 1 : node], s, direction);
    if (Math.abs(state.value) > rescaleAbove) {
      state.value /= rescaleAbove;
      state.flux /= rescaleAbove;
      scale++;
    }
    values[node] = state.value;
    fluxes[node] = direction * state.flux;
    scales[node] = scale;
  }
  return { values, fluxes, scales };
}

/**
 * A shot goes astray once the mode begins to fade, so each serves only as far as the mode's peak.
 * That is where the product of the two shots is largest, in whichever duct it lies.
 */
function shapeOf(spectrum: Spectrum, s: number): Shape {
  const [down, up] = [sweep(spectrum, s, 1), sweep(spectrum, s, -1)];
  const overlap = (first: Shape, second: Shape, node: number): number =>
    first.values[node] * second.values[node] + (first.fluxes[node] * second.fluxes[node]) / s;
  let [peak, highest] = [0, -Infinity];
  for (let node = 0; node < down.values.length; node++) {
    const scale = (down.scales[node] + up.scales[node]) * Math.log(rescaleAbove);
    const height = scale + Math.log(Math.abs(overlap(down, up, node)));
    if (height > highest) [peak, highest] = [node, height];
  }
  const size = Math.sqrt(overlap(down, down, peak));
  const [above, below] = [1 / size, size / overlap(down, up, peak)];
  const { values, fluxes } = down;
  for (let node = 0; node < values.length; node++) {
    const shot = node <= peak ? down : up;
    const scale = shot.scales[node] - shot.scales[peak];
    const factor = (node <= peak ? above : below) * (scale === 0 ? 1 : rescaleAbove ** scale);
    values[node] = factor * shot.values[node];
    fluxes[node] = factor * shot.fluxes[node];
  }
  return { values, fluxes };
}

/** Gives a shape's values at fixed, rising depths, in memory that the next call reuses. */
function sampler(
  spectrum: Spectrum,
  depths: ArrayLike<number>,
): (shape: Shape, s: number) => Float64Array {
  const { nodes, stepTo } = spectrum.cells;
  const last = nodes.length - 1;
  const [cells, steps]: [number[], Step[]] = [[], []];
  // The slack keeps a mesh's last node inside a rigid floor, whatever the rounding.
  for (let at = 0, cell = 0; at < depths.length && depths[at] <= nodes[last] * (1 + 1e-9); at++) {
    while (cell < last - 1 && nodes[cell + 1] < depths[at]) cell++;
    cells.push(cell);
    steps.push(stepTo(cell, depths[at]));
  }
  const found = new Float64Array(depths.length);
  const state: State = { value: 0, flux: 1 };
  return ({ values, fluxes }, s) => {
    for (let at = 0; at < steps.length; at++) {
      state.value = values[cells[at]];
      state.flux = fluxes[cells[at]];
      advance(state, steps[at], s, 1);
      found[at] = state.value;
    }
    const decay = spectrum.decay(s);
    for (let at = steps.length; at < found.length; at++) {
      found[at] = values[last] * Math.exp(-decay * (depths[at] - nodes[last]));
    }
    return found;
  };
}

/** The four-point Gauss rule on (0, 1), as [place, weight]. */
const gaussRule = [
  [0.0694318442029737, 0.1739274225687269],
  [0.3300094782075719, 0.3260725774312731],
  [0.6699905217924281, 0.3260725774312731],
  [0.9305681557970263, 0.1739274225687269],
];

/** Gives ∫φ²/ρ dz, the half-space included. */
function integrator(spectrum: Spectrum): (shape: Shape, s: number) => number {
  const { column, cells } = spectrum;
  const [depths, weights]: number[][] = [[], []];
  cells.steps.forEach((_, cell) => {
    const length = cells.nodes[cell + 1] - cells.nodes[cell];
    for (const [place, weight] of gaussRule) {
      depths.push(cells.nodes[cell] + place * length);
      weights.push((weight * length) / fluidAt(column, depths.at(-1)!).density);
    }
  });
  const sample = sampler(spectrum, depths);
  return (shape, s) => {
    const values = sample(shape, s);
    let sum =
      shape.values.at(-1)! ** 2 / (2 * spectrum.decay(s) * (column.halfspace?.density ?? 1));
    for (let at = 0; at < values.length; at++) sum += weights[at] * values[at] * values[at];
    return sum;
  };
}

/** Σ φ(zs)·φ(z)/(ρ(zs)·√kr) over the modes with these eigenvalues, at rising depths in metres. */
export function modeSum(
  spectrum: Spectrum,
  eigenvalues: readonly number[],
  sourceDepth: number,
  depths: Float64Array,
): Float64Array {
  const [atSource, atDepths] = [sampler(spectrum, [sourceDepth]), sampler(spectrum, depths)];
  const squaredNorm = integrator(spectrum);
  const { density } = fluidAt(spectrum.column, sourceDepth);
  const sum = new Float64Array(depths.length);
  for (const s of eigenvalues) {
    const shape = shapeOf(spectrum, s);
    const horizontal = Math.sqrt(spectrum.largest ** 2 - s);
    const weight =
      atSource(shape, s)[0] / (squaredNorm(shape, s) * density * Math.sqrt(horizontal));
    const values = atDepths(shape, s);
    for (let at = 0; at < sum.length; at++) sum[at] += weight * values[at];
  }
  return sum;
}
