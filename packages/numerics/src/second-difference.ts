import type { Boundary, Field, Slab } from '@paraxial/core';
import {
  complexVectors,
  type Address,
  type Block,
  type Builder,
  type Complex,
  type Cursor,
} from '@paraxial/simd';
import { edgeRowCount, weightsPerRow, weightWriter, type WeightWriter } from './edge-weights.ts';

/** (D y)[j] = (left·(y[j−1] − y[j]) + right·(y[j+1] − y[j])) / stretch, with y zero outside. */
export interface DifferenceRow {
  readonly stretch: Complex;
  readonly left: Complex;
  readonly right: Complex;
}

interface Side {
  readonly rows: number;
  /** Where its rows begin among the edge rows. */
  readonly offset: number;
  /** Its outermost position. */
  readonly position: number;
  readonly write: WeightWriter;
}

/**
 * The lateral second difference with the boundaries built in. Closures and stretches alike only
 * change the weights of a few rows at each side, and leave a symmetric matrix with scaled rows. So
 * a scheme written with this takes them all, and knows none by name.
 */
export class SecondDifference {
  private readonly sides: [low: Side, high: Side];
  /** For each row of the field: the weights of the low side's rows, then of the high side's. */
  private readonly weights: Block<Complex>;
  private readonly weightsPerFieldRow: number;
  private mirrors: [before: () => void, after: () => void] | undefined;

  constructor(
    private readonly field: Field,
    private readonly slab: Slab,
  ) {
    const [{ low, high, count }] = field.axes;
    const [lowRows, highRows] = [edgeRowCount(low), edgeRowCount(high)];
    const stride = (this.weightsPerFieldRow = (lowRows + highRows) * weightsPerRow);
    const weights = (this.weights = field.workspace.allocate(complexVectors, field.rows * stride));
    const side = (boundary: Boundary, offset: number, position: number): Side => ({
      rows: edgeRowCount(boundary),
      offset,
      position,
      write: weightWriter(boundary, field, { weights, first: offset * weightsPerRow, stride }),
    });
    this.sides = [side(low, 0, 0), side(high, lowRows, count - 1)];
  }

  /** Brings the weights up to date with the slab. Call it before each step. */
  update(): void {
    for (const { write, position } of this.sides) {
      write(this.slab.slowness.numbers[position] * this.field.axes[0].interior.step);
    }
  }

  /** What a kernel that begins at this row of the field passes on to `sweep`. */
  weightsOf(row: number): Address<Complex> {
    return this.weights.at(row * this.weightsPerFieldRow);
  }

  /**
   * Writes into a kernel a loop over all positions, upwards or downwards, which moves `cursors`
   * along. `visit` asks for the row at each position, for the kernel's first row of the field (0)
   * or a later one. Away from the sides the weights are literal ones, and cost nothing.
   */
  sweep(
    k: Builder,
    weights: Cursor<Complex>,
    direction: 1 | -1,
    cursors: readonly Pick<Cursor<unknown>, 'advance'>[],
    visit: (rows: (fieldRow: number) => DifferenceRow) => void,
  ): void {
    const turn = (rows: (fieldRow: number) => DifferenceRow): void => {
      visit(rows);
      for (const cursor of cursors) cursor.advance(direction);
    };
    const [low, high] = this.sides;
    const cross = (side: Side, inward: boolean): void => {
      const at = weights.fork((side.offset + (inward ? 0 : side.rows - 1)) * weightsPerRow);
      k.repeat(side.rows, [], () => {
        turn((fieldRow) => {
          const [stretch, outer, inner] = [0, 1, 2].map((weight) =>
            at.load(fieldRow * this.weightsPerFieldRow + weight),
          );
          return side === low
            ? { stretch, left: outer, right: inner }
            : { stretch, left: inner, right: outer };
        });
        at.advance(inward ? weightsPerRow : -weightsPerRow);
      });
    };
    const one = k.complex(1);
    cross(direction === 1 ? low : high, true);
    k.repeat(this.field.axes[0].count - low.rows - high.rows, [], () =>
      turn(() => ({ stretch: one, left: one, right: one })),
    );
    cross(direction === 1 ? high : low, false);
  }

  /**
   * Applies the conjugate transpose of an `operation` on the field that is symmetric once its
   * columns are divided by the stretch, as any function of D between equal diagonals is. The
   * factors of a product must already be in reverse order.
   */
  transposed(operation: () => void): void {
    const [before, after] = (this.mirrors ??= [
      this.mirror((value, stretch) => value.conjugate().over(stretch)),
      this.mirror((value, stretch) => value.times(stretch).conjugate()),
    ]);
    before();
    operation();
    after();
  }

  private mirror(change: (value: Complex, stretch: Complex) => Complex): () => void {
    return this.field.workspace.kernel([], (k) => {
      const [u, weights] = [k.cursor(this.field.values), k.cursor(this.weights)];
      k.repeat(this.field.rows, [], () => {
        this.sweep(k, weights, 1, [u], (rows) => u.store(change(u.load(), rows(0).stretch)));
        weights.advance(this.weightsPerFieldRow);
      });
    });
  }
}
