import { fluidAt, type Column } from 'paraxial/plugin';

/**
 * A step of the depth equation, by the fourth-order Magnus rule, which is exact in a uniform fluid.
 * With w = φ′/ρ it carries (φ, w) by exp([[a, b], [c, −a]]), where a = a₀ + a₁s and c = c₀ + c₁s.
 * s is k₀² − kr², and k₀ is the largest wavenumber in the column.
 */
export interface Step {
  readonly a0: number;
  readonly a1: number;
  readonly b: number;
  readonly c0: number;
  readonly c1: number;
}

/** A column at one frequency, cut into cells that no mode crosses zero in twice. */
export interface Cells {
  /** The ends of the cells, in metres, from the surface to the base of the layers. */
  readonly nodes: readonly number[];
  readonly steps: readonly Step[];
  /** The step from the top of a cell to a depth within it. */
  stepTo(cell: number, depth: number): Step;
}

/** The largest relative change of speed or density in a cell. */
const largestChange = 0.0005;

/** The least and greatest speeds in the layers, in m/s. */
export function speedRange({ layers }: Column): [number, number] {
  return layers
    .flatMap(({ speeds }) => Array.from(speeds))
    .reduce<[number, number]>(
      ([least, most], speed) => [Math.min(least, speed), Math.max(most, speed)],
      [Infinity, 0],
    );
}

/** `longest` is in metres. */
export function cutColumn(column: Column, frequency: number, longest: number): Cells {
  const omega = 2 * Math.PI * frequency;
  const largest = omega / speedRange(column)[0];
  const nodes = [0];
  /** For each cell, the span between two knots that it lies in, so that no search is needed. */
  const spans: Column[] = [];
  for (const layer of column.layers) {
    for (let knot = 1; knot < layer.depths.length; knot++) {
      const ends = (values: ArrayLike<number>): number[] => [values[knot - 1], values[knot]];
      const [depths, speeds, densities] = [layer.depths, layer.speeds, layer.densities].map(ends);
      const span = { ...column, layers: [{ depths, speeds, densities, attenuations: [0, 0] }] };
      const changes = [speeds, densities].map(([top, base]) => Math.abs(Math.log(base / top)));
      const thickness = depths[1] - depths[0];
      const count = Math.ceil(Math.max(thickness / longest, Math.max(...changes) / largestChange));
      for (let cell = count - 1; cell >= 0; cell--) {
        nodes.push(depths[1] - (cell * thickness) / count);
        spans.push(span);
      }
    }
  }

  function stepTo(cell: number, depth: number): Step {
    const length = depth - nodes[cell];
    const [upper, lower] = [-1, 1].map((side) => {
      const gaussPoint = nodes[cell] + (length / 2) * (1 + side / Math.sqrt(3));
      const { speed, density } = fluidAt(spans[cell], gaussPoint);
      return { density, excess: ((omega / speed) ** 2 - largest ** 2) / density };
    });
    const commutator = (Math.sqrt(3) * length ** 2) / 12;
    return {
      a0: commutator * (upper.density * lower.excess - lower.density * upper.excess),
      a1: commutator * (upper.density / lower.density - lower.density / upper.density),
      b: (length / 2) * (upper.density + lower.density),
      c0: (-length / 2) * (upper.excess + lower.excess),
      c1: (-length / 2) * (1 / upper.density + 1 / lower.density),
    };
  }
  return { nodes, steps: spans.map((_, cell) => stepTo(cell, nodes[cell + 1])), stepTo };
}

/** φ, and the flux φ′/ρ along the direction of travel. */
export interface State {
  value: number;
  flux: number;
}

/** Takes a step down (`direction` 1) or up (−1), of at most about a radian. */
export function advance(state: State, step: Step, s: number, direction: number): void {
  const a = direction * (step.a0 + step.a1 * s);
  const c = step.c0 + step.c1 * s;
  const d = a * a + step.b * c;
  // The series of cosh √d and sinh √d / √d serve both signs of d, and are good to 1e-11.
  const even =
    1 +
    d *
      (1 / 2 + d * (1 / 24 + d * (1 / 720 + d * (1 / 40320 + d * (1 / 3628800 + d / 479001600)))));
  const odd =
    1 +
    d *
      (1 / 6 +
        d * (1 / 120 + d * (1 / 5040 + d * (1 / 362880 + d * (1 / 39916800 + d / 6227020800)))));
  const { value, flux } = state;
  state.value = even * value + odd * (a * value + step.b * flux);
  state.flux = even * flux + odd * (c * value - a * flux);
}
