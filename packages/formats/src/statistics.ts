/** Running figures of values that come in pieces. NaN and infinities are only counted. */
export class Statistics {
  private min: number = Infinity;
  private max: number = -Infinity;
  private sum: number = 0;
  private nonFinite: number = 0;

  add(values: ArrayLike<number>): void {
    let { min, max, sum } = this;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!Number.isFinite(value)) {
        this.nonFinite++;
        continue;
      }
      if (value < min) min = value;
      if (value > max) max = value;
      sum += value;
    }
    [this.min, this.max, this.sum] = [min, max, sum];
  }

  /** The extremes are null where there has been no finite value. */
  summary(): { min: number | null; max: number | null; sum: number; nonFinite: number } {
    const { min, max, sum, nonFinite } = this;
    return min <= max ? { min, max, sum, nonFinite } : { min: null, max: null, sum, nonFinite };
  }
}
