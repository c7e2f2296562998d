import type { Grid, MapFrame } from '../axes.ts';
import type { Table } from '../tables.ts';

/**
 * What a medium may hold beyond a speed that changes along the march. With `time-axis` the marched
 * axis is `t`, the two-way time of the image ray in seconds, as time migration wants.
 */
export type Physics = 'lateral-variation' | 'time-axis' | 'density' | 'attenuation' | 'shear';

/** What an environment gives. */
export interface Medium {
  /** The medium's own nodes, and which axis is marched. */
  readonly grid: Grid;
  readonly mapFrame?: MapFrame;
  /**
   * Where x comes from a file's coordinates: whether it rises or falls through that file. Data that
   * is placed by its order instead may be mirrored, and this lets the starter say so.
   */
  readonly storedOrder?: 'rising' | 'falling';
  /** Whether its edge values are meant to hold beyond it. Data then keeps its own extent. */
  readonly unbounded?: boolean;
  /** What is present. A propagator that does not honour all of it is refused. */
  readonly physics: readonly Physics[];
  /** True speeds, in m/s. */
  readonly slowest: number;
  readonly fastest: number;
  /** In m/s: what a scheme should step about, where most of the waves travel in one part. */
  readonly referenceSpeed?: number;
  /** Seconds, one way, along the slowest straight path down the marched axis. */
  readonly crossingTime: number;
  /**
   * `count` levels from level `first`, on the axes (march, ...lateral). The column `speed` holds
   * true speed at the nodes in m/s; other physics adds columns of its own name. A large model's
   * slab stays on disk, and `columnStore` reads only the part that is wanted.
   */
  slab(first: number, count: number): Table;
}
