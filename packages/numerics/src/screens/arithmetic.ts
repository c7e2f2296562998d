/** What a kernel's `Real` can do. A formula written on this serves kernels and plain numbers. */
export interface Arithmetic<Value> {
  plus(term: Value | number): Value;
  minus(term: Value | number): Value;
  times(factor: Value | number): Value;
  over(divisor: Value | number): Value;
  atLeast(limit: Value | number): Value;
  squareRoot(): Value;
  /** A number as a value of the same kind. */
  lift(value: number): Value;
}

const valueOf = (operand: Scalar | number): number =>
  typeof operand === 'number' ? operand : operand.value;

/** A plain number that such a formula can take. */
export class Scalar implements Arithmetic<Scalar> {
  constructor(readonly value: number) {}

  plus(term: Scalar | number): Scalar {
    return new Scalar(this.value + valueOf(term));
  }

  minus(term: Scalar | number): Scalar {
    return new Scalar(this.value - valueOf(term));
  }

  times(factor: Scalar | number): Scalar {
    return new Scalar(this.value * valueOf(factor));
  }

  over(divisor: Scalar | number): Scalar {
    return new Scalar(this.value / valueOf(divisor));
  }

  atLeast(limit: Scalar | number): Scalar {
    return new Scalar(Math.max(this.value, valueOf(limit)));
  }

  squareRoot(): Scalar {
    return new Scalar(Math.sqrt(this.value));
  }

  lift(value: number): Scalar {
    return new Scalar(value);
  }
}

/** `count` values, from `first` on, each `ratio` times the last. */
export function geometricSeries<Value extends Arithmetic<Value>>(
  first: Value,
  ratio: Value,
  count: number,
): Value[] {
  const series = [first];
  while (series.length < count) series.push(series[series.length - 1].times(ratio));
  return series;
}
