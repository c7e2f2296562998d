import {
  columnStore,
  coordinate,
  nodeCount,
  sameNodes,
  type Axis,
  type Medium,
  type PaddedAxis,
  type Samples,
  type Slab,
  type Store,
  type Survey,
  type Wavefield,
} from '@paraxial/core';
import {
  paddedPosition,
  resampler,
  turnedResampler,
  windowReader,
  type Resampler,
} from '@paraxial/numerics';
import { realScalars, realVectors, type Block, type Real } from '@paraxial/simd';

/** Levels asked of the medium at once, so that making their table costs little for each step. */
const mostStepsPerSlab = 64;

/** A medium may compute its slabs, and then all of one is in memory. */
const mostValuesPerSlab = 1 << 22;

/** Copies the interior's values into the padded grid, and continues them to its edges. */
function spread(interior: Samples, padded: Samples, axes: readonly PaddedAxis[]): void {
  const x = axes[axes.length - 1];
  const { count } = x.interior;
  for (let first = 0; first < interior.length; first += count) {
    const start = paddedPosition(axes, first);
    padded.set(interior.subarray(first, first + count), start);
    padded.fill(interior[first], start - x.before, start);
    padded.fill(interior[first + count - 1], start + count, start + count + x.after);
  }
  if (axes.length === 1) return;
  const [y] = axes;
  for (let line = 0; line < y.count; line++) {
    const nearest = Math.min(Math.max(line, y.before), y.count - y.after - 1);
    if (nearest === line) continue;
    padded.copyWithin(line * x.count, nearest * x.count, (nearest + 1) * x.count);
  }
}

/** The mean, in double precision whatever that of the values. */
function meanOf(values: Samples): number {
  // Two sums, so that each addition need not wait for the last.
  let even = 0;
  let odd = values.length % 2 === 1 ? values[values.length - 1] : 0;
  for (let at = 1; at < values.length; at += 2) {
    even += values[at - 1];
    odd += values[at];
  }
  return (even + odd) / values.length;
}

/**
 * The run of the medium's nodes that a window needs, wherever it lies: its own nodes where the two
 * grids agree, and otherwise enough more for any resampling.
 */
function runUnder(own: Axis, whole: Axis, window: Axis): Axis & { first: number } {
  const margin = sameNodes(own, whole) ? 0 : Math.ceil(window.step / own.step) + 1;
  const cells = margin === 0 ? window.count - 1 : ((window.count - 1) * window.step) / own.step;
  const count = Math.min(own.count, Math.ceil(cells) + 1 + 2 * margin);
  const wanted = Math.round((window.origin - own.origin) / own.step) - margin;
  const first = Math.min(Math.max(wanted, 0), own.count - count);
  return { ...own, count, origin: coordinate(own, first), first };
}

/** Turns the medium's true speeds at the levels into each step's slowness on the padded grid. */
export class SlabReader implements Slab {
  readonly slowness: Block<Real>;
  private mean: number | undefined;
  private range: [least: number, greatest: number] | undefined;
  /** Speeds at an even level and at an odd one, so that a march copies each level once. */
  private readonly ends: { level: number; speeds: Samples }[];
  /** The slowness between them, on the medium's own nodes. */
  private readonly between: Samples;
  private readonly average: () => void;
  private readonly findRange: () => [number, number];
  private resample?: Resampler;
  /** The medium's nodes that lie under the field. */
  private under: readonly (Axis & { first: number })[];
  private readonly sameGrid: boolean;
  private readonly interior: Block<Real>;
  private held: { first: number; speeds: Store<Samples> } | undefined;
  private readonly copyWindow: ReturnType<typeof windowReader>;

  constructor(
    private readonly medium: Medium,
    private readonly survey: Survey,
    private readonly field: Wavefield,
  ) {
    const { workspace } = field;
    const axes = field.axes.map(({ interior }) => interior);
    this.slowness = workspace.allocate(realScalars, field.rowLength);
    this.interior = workspace.allocate(realScalars, nodeCount(axes));

    const [own, whole] = [medium.grid.lateral, survey.grid.lateral];
    this.sameGrid =
      !survey.inMedium &&
      own.length === whole.length &&
      own.every((axis, at) => sameNodes(axis, whole[at]));
    this.under = this.nodesUnderField();
    this.copyWindow = windowReader(own.at(-1)!.count);
    const native = (): Block<Real> => workspace.allocate(realScalars, nodeCount(this.under));
    const blocks = [native(), native(), this.sameGrid ? this.interior : native()];
    this.ends = blocks.slice(0, 2).map(({ numbers }) => ({ level: -1, speeds: numbers }));
    this.between = blocks[2].numbers;
    this.average = workspace.kernel([], (k) => {
      const [upper, lower, result] = blocks.map((block) => k.cursor(block.as(realVectors)));
      const half = k.real(0.5 / survey.speedFactor);
      k.repeat(blocks[0].as(realVectors).length, [upper, lower, result], () =>
        result.store(half.over(upper.load()).plus(half.over(lower.load()))),
      );
    });
    this.findRange = rangeFinder(field, this.interior);
    this.followField();
  }

  /** Takes note of where the field's window now lies. */
  followField(): void {
    const axes = this.field.axes.map(({ interior }) => interior);
    const { inMedium } = this.survey;
    this.under = this.nodesUnderField();
    for (const end of this.ends) end.level = -1;
    if (inMedium) this.resample = turnedResampler(this.under, axes, inMedium);
    else if (!this.sameGrid) this.resample = resampler(this.under, axes, 'linear');
  }

  get meanSlowness(): number {
    const { referenceSpeed } = this.medium;
    if (referenceSpeed) return 1 / (referenceSpeed * this.survey.speedFactor);
    return (this.mean ??= meanOf(this.interior.numbers));
  }

  get leastSlowness(): number {
    return (this.range ??= this.findRange())[0];
  }

  get greatestSlowness(): number {
    return (this.range ??= this.findRange())[1];
  }

  /** Loads the step between `level` and the next. */
  load(level: number): void {
    const width = nodeCount(this.medium.grid.lateral);
    const steps = Math.min(Math.ceil(mostValuesPerSlab / width), mostStepsPerSlab);
    const first = level - (level % steps);
    if (this.held?.first !== first) {
      const count = Math.min(steps + 1, this.medium.grid.march.count - first);
      this.held = { first, speeds: columnStore(this.medium.slab(first, count), 'speed') };
    }
    for (let at = level; at <= level + 1; at++) {
      const end = this.ends[at % 2];
      if (end.level === at) continue;
      end.level = at;
      this.copyWindow(this.held.speeds, (at - first) * width, this.under, end.speeds);
    }
    this.average();
    this.resample?.(this.between, this.interior.numbers);
    spread(this.interior.numbers, this.slowness.numbers, this.field.axes);
    this.mean = this.range = undefined;
  }

  private nodesUnderField(): (Axis & { first: number })[] {
    const whole = this.survey.grid.lateral;
    return this.medium.grid.lateral.map((own) => {
      const at = whole.findIndex(({ name }) => name === own.name);
      const window = this.field.axes[at]?.interior;
      const isPart = window && window.count < whole[at].count;
      return isPart ? runUnder(own, whole[at], window) : { ...own, first: 0 };
    });
  }
}

/** Returns what gives the least and the greatest of these scalars. */
function rangeFinder({ workspace }: Wavefield, values: Block<Real>): () => [number, number] {
  const { lanes } = workspace;
  const found = workspace.allocate(realVectors, 2);
  const vectors = Math.floor(values.length / lanes);
  const search = workspace.kernel([], (k) => {
    const [least, greatest] = [0, 1].map(() => k.realVariable(k.cursor(values).load()));
    const include = (count: number, from: Block<Real>, first: number): void => {
      const value = k.cursor(from, first);
      k.repeat(count, [value], () => {
        least.set(least.get().atMost(value.load()));
        greatest.set(greatest.get().atLeast(value.load()));
      });
    };
    include(vectors, values.as(realVectors), 0);
    include(values.length % lanes, values, vectors * lanes);
    [least, greatest].forEach((extreme, index) => k.cursor(found).store(extreme.get(), index));
  });
  return () => {
    search();
    const range: [number, number] = [Infinity, 0];
    for (let lane = 0; lane < lanes; lane++) {
      range[0] = Math.min(range[0], found.numbers[lane]);
      range[1] = Math.max(range[1], found.numbers[lanes + lane]);
    }
    return range;
  };
}
