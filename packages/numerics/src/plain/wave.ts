import type { ComplexNumber, Field, Slab, Stepper } from '@paraxial/core';
import { complexVectors, type Block, type Complex } from '@paraxial/simd';
import { LateralFourier, type Plane } from '../fourier/lateral.ts';
import type { PhaseSign } from '../phase-shift.ts';
import { copyStrided } from '../strided.ts';

/** One frequency of one component, in plain arrays with a value for each padded position, x fastest. */
export interface PlainWave {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  /** In rad/s. */
  readonly omega: number;
  /** The step along the march, in metres. */
  readonly dz: number;
  /** In s/m: at each position, and the mean. */
  readonly slowness: ArrayLike<number>;
  readonly meanSlowness: number;
  /** √(kx² + ky²) in rad/m, at each place of the spectrum. The places are in no useful order. */
  readonly wavenumbers: Float64Array;
  /** Transforms the values in place. There and back leaves them as they were. */
  toWavenumbers(): void;
  toPositions(): void;
  /** Multiplies each value by the factor for its place. */
  multiply(factor: (place: number) => ComplexNumber): void;
}

class OneWave implements PlainWave {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  readonly wavenumbers: Float64Array;
  readonly dz: number;
  omega: number = 0;
  private readonly lanes: number;
  private readonly fourier: LateralFourier;
  private readonly scratch: Block<Complex>;

  constructor(
    field: Field,
    private readonly slab: Slab,
  ) {
    const { workspace, rowLength, marchStep } = field;
    [this.real, this.imaginary] = [new Float64Array(rowLength), new Float64Array(rowLength)];
    [this.dz, this.lanes] = [marchStep, workspace.lanes];
    this.fourier = new LateralFourier(field);
    this.scratch = workspace.allocate(complexVectors, rowLength);
    const { xSquares, ySquares, lineLength } = this.fourier;
    this.wavenumbers = this.real.map((_, place) =>
      Math.sqrt(xSquares.numbers[place % lineLength] + ySquares[Math.floor(place / lineLength)]),
    );
  }

  get slowness(): ArrayLike<number> {
    return this.slab.slowness.numbers;
  }

  get meanSlowness(): number {
    return this.slab.meanSlowness;
  }

  /** `first` is the index, among the block's numbers, of the wave's first real part. */
  read({ numbers }: Block<Complex>, first: number): void {
    const { real, imaginary, lanes } = this;
    copyStrided(numbers, first, 2 * lanes, real, 0, 1, real.length);
    copyStrided(numbers, first + lanes, 2 * lanes, imaginary, 0, 1, real.length);
  }

  write({ numbers }: Block<Complex>, first: number): void {
    const { real, imaginary, lanes } = this;
    copyStrided(real, 0, 1, numbers, first, 2 * lanes, real.length);
    copyStrided(imaginary, 0, 1, numbers, first + lanes, 2 * lanes, real.length);
  }

  toWavenumbers(): void {
    this.transform([this.fourier.plane(this.scratch)], []);
  }

  toPositions(): void {
    this.transform([], [this.fourier.plane(this.scratch)]);
    for (const part of [this.real, this.imaginary]) {
      for (let place = 0; place < part.length; place++) part[place] /= part.length;
    }
  }

  multiply(factor: (place: number) => ComplexNumber): void {
    const { real, imaginary } = this;
    for (let place = 0; place < real.length; place++) {
      const by = factor(place);
      const product = real[place] * by.real - imaginary[place] * by.imaginary;
      imaginary[place] = real[place] * by.imaginary + imaginary[place] * by.real;
      real[place] = product;
    }
  }

  private transform(forward: readonly Plane[], back: readonly Plane[]): void {
    this.write(this.scratch, 0);
    this.fourier.through(forward, () => {}, back);
    this.read(this.scratch, 0);
  }
}

/**
 * A stepper from a step in plain TypeScript, which changes one wave in place. With `sign` −1 it must
 * take the adjoint step: the conjugate factors, in the reverse order.
 */
export function plainStepper(
  { field, slab }: { readonly field: Field; readonly slab: Slab },
  step: (wave: PlainWave, sign: PhaseSign) => void,
): Required<Stepper> {
  const wave = new OneWave(field, slab);
  const { groups, rowLength, values } = field;
  const { lanes } = field.workspace;
  function stepEach(sign: PhaseSign): void {
    for (let firstRow = 0; firstRow < field.rows; firstRow += groups) {
      for (let frequency = 0; frequency < field.frequencyCount; frequency++) {
        const row = firstRow + Math.floor(frequency / lanes);
        const first = row * rowLength * 2 * lanes + (frequency % lanes);
        wave.omega = 2 * Math.PI * field.frequencies[frequency];
        wave.read(values, first);
        step(wave, sign);
        wave.write(values, first);
      }
    }
  }
  return { step: () => stepEach(1), adjoint: () => stepEach(-1) };
}
