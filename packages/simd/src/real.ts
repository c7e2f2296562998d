import type { Emitter, Operation, Register } from './emitter.ts';

export type RealLike = Real | number;

/** A literal known while building, or a register whose negation has been put off. */
type Source = { literal: number } | { register: Register; negated: boolean };

/**
 * One real number in each SIMD lane. Literals fold and signs ride along while the kernel is built,
 * so that general formulas cost nothing for terms that turn out to be 0, 1 or −1.
 */
export class Real {
  constructor(
    private readonly emitter: Emitter,
    private readonly source: Source,
  ) {}

  static in(emitter: Emitter, register: Register, negated: boolean = false): Real {
    return new Real(emitter, { register, negated });
  }

  /** The value, where it is known while building. */
  get literal(): number | undefined {
    return 'literal' in this.source ? this.source.literal : undefined;
  }

  /** The register that holds the value, sign included. */
  register(): Register {
    const { register, negated } = this.signed();
    return negated ? this.emitter.apply('negate', register) : register;
  }

  /** A number as a value of the same kernel. */
  lift(value: RealLike): Real {
    return typeof value === 'number' ? new Real(this.emitter, { literal: value }) : value;
  }

  negated(): Real {
    if ('literal' in this.source) return this.lift(-this.source.literal);
    return Real.in(this.emitter, this.source.register, !this.source.negated);
  }

  plus(term: RealLike): Real {
    const other = this.lift(term);
    if (this.literal === 0) return other;
    if (other.literal === 0) return this;
    if (this.literal !== undefined && other.literal !== undefined) {
      return this.lift(this.literal + other.literal);
    }
    const [a, b] = [this.signed(), other.signed()];
    if (a.negated === b.negated) {
      return Real.in(this.emitter, this.emitter.apply('add', a.register, b.register), a.negated);
    }
    const [from, taken] = a.negated ? [b, a] : [a, b];
    return Real.in(this.emitter, this.emitter.apply('subtract', from.register, taken.register));
  }

  minus(term: RealLike): Real {
    return this.plus(this.lift(term).negated());
  }

  times(factor: RealLike): Real {
    const other = this.lift(factor);
    if (this.literal !== undefined) {
      return other.literal === undefined
        ? other.times(this)
        : this.lift(this.literal * other.literal);
    }
    if (other.literal === 0) return other;
    if (other.literal === 1) return this;
    if (other.literal === -1) return this.negated();
    return this.product('multiply', other);
  }

  over(divisor: RealLike): Real {
    const other = this.lift(divisor);
    if (other.literal !== undefined) return this.times(1 / other.literal);
    return this.literal === 0 ? this : this.product('divide', other);
  }

  squared(): Real {
    return this.times(this);
  }

  squareRoot(): Real {
    return this.apply('squareRoot');
  }

  absolute(): Real {
    return this.apply('absolute');
  }

  atMost(limit: RealLike): Real {
    return this.apply('minimum', this.lift(limit));
  }

  atLeast(limit: RealLike): Real {
    return this.apply('maximum', this.lift(limit));
  }

  /** Lane by lane, `below` where this value is negative and `otherwise` elsewhere. */
  ifNegative(below: RealLike, otherwise: RealLike): Real {
    return this.lift(below).apply(
      'select',
      this.lift(otherwise),
      this.apply('lessThan', this.lift(0)),
    );
  }

  /** The sum over the lanes, in every lane. */
  laneSum(): Real {
    let sum = this.register();
    for (let lanes = this.emitter.lanes / 2; lanes >= 1; lanes /= 2) {
      sum = this.emitter.apply('add', sum, this.emitter.rotateLanes(sum, lanes));
    }
    return Real.in(this.emitter, sum);
  }

  private signed(): { register: Register; negated: boolean } {
    if (!('literal' in this.source)) return this.source;
    return { register: this.emitter.constant(this.source.literal), negated: false };
  }

  private product(operation: 'multiply' | 'divide', other: Real): Real {
    // A literal absorbs the other side's sign, which leaves nothing to negate later.
    const a = this.signed();
    const absorbs = other.literal !== undefined && a.negated;
    const b = (absorbs ? other.negated() : other).signed();
    const register = this.emitter.apply(operation, a.register, b.register);
    return Real.in(this.emitter, register, !absorbs && a.negated !== b.negated);
  }

  private apply(operation: Operation, ...others: Real[]): Real {
    const operands = [this, ...others].map((value) => value.register());
    return Real.in(this.emitter, this.emitter.apply(operation, ...operands));
  }
}
