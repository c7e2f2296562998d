import type { Builder, Complex, DifferenceRows, Real } from 'paraxial/plugin';
import type { Stencil } from './stencils.ts';

/**
 * A banded matrix about the current node of a kernel: `entry(row, column)` counts both from that
 * node. An entry is written into the kernel when it is first asked for, and only then.
 */
export interface Band {
  readonly half: number;
  entry(row: number, column: number): Complex;
}

/** A speed at a node, or at a half node, counted from the current one. */
export type Speeds = (offset: number) => Real;

/** Builds the stiffness and the mass, as products of tridiagonal matrices. */
export class Bands {
  constructor(
    private readonly k: Builder,
    private readonly rows: DifferenceRows,
  ) {}

  /** K = −p·δ·c·δ·p, which stands for c·kx²·h². */
  stiffness({ derivative }: Stencil, speed: Speeds): Band {
    const minus = this.difference((offset) => speed(offset).negated());
    return this.between(this.polynomial(derivative), minus);
  }

  /**
   * M = α/c + (1 − α)·q·μ·(1/c)·μ·q. As a function of the second difference it commutes with K. The
   * paper's takes a layer's stretch at the half nodes instead, which reflects less on a coarse grid.
   */
  mass({ average, lumped }: Stencil, slowness: Speeds, printed: boolean): Band {
    const own = this.diagonal((node) => slowness(node).times(lumped));
    if (lumped === 1) return own;
    const share: Speeds = (offset) => slowness(offset).times((1 - lumped) / 4);
    // μ·w·μ = δ·w·δ/4 + the mean of w on either side.
    const mean = this.diagonal((node) =>
      share(node - 0.5)
        .plus(share(node + 0.5))
        .times(2),
    );
    let averaged = this.sum(this.difference(share), mean);
    if (printed) averaged = this.sum(averaged, this.halfNodeExcess(share));
    return this.sum(own, this.between(this.polynomial(average), averaged));
  }

  /** Σ w·s·(y + its neighbour) over the two half nodes, less what the second difference makes of it. */
  private halfNodeExcess(weight: Speeds): Band {
    return this.band(1, (row, column) => {
      const { layer, stretch } = this.rows(0, row);
      const sides = row === column ? ([-1, 1] as const) : ([column < row ? -1 : 1] as const);
      const parts = sides.map((side) => {
        const [half, link] = [layer(side), this.k.complex(1).over(layer(side))];
        const part = row === column ? half.plus(link).minus(layer(0).times(2)) : half.minus(link);
        return part.times(weight(row + side / 2));
      });
      return parts.reduce((sum, part) => sum.plus(part)).over(stretch);
    });
  }

  private band(half: number, entry: Band['entry']): Band {
    const written = new Map<string, Complex>();
    return {
      half,
      entry: (row, column) => {
        if (Math.abs(row - column) > half) return this.k.complex(0);
        const key = `${row},${column}`;
        if (!written.has(key)) written.set(key, entry(row, column));
        return written.get(key)!;
      },
    };
  }

  private diagonal(value: (node: number) => Real | number): Band {
    return this.band(0, (node) => this.k.complex(value(node)));
  }

  /** δ·w·δ, with the boundaries' weights. */
  private difference(weight: Speeds): Band {
    const scale = this.band(0, (row) => this.k.complex(1).over(this.rows(0, row).stretch));
    const matrix = this.band(1, (row, column): Complex => {
      if (row === column)
        return matrix
          .entry(row, row - 1)
          .plus(matrix.entry(row, row + 1))
          .times(-1);
      const link = this.rows(0, row)[column < row ? 'left' : 'right'];
      return link.times(scale.entry(row, row)).times(weight((row + column) / 2));
    });
    return matrix;
  }

  private polynomial(coefficients: readonly number[]): Band {
    const second = this.difference(() => this.k.real(1));
    return coefficients
      .map((coefficient) => this.diagonal(() => coefficient))
      .reduceRight((higher, term) => this.sum(term, this.product(second, higher)));
  }

  private sum(a: Band, b: Band): Band {
    return this.band(Math.max(a.half, b.half), (row, column) =>
      a.entry(row, column).plus(b.entry(row, column)),
    );
  }

  private product(a: Band, b: Band): Band {
    return this.band(a.half + b.half, (row, column) => {
      let sum = this.k.complex(0);
      const last = Math.min(row + a.half, column + b.half);
      for (let inner = Math.max(row - a.half, column - b.half); inner <= last; inner++) {
        sum = sum.plus(a.entry(row, inner).times(b.entry(inner, column)));
      }
      return sum;
    });
  }

  private between(outer: Band, inner: Band): Band {
    return this.product(this.product(outer, inner), outer);
  }
}
