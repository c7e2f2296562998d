import { depthOnEdge, type Edge } from './edges.ts';

/** A share of a cell that only rounding can have made. */
export const sliver = 1e-10;

/** Takes the stretches of a vertical line that each lie in one region. */
export interface RunTaker {
  /** `share` is the part of the column's area that the line stands for. */
  addRun(region: number, top: number, bottom: number, share: number): void;
}

type OwnedEdge = Edge & { readonly region: number };

/**
 * One vertical section of the model, read a column of cells at a time from left to right.
 *
 * It is cut into vertical strips, within which no edge ends or passes into another cell. A
 * region's share of a cell is then linear across the strip, so the strip's middle line gives its
 * area exactly. Regions are overlaid on that line before they are averaged, so nothing shows
 * through where two of them meet.
 */
export class Section {
  private readonly cuts: Float64Array;
  private cut = 0;
  /** The edges that the line has yet to reach, the next one last, and those that it meets. */
  private readonly ahead: OwnedEdge[];
  private met: OwnedEdge[] = [];
  private firstEnd = Infinity;
  /** Of the edges met, in the same order. */
  private readonly depths: Float64Array;
  private readonly inside: Uint8Array;

  /**
   * `outlines` has the edges of each region, in the order of painting. `rows` and `columns` are the
   * borders of the cells, and each cell is cut into `strips` or more.
   */
  constructor(
    outlines: readonly (readonly Edge[])[],
    private readonly rows: Float64Array,
    private readonly columns: Float64Array,
    strips: number,
  ) {
    this.ahead = outlines
      .flatMap((edges, region) => edges.map(({ from, to }) => ({ from, to, region })))
      .sort((first, second) => second.from[0] - first.from[0] || 0);
    this.cuts = stripBorders(this.ahead, rows, columns, strips);
    this.depths = new Float64Array(this.ahead.length);
    this.inside = new Uint8Array(outlines.length);
  }

  /** `weight` is the share of the column's width in y that this section stands for. */
  readColumn(column: number, weight: number, taker: RunTaker): void {
    const { cuts, columns } = this;
    const right = columns[column + 1];
    for (; cuts[this.cut] < right; this.cut++) {
      const share = (cuts[this.cut + 1] - cuts[this.cut]) / (right - columns[column]);
      if (share < sliver) continue;
      this.moveTo((cuts[this.cut] + cuts[this.cut + 1]) / 2);
      this.runDown(weight * share, taker);
    }
  }

  private moveTo(x: number): void {
    const { ahead, depths } = this;
    while (ahead.length > 0 && ahead[ahead.length - 1].from[0] <= x) {
      this.firstEnd = Math.min(this.firstEnd, ahead[ahead.length - 1].to[0]);
      this.met.push(ahead.pop()!);
    }
    if (this.firstEnd <= x) {
      this.met = this.met.filter(({ to }) => to[0] > x);
      this.firstEnd = this.met.reduce((least, { to }) => Math.min(least, to[0]), Infinity);
    }
    // An insertion sort, since the order seldom changes from one strip to the next.
    const { met } = this;
    for (let index = 0; index < met.length; index++) {
      const edge = met[index];
      const depth = depthOnEdge(edge, x);
      let at = index;
      for (; at > 0 && depths[at - 1] > depth; at--) {
        depths[at] = depths[at - 1];
        met[at] = met[at - 1];
      }
      depths[at] = depth;
      met[at] = edge;
    }
  }

  /** Gives what is seen along the line once all is painted. */
  private runDown(share: number, taker: RunTaker): void {
    const { met, depths, inside, rows } = this;
    const bottom = rows[rows.length - 1];
    for (let region = 0; region < inside.length; region++) inside[region] = region === 0 ? 1 : 0;
    let reached = rows[0];
    let seen = 0;
    for (let index = 0; index < met.length && depths[index] < bottom; index++) {
      const { region } = met[index];
      inside[region] ^= 1;
      if (region < seen) continue;
      if (depths[index] > reached) {
        taker.addRun(seen, reached, depths[index], share);
        reached = depths[index];
      }
      for (seen = region; inside[seen] === 0;) seen--;
    }
    taker.addRun(seen, reached, bottom, share);
  }
}

function stripBorders(
  edges: readonly Edge[],
  rows: Float64Array,
  columns: Float64Array,
  strips: number,
): Float64Array {
  const [left, right] = [columns[0], columns[columns.length - 1]];
  const cuts = [left];
  const add = (x: number): void => {
    if (x > left && x < right) cuts.push(x);
  };
  for (let column = 1; column < columns.length; column++) {
    const width = columns[column] - columns[column - 1];
    for (let strip = 1; strip < strips; strip++) {
      cuts.push(columns[column - 1] + (strip * width) / strips);
    }
    cuts.push(columns[column]);
  }
  for (const { from, to } of edges) {
    add(from[0]);
    add(to[0]);
    const [top, bottom] = [Math.min(from[1], to[1]), Math.max(from[1], to[1])];
    for (let row = 0; row < rows.length && rows[row] < bottom; row++) {
      if (rows[row] <= top) continue;
      add(from[0] + ((rows[row] - from[1]) / (to[1] - from[1])) * (to[0] - from[0]));
    }
  }
  return new Float64Array(cuts).sort();
}
