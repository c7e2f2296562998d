import {
  complexVectors,
  type Block,
  type Builder,
  type Complex,
  type Cursor,
  type Variable,
  type Workspace,
} from '@paraxial/simd';

export interface BandedShape {
  /** The most that a system will have. */
  readonly rows: number;
  /** Diagonals on each side of the main one: 1 for a tridiagonal matrix. */
  readonly halfBandwidth: number;
  /** Systems solved side by side, besides the one in each lane, to hide the latency of division. */
  readonly systems: number;
}

export interface BandedRow {
  /** From the leftmost diagonal to the rightmost. Entries outside the matrix have no effect. */
  readonly coefficients: readonly Complex[];
  readonly rightSide: Complex;
}

/** One solve, as it is written into a kernel. */
export interface BandedSweeps {
  /** Call it once for each row, from the first, with what forms that row for a system. */
  eliminate(rowOf: (system: number) => BandedRow): void;
  /**
   * Starts the sweep back. Call the result for each system in turn, row after row: it gives that
   * system's solution from the last row to the first, and then a zero for the row before that.
   */
  substitute(): (system: number) => Complex;
}

/** Puts `newest` at the front of a queue of variables, and drops the oldest. */
function push(queue: readonly Variable<Complex>[], newest: Complex): void {
  for (let age = queue.length - 1; age > 0; age--) queue[age].set(queue[age - 1].get());
  queue[0].set(newest);
}

function variables(k: Builder, count: number): Variable<Complex>[] {
  return Array.from({ length: count }, () => k.complexVariable());
}

/**
 * Gaussian elimination without pivoting, for a batch of banded systems. It is written into the
 * caller's loops a row at a time, so that a scheme forms each row just as it is used and no matrix
 * is ever stored. The pivots cannot vanish if the matrix has a definite imaginary part, as those of
 * implicit one-way steps do.
 */
export class BandedSolver {
  /** After one row of zeros, for each row and system: the right side, then the upper factor. */
  private readonly reduced: Block<Complex>;
  private readonly width: number;

  constructor(
    workspace: Workspace,
    private readonly shape: BandedShape,
  ) {
    this.width = shape.halfBandwidth + 1;
    this.reduced = workspace.allocate(
      complexVectors,
      (shape.rows + 1) * shape.systems * this.width,
    );
  }

  begin(k: Builder): BandedSweeps {
    const at = k.cursor(this.reduced, this.shape.systems * this.width);
    return { eliminate: this.elimination(k, at), substitute: () => this.substitution(k, at) };
  }

  private elimination(k: Builder, at: Cursor<Complex>): BandedSweeps['eliminate'] {
    const { halfBandwidth: half, systems } = this.shape;
    // recent[system][entry][age] is that entry of the reduced row `age + 1` rows up.
    const recent = Array.from({ length: systems }, () =>
      Array.from({ length: this.width }, () => variables(k, half)),
    );
    return (rowOf) => {
      recent.forEach((above, system) => {
        const { coefficients, rightSide } = rowOf(system);
        const row = [...coefficients];
        let side = rightSide;
        for (let column = 0; column < half; column++) {
          const age = half - 1 - column;
          side = side.minus(row[column].times(above[0][age].get()));
          for (let entry = 1; entry <= half; entry++) {
            const product = row[column].times(above[entry][age].get());
            row[column + entry] = row[column + entry].minus(product);
          }
        }
        const inversePivot = k.complex(1).over(row[half]);
        [side, ...row.slice(half + 1)].forEach((value, entry) => {
          const scaled = value.times(inversePivot);
          at.store(scaled, system * this.width + entry);
          push(above[entry], scaled);
        });
      });
      at.advance(systems * this.width);
    };
  }

  private substitution(k: Builder, at: Cursor<Complex>): (system: number) => Complex {
    const { halfBandwidth: half, systems } = this.shape;
    const recent = Array.from({ length: systems }, () => variables(k, half));
    return (system) => {
      if (system === 0) at.advance(-systems * this.width);
      const solution = recent[system].reduce(
        (sum, known, age) => sum.minus(at.load(system * this.width + age + 1).times(known.get())),
        at.load(system * this.width),
      );
      push(recent[system], solution);
      return solution;
    };
  }
}
