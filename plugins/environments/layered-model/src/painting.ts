import { coordinate, type Axis } from 'paraxial/plugin';
import { cellBorders } from './cells.ts';
import { depthOnEdge, type Region } from './regions.ts';

/** The speeds, in m/s, that a region takes on the grid. `slowest` is infinite if it is hidden. */
export interface RegionSpeeds {
  slowest: number;
  fastest: number;
}

/** A stretch of a vertical line that lies in one region. */
interface Run {
  readonly region: number;
  readonly top: number;
  readonly bottom: number;
}

/**
 * Fills `speeds`, on (z, x), from the mean slowness of each cell.
 *
 * The model is cut into vertical strips, within which no edge ends or passes into another cell.
 * A region's share of a cell is then linear across the strip, so the strip's middle line gives
 * its area exactly. Regions are overlaid on that line before they are averaged, so nothing shows
 * through where two of them meet.
 */
export function paintSpeeds(
  regions: readonly Region[],
  [depth, across]: readonly Axis[],
  speeds: Float32Array,
): RegionSpeeds[] {
  const [rows, columns] = [cellBorders(depth), cellBorders(across)];
  const cuts = stripBorders(regions, rows, columns);
  const seen = regions.map(() => ({ slowest: Infinity, fastest: -Infinity }));
  const slowness = new Float64Array(depth.count);
  let cut = 0;
  for (let column = 0; column < across.count; column++) {
    const [left, right] = [columns[column], columns[column + 1]];
    const x = coordinate(across, column);
    slowness.fill(0);
    for (; cuts[cut] < right; cut++) {
      const share = (cuts[cut + 1] - cuts[cut]) / (right - left);
      if (share < sliver) continue;
      const middle = (cuts[cut] + cuts[cut + 1]) / 2;
      for (const run of runsDown(regions, middle, rows[0], rows[depth.count])) {
        if (run.bottom - run.top < sliver * depth.step) continue;
        addRun(run, regions[run.region], { x, share, depth, rows, slowness }, seen[run.region]);
      }
    }
    for (let row = 0; row < depth.count; row++) {
      speeds[row * across.count + column] = 1 / slowness[row];
    }
  }
  return seen;
}

/** A share of a cell that only rounding can have made. */
const sliver = 1e-10;

/** Where edges cross each other the middle line is not exact, so no strip is left wide. */
const stripsPerCell = 4;

function stripBorders(
  regions: readonly Region[],
  rows: Float64Array,
  columns: Float64Array,
): Float64Array {
  const cuts = [...columns];
  for (let column = 1; column < columns.length; column++) {
    const width = columns[column] - columns[column - 1];
    for (let strip = 1; strip < stripsPerCell; strip++) {
      cuts.push(columns[column - 1] + (strip * width) / stripsPerCell);
    }
  }
  for (const { from, to } of regions.flatMap(({ edges }) => edges)) {
    cuts.push(from[0], to[0]);
    for (const border of rows) {
      const share = (border - from[1]) / (to[1] - from[1]);
      if (share > 0 && share < 1) cuts.push(from[0] + share * (to[0] - from[0]));
    }
  }
  const inside = cuts.filter((x) => x >= columns[0] && x <= columns[columns.length - 1]);
  return Float64Array.from(inside).sort();
}

/** What is seen, once all is painted, along the vertical line at `x`. */
function runsDown(regions: readonly Region[], x: number, top: number, bottom: number): Run[] {
  const crossings: { depth: number; region: number }[] = [];
  regions.forEach(({ edges }, region) => {
    for (const edge of edges) {
      if (edge.from[0] > x || edge.to[0] <= x) continue;
      crossings.push({ depth: Math.max(top, Math.min(bottom, depthOnEdge(edge, x))), region });
    }
  });
  crossings.sort((first, second) => first.depth - second.depth);

  const inside = regions.map((_, region) => region === 0);
  const runs: Run[] = [];
  let reached = top;
  for (const { depth, region } of [...crossings, { depth: bottom, region: 0 }]) {
    runs.push({ region: inside.lastIndexOf(true), top: reached, bottom: depth });
    inside[region] = !inside[region];
    reached = depth;
  }
  return runs;
}

interface Strip {
  /** Position of the nodes of the column that it belongs to, and its share of that column. */
  readonly x: number;
  readonly share: number;
  readonly depth: Axis;
  readonly rows: Float64Array;
  /** The column's mean slowness so far, in s/m. */
  readonly slowness: Float64Array;
}

function addRun({ top, bottom }: Run, region: Region, strip: Strip, seen: RegionSpeeds): void {
  const { share, rows, slowness } = strip;
  const { origin, step } = strip.depth;
  const atZeroDepth = region.speed + region.gradient.x * strip.x;
  const gradient = region.gradient.z;
  const first = Math.max(0, Math.round((top - origin) / step));
  for (let row = first; row < slowness.length && rows[row] < bottom; row++) {
    const height = Math.min(bottom, rows[row + 1]) - Math.max(top, rows[row]);
    // Taken as near the node as the run allows, so a whole cell has exactly its node's speed.
    const speed = atZeroDepth + gradient * Math.max(top, Math.min(bottom, origin + row * step));
    slowness[row] += (share * height) / ((rows[row + 1] - rows[row]) * speed);
  }
  const ends = [atZeroDepth + gradient * top, atZeroDepth + gradient * bottom];
  seen.slowest = Math.min(seen.slowest, ...ends);
  seen.fastest = Math.max(seen.fastest, ...ends);
}
