import type { Reach } from '@paraxial/core';

/** How much a waveguide changes between two ranges. */
export interface Change {
  /** The metres that an interface moves, up and down together. */
  readonly shift: number;
  /** The same for the speed, as a share of itself. */
  readonly speed: number;
  readonly jumps: number;
}

/** Running totals over a waveguide's reaches, so that any span is answered at once. */
export class Changes {
  private readonly totals: Change[] = [];
  private readonly jumpRanges: number[];

  constructor(private readonly reaches: readonly Reach[]) {
    reaches.forEach(({ start, abrupt }, index) => {
      const before = index > 0 ? this.within(index - 1, start) : { shift: 0, speed: 0, jumps: 0 };
      this.totals.push({ ...before, jumps: before.jumps + (abrupt && index > 0 ? 1 : 0) });
    });
    this.jumpRanges = reaches
      .slice(1)
      .filter(({ abrupt }) => abrupt)
      .map(({ start }) => start);
  }

  between(from: number, to: number): Change {
    const [first, second] = [this.upTo(from), this.upTo(to)];
    return {
      shift: second.shift - first.shift,
      speed: second.speed - first.speed,
      jumps: second.jumps - first.jumps,
    };
  }

  /** The range of the first jump beyond this one. */
  nextJump(range: number): number {
    return this.jumpRanges[this.upTo(range).jumps] ?? Infinity;
  }

  private upTo(range: number): Change {
    let [low, high] = [0, this.reaches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.reaches[middle].start <= range) low = middle;
      else high = middle - 1;
    }
    return this.within(low, range);
  }

  private within(index: number, range: number): Change {
    const [{ start, slope, speedRate }, { shift, speed, jumps }] = [
      this.reaches[index],
      this.totals[index],
    ];
    return {
      shift: shift + slope * (range - start),
      speed: speed + speedRate * (range - start),
      jumps,
    };
  }
}

export function isSteady({ shift, speed, jumps }: Change): boolean {
  return shift === 0 && speed === 0 && jumps === 0;
}
