import { Complex } from './complex.ts';
import { exponential, phasor } from './elementary.ts';
import type { Index } from './elements.ts';
import type { Emitter } from './emitter.ts';
import { Cursor, type Block } from './memory.ts';
import { Real, type RealLike } from './real.ts';

/** A value that lives from one turn of a loop to the next. */
export interface Variable<Value> {
  get(): Value;
  set(value: Value): void;
}

/**
 * What a kernel's body writes with. The body runs once, while the kernel is built: TypeScript's
 * own loops and conditions unroll and choose code, and only `repeat` and `whenAnyBelow` do so at run time.
 */
export class Builder {
  constructor(private readonly emitter: Emitter) {}

  real(value: RealLike): Real {
    return typeof value === 'number' ? new Real(this.emitter, { literal: value }) : value;
  }

  complex(real: RealLike, imaginary: RealLike = 0): Complex {
    return new Complex(this.real(real), this.real(imaginary));
  }

  /** exp(iπ·halfTurns). Half turns, unlike radians, reduce to one period with no rounding. */
  phasor(halfTurns: Real): Complex {
    return phasor(this.emitter, halfTurns);
  }

  exponential(x: Real): Real {
    return exponential(this.emitter, x);
  }

  cursor<Value>(block: Block<Value>, index: number = 0): Cursor<Value> {
    return new Cursor(this.emitter, block.element, this.emitter.integer(block.at(index)));
  }

  /** Runs `body` `count` times, and moves each of `cursors` on by one element after each turn. */
  repeat(
    count: number | Index,
    cursors: readonly Pick<Cursor<unknown>, 'advance'>[],
    body: () => void,
  ): void {
    const turn = (): void => {
      body();
      for (const cursor of cursors) cursor.advance();
    };
    if (typeof count === 'number' && !(Number.isInteger(count) && count >= 0)) {
      throw new RangeError(`cannot repeat ${count} times`);
    }
    if (count === 1) turn();
    else if (count !== 0) this.emitter.loop(count, turn);
  }

  /** Runs `body` only if `a < b` in some lane. Its results must leave through variables or memory. */
  whenAnyBelow(a: RealLike, b: RealLike, body: () => void): void {
    const mask = this.emitter.apply('lessThan', this.real(a).register(), this.real(b).register());
    this.emitter.branch(mask, body);
  }

  realVariable(initial: RealLike = 0): Variable<Real> {
    const { emitter } = this;
    const register = emitter.copy(this.real(initial).register());
    return {
      get: () => Real.in(emitter, emitter.copy(register)),
      set: (value) => emitter.assign(register, value.register()),
    };
  }

  /** It begins as zero. */
  complexVariable(): Variable<Complex> {
    const [real, imaginary] = [this.realVariable(), this.realVariable()];
    return {
      get: () => new Complex(real.get(), imaginary.get()),
      set(value): void {
        real.set(value.real);
        imaginary.set(value.imaginary);
      },
    };
  }
}
