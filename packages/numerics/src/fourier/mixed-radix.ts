import {
  complexScalars,
  type Block,
  type Builder,
  type Complex,
  type Cursor,
  type Workspace,
} from '@paraxial/simd';
import type { Fourier } from './transform.ts';

/** Rough cost of one pass for each point, by radix. */
const passCosts = new Map([
  [5, 1.55],
  [3, 1.1],
  [4, 1],
  [2, 0.7],
]);

/** The passes of a transform, or nothing if the length has a prime factor above 5. */
export function radices(length: number): number[] | undefined {
  const found: number[] = [];
  let rest = length;
  for (const radix of passCosts.keys()) {
    for (; rest % radix === 0; rest /= radix) found.push(radix);
  }
  return rest === 1 ? found : undefined;
}

/** The length at or above `count` that transforms in the least time. */
export function fastFourierLength(count: number): number {
  let [best, leastCost] = [0, Infinity];
  for (let length = Math.max(count, 1); best === 0 || length < 1.15 * count; length++) {
    // The 4 stands for the work on each point outside the transform.
    const perPoint = radices(length)?.reduce((sum, radix) => sum + passCosts.get(radix)!, 4);
    if (perPoint !== undefined && length * perPoint < leastCost) {
      [best, leastCost] = [length, length * perPoint];
    }
  }
  return best;
}

/** The discrete Fourier transform of a few values, with the kernel exp(sign·2πi·jm/n). */
function butterfly(x: readonly Complex[], sign: 1 | -1): Complex[] {
  const radix = x.length;
  if (radix === 2) return [x[0].plus(x[1]), x[0].minus(x[1])];
  if (radix === 4) {
    const [even, odd] = [butterfly([x[0], x[2]], sign), butterfly([x[1], x[3]], sign)];
    const turned = odd[1].timesI().times(sign);
    return [
      even[0].plus(odd[0]),
      even[1].plus(turned),
      even[0].minus(odd[0]),
      even[1].minus(turned),
    ];
  }
  // An odd radix: values j and n − j share a cosine, and a sine of opposite sign.
  const pairs = Array.from({ length: (radix - 1) / 2 }, (_, index) => index + 1);
  const sums = pairs.map((j) => x[j].plus(x[radix - j]));
  const differences = pairs.map((j) => x[j].minus(x[radix - j]));
  const result = [sums.reduce((total, sum) => total.plus(sum), x[0])];
  for (const m of pairs) {
    const angle = (index: number): number => (2 * Math.PI * (((index + 1) * m) % radix)) / radix;
    const cosines = sums.reduce((total, sum, j) => total.plus(sum.times(Math.cos(angle(j)))), x[0]);
    const sines = differences
      .map((difference, j) => difference.times(sign * Math.sin(angle(j))))
      .reduce((total, term) => total.plus(term))
      .timesI();
    result[m] = cosines.plus(sines);
    result[radix - m] = cosines.minus(sines);
  }
  return result;
}

interface Pass {
  readonly radix: number;
  /** Distance between the values of one butterfly. */
  readonly stride: number;
  readonly twiddles: Block<Complex>;
}

/**
 * An FFT in passes of radix 2, 3, 4 and 5. The forward transform decimates
 * in frequency and the inverse in time, so the spectrum stays in digit-reversed order between
 * them and no pass is spent on sorting.
 */
export class MixedRadixFourier implements Fourier {
  private readonly passes: Pass[] = [];

  constructor(
    workspace: Workspace,
    readonly length: number,
  ) {
    const factors = radices(length);
    if (!factors) throw new RangeError(`${length} has a prime factor above 5`);
    let span = length;
    for (const radix of factors) {
      const stride = span / radix;
      const twiddles = workspace.allocate(complexScalars, stride * (radix - 1));
      for (let j = 0, at = 0; j < stride; j++) {
        for (let m = 1; m < radix; m++) {
          twiddles.numbers[at++] = Math.cos((2 * Math.PI * j * m) / span);
          twiddles.numbers[at++] = -Math.sin((2 * Math.PI * j * m) / span);
        }
      }
      this.passes.push({ radix, stride, twiddles });
      span = stride;
    }
  }

  placeOf(harmonic: number): number {
    let rest = ((harmonic % this.length) + this.length) % this.length;
    let place = 0;
    for (const { radix, stride } of this.passes) {
      place += (rest % radix) * stride;
      rest = Math.floor(rest / radix);
    }
    return place;
  }

  forward(k: Builder, values: Cursor<Complex>): void {
    for (const pass of this.passes) {
      this.sweep(k, values, pass, (x, twiddle) =>
        butterfly(x, -1).map((value, m) => value.times(twiddle(m))),
      );
    }
  }

  inverse(k: Builder, values: Cursor<Complex>): void {
    for (const pass of this.passes.toReversed()) {
      this.sweep(k, values, pass, (x, twiddle) =>
        butterfly(
          x.map((value, m) => value.times(twiddle(m).conjugate())),
          1,
        ),
      );
    }
  }

  private sweep(
    k: Builder,
    values: Cursor<Complex>,
    { radix, stride, twiddles }: Pass,
    transform: (x: Complex[], twiddle: (m: number) => Complex) => Complex[],
  ): void {
    const at = values.fork();
    k.repeat(this.length / (radix * stride), [], () => {
      const twiddle = k.cursor(twiddles);
      k.repeat(stride, [at], () => {
        const x = Array.from({ length: radix }, (_, j) => at.load(j * stride));
        transform(x, (m) => (m === 0 || stride === 1 ? k.complex(1) : twiddle.load(m - 1))).forEach(
          (value, m) => at.store(value, m * stride),
        );
        twiddle.advance(radix - 1);
      });
      at.advance((radix - 1) * stride);
    });
  }
}
