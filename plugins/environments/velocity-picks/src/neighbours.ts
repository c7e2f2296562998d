/** In metres. */
export interface Site {
  readonly x: number;
  readonly y: number;
}

/** The index of a site, and its share of a value. */
export type Weight = readonly [site: number, share: number];

/** The corners of the convex hull in turn: two if the sites are in a row, and one if it is alone. */
function hullOf(sites: readonly Site[]): Site[] {
  const sorted = sites.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const half = (list: readonly Site[]): Site[] => {
    const chain: Site[] = [];
    for (const next of list) {
      while (chain.length > 1 && leftOf(chain.at(-2)!, chain.at(-1)!, next) <= 0) chain.pop();
      chain.push(next);
    }
    return chain.slice(0, -1);
  };
  return sites.length === 1 ? sorted : [...half(sorted), ...half(sorted.toReversed())];
}

/** Positive if the point lies to the left of the line from `a` to `b`. */
function leftOf(a: Site, b: Site, point: Site): number {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

/** The point itself, or the nearest one on the hull. */
function withinHull(point: Site, hull: readonly Site[]): Site {
  const sides = hull.map((a, index) => [a, hull[(index + 1) % hull.length]]);
  if (sides.every(([a, b]) => leftOf(a, b, point) > 0)) return point;
  const distance = ({ x, y }: Site): number => Math.hypot(x - point.x, y - point.y);
  return sides
    .map(([a, b]) => {
      const [east, north] = [b.x - a.x, b.y - a.y];
      const along = ((point.x - a.x) * east + (point.y - a.y) * north) / (east ** 2 + north ** 2);
      const share = Math.max(0, Math.min(1, along || 0));
      return { x: a.x + share * east, y: a.y + share * north };
    })
    .reduce((nearest, each) => (distance(each) < distance(nearest) ? each : nearest));
}

/** A corner of a cell around the origin, and the site beyond the side that begins there. */
type Corner = Site & { readonly beyond: number };

/** The part of a cell that is nearer to the origin than to the site at (east, north). */
function clipped(cell: Corner[], east: number, north: number, site: number): Corner[] {
  const excess = ({ x, y }: Site): number => (x - east / 2) * east + (y - north / 2) * north;
  if (cell.every((corner) => excess(corner) <= 0)) return cell;
  return cell.flatMap((corner, index) => {
    const next = cell[(index + 1) % cell.length];
    const [here, there] = [excess(corner), excess(next)];
    if (here > 0 === there > 0) return here > 0 ? [] : [corner];
    const share = here / (here - there);
    const [x, y] = [corner.x + share * (next.x - corner.x), corner.y + share * (next.y - corner.y)];
    return here > 0 ? [{ x, y, beyond: corner.beyond }] : [corner, { x, y, beyond: site }];
  });
}

/** Stands for infinity, in widths of the hull. */
const farAway = 1e5;

/**
 * Returns what interpolates between sites by natural neighbours, in Laplace's form: each weighs as
 * the side that it shares with the point's Voronoi cell, over its distance. That is linear between
 * sites in a row and bilinear on a grid. It never overshoots, and holds the values on the hull beyond it.
 */
export function neighbourWeights(sites: readonly Site[]): (point: Site) => Weight[] {
  const hull = hullOf(sites);
  const width = Math.max(...hull.map(({ x, y }) => Math.hypot(x - hull[0].x, y - hull[0].y)));
  const box = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ].map(([x, y]) => ({
    x: x * farAway * width,
    y: y * farAway * width,
    beyond: -1,
  }));
  return (point) => {
    const { x, y } = withinHull(point, hull);
    const distance = (site: Site): number => Math.sqrt((site.x - x) ** 2 + (site.y - y) ** 2);
    const own = sites.findIndex((site) => distance(site) <= 1e-7 * width);
    if (own >= 0) return [[own, 1]];
    const cell = sites.reduce((left, site, at) => clipped(left, site.x - x, site.y - y, at), box);
    const weights = cell.flatMap((corner, index): Weight[] => {
      if (corner.beyond < 0) return [];
      const next = cell[(index + 1) % cell.length];
      const side = Math.hypot(next.x - corner.x, next.y - corner.y);
      return [[corner.beyond, side / distance(sites[corner.beyond])]];
    });
    const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
    return weights.map(([site, weight]) => [site, weight / total]);
  };
}
