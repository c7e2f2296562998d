import type { Element, Index } from './elements.ts';
import type { Emitter, Register } from './emitter.ts';

declare const pointsTo: unique symbol;

/** A place in kernel memory, to pass to a kernel. Its type says what lies there. */
export type Address<Value> = number & { readonly [pointsTo]: Value };

/** An array in kernel memory. */
export interface Block<Value> {
  readonly element: Element<Value>;
  readonly length: number;
  /** The same memory as plain numbers, laid out as the element describes. */
  readonly numbers: Float32Array | Float64Array;
  at(index: number): Address<Value>;
  /** The same memory as other elements. The last may run on into the block's unused padding. */
  as<Other>(element: Element<Other>): Block<Other>;
}

/** A moving pointer inside a kernel. Offsets count elements, and may be negative. */
export class Cursor<Value> {
  private readonly bytes: number;

  constructor(
    private readonly emitter: Emitter,
    private readonly element: Element<Value>,
    private readonly address: Register,
  ) {
    this.bytes = element.bytes(emitter.precision);
  }

  load(offset: number = 0): Value {
    return this.element.load(this.emitter, this.address, offset * this.bytes);
  }

  store(value: Value, offset: number = 0): void {
    this.element.store(this.emitter, this.address, offset * this.bytes, value);
  }

  /** Moves on by `count` elements, or by that many `times` over. */
  advance(count: number = 1, times?: Index): void {
    const moved = this.emitter.displace(this.address, count * this.bytes, times?.register);
    this.emitter.assign(this.address, moved);
  }

  /** A new cursor some elements further on, which moves independently of this one. */
  fork(offset: number | Index = 0): Cursor<Value> {
    const address =
      typeof offset === 'number'
        ? this.emitter.displace(this.address, offset * this.bytes)
        : this.emitter.displace(this.address, this.bytes, offset.register);
    return new Cursor(this.emitter, this.element, address);
  }
}
