import type { Closure, Field } from '@paraxial/core';
import {
  complexVectors,
  realScalars,
  type Address,
  type Block,
  type Complex,
  type Cursor,
  type Real,
} from '@paraxial/simd';
import type { LineLayout, LinePlace } from './layout.ts';

/** (D y)[j] = (left·(y[j−1] − y[j]) + right·(y[j+1] − y[j])) / stretch, with y zero outside. */
export interface DifferenceRow {
  readonly stretch: Complex;
  readonly left: Complex;
  readonly right: Complex;
  /** A layer's own stretch, whatever any closure: at the node, or half a cell to either side. */
  layer(halfCells: -1 | 0 | 1): Complex;
}

export const weightsPerRow = 6;

/** Reads the weights of a row of the field, from a cursor at those of row 0. */
export function loadWeights(at: Cursor<Complex>, offset: number): DifferenceRow {
  const [stretch, left, right] = [0, 1, 2].map((weight) => at.load(offset + weight));
  return { stretch, left, right, layer: (halfCells) => at.load(offset + 4 + halfCells) };
}

/** How many nodes at each end of a line have weights of their own. Between them all are one. */
export type Zones = readonly [low: number, high: number];

/** A stencil that reaches this many nodes further feels the weights that much further in. */
function zonesOf({ length, damping }: LinePlace, reach: number): Zones {
  let [low, high] = [1, 1];
  while (low < length && damping(low - 0.5) !== 0) low++;
  while (high < length && damping(length - 0.5 - high) !== 0) high++;
  return low + high + 2 * reach < length ? [low + reach, high + reach] : [length, 0];
}

/**
 * The boundaries of one line at a time, as weights of the second difference. Closures and stretches
 * alike only change a few rows at each end, and leave a symmetric matrix with scaled rows.
 */
export class EdgeWeights {
  readonly zones: readonly Zones[];
  /** Weights from one node to the next. The high zone follows straight on the low one. */
  readonly stride: number;
  /** `reach` rows of zeros stand before and after the line, so that no stencil passes outside it. */
  private readonly weights: Block<Complex>;
  /** σ at every half cell of every zone, and where each line's two zones begin in it. */
  private readonly dampings: Block<Real>;
  private readonly firstDampings: number[][];
  private readonly stretch: (
    ...values: [Address<Complex>, Address<Real>, Address<Real>, number]
  ) => void;
  private readonly empty: (first: Address<Complex>) => void;

  constructor(
    private readonly field: Field,
    private readonly layout: LineLayout,
    private readonly reach: number,
  ) {
    const { workspace } = field;
    this.zones = layout.lines.map((line) => zonesOf(line, reach));
    this.stride = field.rows * weightsPerRow;
    const most = this.zones.reduce((nodes, [low, high]) => Math.max(nodes, low + high), 0);
    this.weights = workspace.allocate(complexVectors, (most + 2 * reach) * this.stride);

    const dampings: number[] = [];
    this.firstDampings = layout.lines.map(({ length, damping }, line) =>
      this.zones[line].map((nodes, end) => {
        const [first, from] = [dampings.length, end * (length - nodes) - 0.5];
        for (let half = 0; half <= 2 * nodes; half++) dampings.push(damping(from + half / 2));
        return first;
      }),
    );
    this.dampings = workspace.table(realScalars, dampings);

    const parameters = [complexVectors, realScalars, realScalars, 'count'] as const;
    this.stretch = workspace.kernel(parameters, (k, start, firstDamping, firstSlowness, nodes) => {
      const omega = k.cursor(field.angularFrequencies);
      k.repeat(field.rows, [omega], () => {
        const [weight, damping, slowness] = [
          start.fork(),
          firstDamping.fork(),
          firstSlowness.fork(),
        ];
        const stretchAt = (halfCells: number): Complex =>
          k.complex(1, damping.load(halfCells).over(omega.load().times(slowness.load())));
        const [before, link] = [k.complexVariable(), k.complexVariable()];
        before.set(stretchAt(0));
        link.set(k.complex(1).over(before.get()));
        k.repeat(nodes, [slowness], () => {
          const [own, after] = [stretchAt(1), stretchAt(2)];
          const right = k.complex(1).over(after);
          [own, link.get(), right, before.get(), own, after].forEach((value, entry) =>
            weight.store(value, entry),
          );
          before.set(after);
          link.set(right);
          damping.advance(2);
          weight.advance(this.stride);
        });
        start.advance(weightsPerRow);
      });
    });
    this.empty = workspace.kernel([complexVectors], (k, weight) =>
      k.repeat(reach * field.rows, [], () => {
        [1, 0, 0, 1, 1, 1].forEach((value, entry) => weight.store(k.complex(value), entry));
        weight.advance(weightsPerRow);
      }),
    );
    this.empty(this.weights.at(0));
  }

  /** The weights of a node of the zones, for a row of the field. */
  at(node: number, row: number = 0): Address<Complex> {
    return this.weights.at(this.indexOf(node, row));
  }

  /** Works out a line's weights. Its slowness stands in `slowness` from `first` on. */
  update(line: number, slowness: Block<Real>, first: number): void {
    const { length, ends } = this.layout.lines[line];
    const [[low, high], dampings] = [this.zones[line], this.firstDampings[line]];
    this.stretch(this.at(0), this.dampings.at(dampings[0]), slowness.at(first), low);
    this.stretch(
      this.at(low),
      this.dampings.at(dampings[1]),
      slowness.at(first + length - high),
      high,
    );
    if (this.reach > 0) this.empty(this.at(low + high));
    // A mask works on its own cells, and leaves the scheme to end them with a zero.
    ends.forEach((boundary, end) => {
      if (boundary.form !== 'closure') return;
      const cellTime = slowness.numbers[first + end * (length - 1)] * this.layout.spacing;
      this.close(boundary, end * (low + high - 1), 1 + end, cellTime);
    });
  }

  private indexOf(node: number, row: number): number {
    return (node + this.reach) * this.stride + row * weightsPerRow;
  }

  /** With the outside value a·y[edge] + b·y[inside], the stretch is 1/(1 + b) and the outer link (1 − a − b)/(1 + b). */
  private close(closure: Closure, node: number, outerLink: number, cellTime: number): void {
    const { lanes } = this.field.workspace;
    const { numbers } = this.weights;
    const scale = (at: number, real: number, imaginary: number): void => {
      const [a, b] = [numbers[at], numbers[at + lanes]];
      numbers[at] = a * real - b * imaginary;
      numbers[at + lanes] = a * imaginary + b * real;
    };
    this.field.angularFrequencies.numbers.forEach((omega, index) => {
      const { edge: a, neighbour: b } = closure.outside(omega * cellTime);
      const size = (1 + b.real) ** 2 + b.imaginary ** 2;
      const at = 2 * lanes * this.indexOf(node, Math.floor(index / lanes)) + (index % lanes);
      const link = at + 2 * lanes * outerLink;
      for (const weight of [at, link]) scale(weight, (1 + b.real) / size, -b.imaginary / size);
      scale(link, 1 - a.real - b.real, -a.imaginary - b.imaginary);
    });
  }
}
