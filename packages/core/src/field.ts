import type { Block, Complex, Real, Workspace } from '@paraxial/simd';
import type { Axis } from './axes.ts';
import type { Boundary, ComplexNumber } from './stages/boundary.ts';
import type { Table } from './tables.ts';

/** A lateral axis with the cells that its boundaries add. */
export interface PaddedAxis {
  /** The computing grid's own nodes. */
  readonly interior: Axis;
  /** Added cells below the first node and above the last. */
  readonly before: number;
  readonly after: number;
  /** Interior and added cells together. */
  readonly count: number;
  readonly low: Boundary;
  readonly high: Boundary;
}

/**
 * One work unit's wavefield, in kernel memory. Frequencies fill the SIMD lanes; a *group* is one
 * vector's worth of them. Each component has a *row* for each group, which holds one complex
 * vector for each padded position: a line in 2-D, and in 3-D a plane, with x fastest. Spare lanes
 * repeat the last frequency.
 */
export interface Field {
  readonly workspace: Workspace;
  readonly axes: readonly PaddedAxis[];
  /** Step along the marched axis, in metres. On a time axis, that of the slowest speed. */
  readonly marchStep: number;
  /**
   * Only on a time axis: the seconds that a wave going straight on spends in each step. The step
   * is then `stepTime / slowness` metres thick, which differs from one position to the next.
   */
  readonly stepTime?: number;
  /** In hertz, one for each lane of each group, spare lanes included. */
  readonly frequencies: readonly number[];
  /** How many of those are the unit's own. */
  readonly frequencyCount: number;
  readonly groups: number;
  /** Row `component * groups + group` begins at `values.at(row * rowLength)`. */
  readonly rows: number;
  readonly rowLength: number;
  readonly values: Block<Complex>;
  /** ω in rad/s, one vector for each row. */
  readonly angularFrequencies: Block<Real>;
  /** One value, for plain TypeScript. `position` counts the interior nodes, x fastest. */
  get(frequency: number, position: number, component?: number): ComplexNumber;
  set(frequency: number, position: number, value: ComplexNumber, component?: number): void;
}

/** The medium of the step about to be taken. The runtime refills it before each step. */
export interface Slab {
  /**
   * In s/m, one scalar for each padded position: the mean over the step, with the survey's speed
   * factor applied. Added cells continue the value at the edge.
   */
  readonly slowness: Block<Real>;
  /** The mean of `slowness` over the interior, or that of the medium's reference speed. */
  readonly meanSlowness: number;
  /** Where the speed is highest, and lowest. */
  readonly leastSlowness: number;
  readonly greatestSlowness: number;
}

/** The field at one level. It views kernel memory, so it is valid only during its emission. */
export interface Slice {
  readonly level: number;
  /** The field's memory on the axes (row, position, part, lane); part 0 is real, 1 imaginary. */
  readonly table: Table;
  readonly field: Field;
}
