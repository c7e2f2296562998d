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
  // In an odd radix, values j and n − j share a cosine, and a sine of opposite sign.
  const sine = (turns: number): number => sign * Math.sin(2 * Math.PI * turns);
  const [sum, difference] = butterfly([x[1], x[radix - 1]], sign);
  if (radix === 3) {
    return [
      x[0].plus(sum),
      ...butterfly([x[0].minus(sum.times(0.5)), difference.times(sine(1 / 3)).timesI()], sign),
    ];
  }
  // The cosines of a fifth and two fifths of a turn are (−1 ± √5)/4.
  const [innerSum, innerDifference] = butterfly([x[2], x[3]], sign);
  const [total, excess] = butterfly([sum, innerSum], sign);
  const cosines = butterfly([x[0].minus(total.times(0.25)), excess.times(Math.sqrt(5) / 4)], sign);
  const sines = [
    difference.times(sine(1 / 5)).plus(innerDifference.times(sine(2 / 5))),
    difference.times(sine(2 / 5)).minus(innerDifference.times(sine(1 / 5))),
  ];
  const [outer, inner] = [0, 1].map((m) => butterfly([cosines[m], sines[m].timesI()], sign));
  return [x[0].plus(total), outer[0], inner[0], inner[1], outer[1]];
}

export interface Pass {
  readonly radix: number;
  /** Distance between the values of one butterfly. */
  readonly stride: number;
  readonly twiddles: Block<Complex>;
}

/** Writes into a kernel one butterfly, in place, of values that lie `spacing` apart. */
export function turn(
  at: Cursor<Complex>,
  radix: number,
  spacing: number,
  twiddle: (m: number) => Complex,
  sign: 1 | -1,
): void {
  const x = Array.from({ length: radix }, (_, m) =>
    at.load(m * spacing).times(sign === 1 ? twiddle(m).conjugate() : 1),
  );
  butterfly(x, sign).forEach((value, m) =>
    at.store(value.times(sign === -1 ? twiddle(m) : 1), m * spacing),
  );
}

/**
 * An FFT in passes of radix 2, 3, 4 and 5. The forward transform decimates
 * in frequency and the inverse in time, so the spectrum stays in digit-reversed order between
 * them and no pass is spent on sorting.
 */
export class MixedRadixFourier implements Fourier {
  readonly passes: Pass[] = [];

  constructor(
    workspace: Workspace,
    readonly length: number,
  ) {
    const factors = radices(length);
    if (!factors) throw new RangeError(`${length} has a prime factor above 5`);
    let span = length;
    // The last pass has no twiddles, which leaves registers for the widest butterfly.
    for (const radix of factors.toReversed()) {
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
    for (const pass of this.passes) this.sweep(k, values, pass, -1);
  }

  inverse(k: Builder, values: Cursor<Complex>): void {
    for (const pass of this.passes.toReversed()) this.sweep(k, values, pass, 1);
  }

  private sweep(k: Builder, values: Cursor<Complex>, pass: Pass, sign: 1 | -1): void {
    const { radix, stride } = pass;
    const at = values.fork();
    k.repeat(this.length / (radix * stride), [], () => {
      const twiddles = k.cursor(pass.twiddles);
      const twiddle = (m: number): Complex =>
        m === 0 || stride === 1 ? k.complex(1) : twiddles.load(m - 1);
      k.repeat(stride, [at], () => {
        turn(at, radix, stride, twiddle, sign);
        twiddles.advance(radix - 1);
      });
      at.advance((radix - 1) * stride);
    });
  }
}
