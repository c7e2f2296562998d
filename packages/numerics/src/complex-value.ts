import type { ComplexArray, ComplexNumber } from '@paraxial/core';

type Operand = ComplexNumber | number;

/** A complex number for plain TypeScript: for setting up, where kernels have `Complex`. */
export class ComplexValue implements ComplexNumber {
  constructor(
    readonly real: number,
    readonly imaginary: number,
  ) {}

  plus(term: Operand): ComplexValue {
    if (typeof term === 'number') return new ComplexValue(this.real + term, this.imaginary);
    return new ComplexValue(this.real + term.real, this.imaginary + term.imaginary);
  }

  minus(term: Operand): ComplexValue {
    if (typeof term === 'number') return new ComplexValue(this.real - term, this.imaginary);
    return new ComplexValue(this.real - term.real, this.imaginary - term.imaginary);
  }

  times(factor: Operand): ComplexValue {
    const { real, imaginary } = this;
    if (typeof factor === 'number') return new ComplexValue(real * factor, imaginary * factor);
    return new ComplexValue(
      real * factor.real - imaginary * factor.imaginary,
      real * factor.imaginary + imaginary * factor.real,
    );
  }

  over(divisor: Operand): ComplexValue {
    return this.times(typeof divisor === 'number' ? 1 / divisor : complex(divisor).inverse());
  }

  inverse(): ComplexValue {
    const size = this.real ** 2 + this.imaginary ** 2;
    return new ComplexValue(this.real / size, -this.imaginary / size);
  }

  modulus(): number {
    return Math.sqrt(this.real ** 2 + this.imaginary ** 2);
  }

  /** The root whose real part is not negative. */
  squareRoot(): ComplexValue {
    const larger = Math.sqrt((this.modulus() + Math.abs(this.real)) / 2);
    const smaller = larger === 0 ? 0 : Math.abs(this.imaginary) / (2 * larger);
    const sign = this.imaginary < 0 ? -1 : 1;
    return this.real >= 0 ? complex(larger, sign * smaller) : complex(smaller, sign * larger);
  }

  exponential(): ComplexValue {
    return polar(Math.exp(this.real), this.imaginary);
  }
}

export function complex(real: Operand, imaginary: number = 0): ComplexValue {
  return typeof real === 'number'
    ? new ComplexValue(real, imaginary)
    : new ComplexValue(real.real, real.imaginary);
}

export function polar(modulus: number, radians: number): ComplexValue {
  return new ComplexValue(modulus * Math.cos(radians), modulus * Math.sin(radians));
}

export function complexArray(length: number): ComplexArray {
  return { real: new Float64Array(length), imaginary: new Float64Array(length) };
}

export function packed(values: readonly ComplexNumber[]): ComplexArray {
  const array = complexArray(values.length);
  values.forEach((value, index) => setValue(array, index, value));
  return array;
}

export function unpacked(array: ComplexArray): ComplexValue[] {
  return Array.from(array.real, (real, index) => new ComplexValue(real, array.imaginary[index]));
}

export function setValue(array: ComplexArray, index: number, value: ComplexNumber): void {
  array.real[index] = value.real;
  array.imaginary[index] = value.imaginary;
}
