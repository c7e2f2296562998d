import { fluidAt, type Column } from 'paraxial/plugin';
import { advance, cutColumn, speedRange, type Cells, type State } from './cells.ts';

export type Floor = 'rigid' | 'pressure-release';

/** Beyond this a state is scaled down, so that it cannot overflow where the mode is evanescent. */
export const rescaleAbove = 1e60;

/**
 * The horizontal wavenumbers of a column's trapped modes, by shooting from both ends. The phase
 * that the two shots gather rises with s = k₀² − kr², and is mπ at mode m, so none is missed.
 */
export class Spectrum {
  /** k₀, in 1/m. */
  readonly largest: number;
  readonly cells: Cells;
  /** The s of the steepest wave that is wanted. */
  private readonly limit: number;
  /** The node at which the shots meet, where sound is slowest. */
  private readonly meeting: number;
  private readonly omega: number;

  /** With a `floor`, the half-space is left out. No wavenumber is below `least`, in 1/m. */
  constructor(
    readonly column: Column,
    frequency: number,
    private readonly floor?: Floor,
    least: number = 0,
  ) {
    const [slowest, fastest] = speedRange(column);
    this.omega = 2 * Math.PI * frequency;
    this.largest = this.omega / slowest;
    // Between walls, a mode at its cut-off would be infinitely strong.
    const cutOff = floor ? 1e-3 * this.largest : this.omega / column.halfspace!.speed;
    const smallest = Math.max(least, cutOff);
    this.limit = this.largest ** 2 - smallest ** 2;
    const steepest = Math.max(0, this.limit, this.largest ** 2 - (this.omega / fastest) ** 2);
    this.cells = cutColumn(column, frequency, Math.min(1e9, 1 / Math.sqrt(steepest)));
    const speeds = this.cells.nodes.map((depth) => fluidAt(column, depth).speed);
    this.meeting = speeds.indexOf(speeds.reduce((low, speed) => Math.min(low, speed)));
  }

  get count(): number {
    return this.limit > 0 ? Math.floor(this.phase(Math.sqrt(this.limit)) / Math.PI) : 0;
  }

  /** The rate at which a mode fades into the half-space, in 1/m. It is infinite at a wall. */
  decay(s: number): number {
    if (this.floor) return Infinity;
    const outer = this.omega / this.column.halfspace!.speed;
    return Math.sqrt(Math.max(0, this.largest ** 2 - outer ** 2 - s));
  }

  /** Where the shot from the surface (`direction` 1) or from the floor (−1) begins. */
  start(s: number, direction: number): State {
    if (direction > 0 || this.floor === 'pressure-release') return { value: 0, flux: 1 };
    return { value: 1, flux: this.floor ? 0 : this.decay(s) / this.column.halfspace!.density };
  }

  /** The s of each of these modes. Their numbers rise, from 1 to at most `count`. */
  eigenvalues(numbers: readonly number[]): number[] {
    const steepest = Math.sqrt(this.limit);
    let [below, spacing, last] = [0, steepest / (this.count + 1), 0];
    return numbers.map((number) => {
      const root = this.solve(number * Math.PI, [below, steepest], spacing * (number - last));
      [below, spacing, last] = [root, (root - below) / (number - last), number];
      return root ** 2;
    });
  }

  /** Secant steps in √s, in which the phase is nearly linear, and bisection where they stray. */
  private solve(target: number, [low, high]: [number, number], guess: number): number {
    let [before, missBefore] = [low, -Math.PI];
    let trial = low + guess;
    for (let turn = 0; high - low > 1e-15 * high; turn++) {
      const slow = turn > 8 && turn % 2 === 0;
      if (slow || !(trial > low && trial < high)) trial = (low + high) / 2;
      const miss = this.phase(trial) - target;
      if (Math.abs(miss) < 1e-13 * target) return trial;
      if (miss < 0) low = trial;
      else high = trial;
      const next = trial - (miss * (trial - before)) / (miss - missBefore);
      [before, missBefore, trial] = [trial, miss, next];
    }
    return low;
  }

  private phase(vertical: number): number {
    return this.shoot(vertical, 1) + this.shoot(vertical, -1);
  }

  /** The Prüfer angle at the meeting node: π for each zero passed, and the part of the next. */
  private shoot(vertical: number, direction: number): number {
    const { steps } = this.cells;
    const s = vertical ** 2;
    const state = this.start(s, direction);
    const count = direction > 0 ? this.meeting : steps.length - this.meeting;
    let [zeros, sign] = [0, 1];
    for (let taken = 0; taken < count; taken++) {
      advance(state, steps[direction > 0 ? taken : steps.length - 1 - taken], s, direction);
      if (sign * state.value < 0) {
        zeros++;
        sign = -sign;
      }
      if (sign * state.value > rescaleAbove) {
        state.value /= rescaleAbove;
        state.flux /= rescaleAbove;
      }
    }
    return Math.PI * zeros + Math.atan2(vertical * Math.abs(state.value), sign * state.flux);
  }
}
