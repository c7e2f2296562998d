import { coordinate, fillColumns, type Axis, type Store } from 'paraxial/plugin';
import { cellBorders, type ModelAxes } from './cells.ts';
import type { Region } from './regions.ts';
import { Section, sliver, type RunTaker } from './section.ts';

/** The speeds, in m/s, that a region takes on the grid. `slowest` is infinite if it is hidden. */
export interface RegionSpeeds {
  slowest: number;
  fastest: number;
}

/**
 * A strip is not exact where edges cross, nor a section where shapes change along y. So a cell is
 * sampled by this many: sections across its width in y where those differ, and otherwise strips.
 */
const samplesPerCell = 4;

/** Fills `speeds`, on (z, y, x), from the mean slowness of each cell. */
export function paintSpeeds(
  regions: readonly Region[],
  [depth, along, across]: ModelAxes,
  speeds: Store,
): RegionSpeeds[] {
  const [rows, lines, columns] = [depth, along, across].map(cellBorders);
  const count = regions.some(({ edges }) => typeof edges === 'function') ? samplesPerCell : 1;
  const cells = new ColumnOfCells(regions, depth);
  const sectionsOf = (line: number): Section[] =>
    Array.from({ length: count }, (_, index) => {
      const y = lines[line] + ((index + 0.5) / count) * (lines[line + 1] - lines[line]);
      const outlines = regions.map(({ edges }) => (typeof edges === 'function' ? edges(y) : edges));
      return new Section(outlines, rows, columns, samplesPerCell / count);
    });
  let sections: Section[] = [];
  fillColumns(speeds, along.count * across.count, (node, into) => {
    const [line, column] = [Math.floor(node / across.count), node % across.count];
    if (column === 0) sections = sectionsOf(line);
    cells.begin(coordinate(across, column), coordinate(along, line));
    for (const section of sections) section.readColumn(column, 1 / count, cells);
    cells.finish(into);
  });
  return cells.seen;
}

/** One region's part in a column of cells. */
class Paint {
  /** In m/s, on the line through the column's nodes. */
  atZeroDepth = 0;
  /** The depths, in metres, between which it has been met. */
  top = Infinity;
  bottom = -Infinity;
  /** For each row, how much more of it is filled from top to bottom than of the row above. */
  readonly changes: Float64Array;

  constructor(
    readonly gradient: number,
    rows: number,
  ) {
    this.changes = new Float64Array(rows);
  }
}

/** Sums the slowness of the cells under one position. A run costs the same whatever its length. */
class ColumnOfCells implements RunTaker {
  readonly seen: RegionSpeeds[];
  private readonly paints: Paint[];
  private readonly rows: Float64Array;
  /** In s/m. */
  private readonly slowness: Float64Array;

  constructor(
    private readonly regions: readonly Region[],
    private readonly depth: Axis,
  ) {
    this.seen = regions.map(() => ({ slowest: Infinity, fastest: -Infinity }));
    this.paints = regions.map(({ gradient }) => new Paint(gradient.z, depth.count));
    this.rows = cellBorders(depth);
    this.slowness = new Float64Array(depth.count);
  }

  begin(x: number, y: number): void {
    this.slowness.fill(0);
    this.regions.forEach(({ speed, gradient }, region) => {
      const paint = this.paints[region];
      paint.atZeroDepth = speed + gradient.x * x + gradient.y * y;
      paint.top = Infinity;
      paint.bottom = -Infinity;
    });
  }

  addRun(region: number, top: number, bottom: number, share: number): void {
    if (bottom - top < sliver * this.depth.step) return;
    const paint = this.paints[region];
    if (top < paint.top) paint.top = top;
    if (bottom > paint.bottom) paint.bottom = bottom;
    const first = this.rowAt(top);
    const last = this.rowAt(bottom);
    this.addPart(paint, first, top, bottom, share);
    if (last === first) return;
    this.addPart(paint, last, top, bottom, share);
    paint.changes[first + 1] += share;
    paint.changes[last] -= share;
  }

  /** Writes the column's speeds. */
  finish(speeds: Float32Array): void {
    const { slowness } = this;
    this.paints.forEach((paint, region) => {
      if (paint.top < paint.bottom) this.addWholeCells(paint, this.seen[region]);
    });
    for (let row = 0; row < slowness.length; row++) speeds[row] = 1 / slowness[row];
  }

  private rowAt(depth: number): number {
    const { origin, step, count } = this.depth;
    const row = ((depth - origin) / step + 0.5) | 0;
    return row < count ? row : count - 1;
  }

  private addPart(paint: Paint, row: number, top: number, bottom: number, share: number): void {
    const upper = this.rows[row];
    const lower = this.rows[row + 1];
    const height = (bottom < lower ? bottom : lower) - (top > upper ? top : upper);
    // Taken as near the node as the run allows, so a whole cell has exactly its node's speed.
    const node = this.depth.origin + row * this.depth.step;
    const nearest = node < top ? top : node > bottom ? bottom : node;
    const speed = paint.atZeroDepth + paint.gradient * nearest;
    this.slowness[row] += (share * height) / ((lower - upper) * speed);
  }

  private addWholeCells(paint: Paint, seen: RegionSpeeds): void {
    const { atZeroDepth, gradient, top, bottom, changes } = paint;
    const { origin, step } = this.depth;
    const last = this.rowAt(bottom);
    for (let row = this.rowAt(top), share = 0; row <= last; row++) {
      share += changes[row];
      changes[row] = 0;
      if (share < sliver) continue;
      this.slowness[row] += share / (atZeroDepth + gradient * (origin + row * step));
    }
    const [upper, lower] = [atZeroDepth + gradient * top, atZeroDepth + gradient * bottom];
    seen.slowest = Math.min(seen.slowest, upper, lower);
    seen.fastest = Math.max(seen.fastest, upper, lower);
  }
}
