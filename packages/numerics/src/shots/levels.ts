import {
  columnStore,
  coordinate,
  type Axis,
  type Medium,
  type Samples,
  type Site,
  type Store,
} from '@paraxial/core';

/** A level's part in a source or a receiver. */
export interface Foothold {
  readonly level: number;
  readonly share: number;
  /** Seconds that a wave going straight down takes from the site to the level. */
  readonly delay: number;
}

/** Nearer to a node than this, in cells, a site lies on it. */
export const onNode = 1e-4;

function nearestNode({ origin, step, count }: Axis, position: number): number {
  return Math.min(Math.max(Math.round((position - origin) / step), 0), count - 1);
}

/** Returns what gives the true speed at the node nearest to a site, in m/s. */
export function speedFinder(medium: Medium): (site: Site) => number {
  const { march, lateral } = medium.grid;
  const levels = new Map<number, Store<Samples>>();
  return (site) => {
    const level = nearestNode(march, site.depth);
    if (!levels.has(level)) levels.set(level, columnStore(medium.slab(level, 1), 'speed'));
    const node = lateral.reduce(
      (slower, axis) => slower * axis.count + nearestNode(axis, site[axis.name as 'x' | 'y']),
      0,
    );
    return levels.get(level)!.read(node, 1)[0];
  };
}

/**
 * A site between two levels acts on both, each with the delay of a vertical wave. For a wave at an
 * angle θ the two errors of phase cancel, and leave one of at most (k·dz·(1 − cos θ))²/8 in amplitude.
 */
export function footholds(march: Axis, depth: number, speed: number): Foothold[] {
  const cells = Math.min(Math.max((depth - march.origin) / march.step, 0), march.count - 1);
  const nearest = Math.round(cells);
  if (Math.abs(cells - nearest) < onNode) return [{ level: nearest, share: 1, delay: 0 }];
  return [Math.floor(cells), Math.ceil(cells)].map((level) => ({
    level,
    share: 1 - Math.abs(level - cells),
    delay: (coordinate(march, level) - depth) / speed,
  }));
}
