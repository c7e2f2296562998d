import type { Real, RealLike } from './real.ts';

export type ComplexLike = Complex | RealLike;

/** One complex number in each SIMD lane. A part that is literally zero costs nothing. */
export class Complex {
  constructor(
    readonly real: Real,
    readonly imaginary: Real,
  ) {}

  plus(term: ComplexLike): Complex {
    const { real, imaginary } = this.lift(term);
    return new Complex(this.real.plus(real), this.imaginary.plus(imaginary));
  }

  minus(term: ComplexLike): Complex {
    const { real, imaginary } = this.lift(term);
    return new Complex(this.real.minus(real), this.imaginary.minus(imaginary));
  }

  times(factor: ComplexLike): Complex {
    const { real, imaginary } = this.lift(factor);
    return new Complex(
      this.real.times(real).minus(this.imaginary.times(imaginary)),
      this.real.times(imaginary).plus(this.imaginary.times(real)),
    );
  }

  timesI(): Complex {
    return new Complex(this.imaginary.negated(), this.real);
  }

  /** Accurate while the square of the divisor's modulus neither overflows nor underflows. */
  over(divisor: ComplexLike): Complex {
    const other = this.lift(divisor);
    if (this.imaginary.literal !== 0) return this.times(this.lift(1).over(other));
    return other.conjugate().times(this.real.over(other.squaredModulus()));
  }

  conjugate(): Complex {
    return new Complex(this.real, this.imaginary.negated());
  }

  squaredModulus(): Real {
    return this.real.squared().plus(this.imaginary.squared());
  }

  private lift(value: ComplexLike): Complex {
    return value instanceof Complex ? value : new Complex(this.real.lift(value), this.real.lift(0));
  }
}
