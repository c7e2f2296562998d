import {
  columnValues,
  type Field,
  type Medium,
  type Samples,
  type Slab,
  type Survey,
} from '@paraxial/core';
import { resampler, type Resampler } from '@paraxial/numerics';
import { realScalars, realVectors, type Block, type Real } from '@paraxial/simd';

/** Levels asked of the medium at once, so that making their table costs little for each step. */
const stepsPerRead = 64;

/** Turns the medium's true speeds at the levels into each step's slowness on the padded grid. */
export class SlabReader implements Slab {
  readonly slowness: Block<Real>;
  private mean: number | undefined;
  /** Speeds above and below the step, and the slowness between, on the medium's own nodes. */
  private readonly native: Record<'above' | 'below' | 'between', Samples>;
  private readonly average: () => void;
  private readonly resample: Resampler;
  private readonly interior: Samples;
  private held: { first: number; speeds: Samples } | undefined;

  constructor(
    private readonly medium: Medium,
    private readonly survey: Survey,
    private readonly field: Field,
  ) {
    const { workspace } = field;
    const [axis] = field.axes;
    const [own] = medium.grid.lateral;
    this.slowness = workspace.allocate(realScalars, axis.count);
    this.interior = this.slowness.numbers.subarray(axis.before, axis.count - axis.after);
    this.resample = resampler(own, axis.interior, 'linear');

    const vectors = Math.ceil(own.count / workspace.lanes);
    const blocks = [0, 1, 2].map(() => workspace.allocate(realVectors, vectors));
    const [above, below, between] = blocks.map(({ numbers }) => numbers.subarray(0, own.count));
    this.native = { above, below, between };
    this.average = workspace.kernel([], (k) => {
      const [upper, lower, result] = blocks.map((block) => k.cursor(block));
      const half = k.real(0.5 / survey.speedFactor);
      k.repeat(vectors, [upper, lower, result], () =>
        result.store(half.over(upper.load()).plus(half.over(lower.load()))),
      );
    });
  }

  get meanSlowness(): number {
    const { referenceSpeed } = this.medium;
    if (referenceSpeed) return 1 / (referenceSpeed * this.survey.speedFactor);
    if (this.mean === undefined) {
      const { interior } = this;
      let sum = 0;
      for (let position = 0; position < interior.length; position++) sum += interior[position];
      this.mean = sum / interior.length;
    }
    return this.mean;
  }

  /** Loads the step between `level` and the next. */
  load(level: number): void {
    const first = level - (level % stepsPerRead);
    if (this.held?.first !== first) {
      const count = Math.min(stepsPerRead + 1, this.medium.grid.march.count - first);
      this.held = { first, speeds: columnValues(this.medium.slab(first, count), 'speed') };
    }
    const { above, below, between } = this.native;
    const [width, start] = [above.length, (level - first) * above.length];
    above.set(this.held.speeds.subarray(start, start + width));
    below.set(this.held.speeds.subarray(start + width, start + 2 * width));
    this.average();
    this.resample(between, this.interior);

    const [{ before, after, count }] = this.field.axes;
    this.slowness.numbers.fill(this.interior[0], 0, before);
    this.slowness.numbers.fill(this.interior[this.interior.length - 1], count - after);
    this.mean = undefined;
  }
}
