import type { TraceCoordinates } from '../contracts.ts';
import type { Point } from './frame.ts';
import { coverAnArea, fitLattice, inBins, type Bins, type Lattice } from './lattice.ts';
import { extremes } from './line.ts';

/** A trace, and the ways from it to its nearest neighbours, the nearest first. */
interface Neighbourhood {
  readonly trace: number;
  readonly ways: readonly Point[];
}

const mostSamples = 96;
/** Enough to reach the next row where a bin is twenty times as long as it is wide. */
const mostNeighbours = 48;
/** In bins: how far from its centre a trace still counts as evidence for a lattice. */
const nearCentre = 0.3;

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/** `order` rises in easting, so the search can stop where the easting alone is too far. */
function neighbourhood(
  { east, north }: TraceCoordinates,
  order: Int32Array,
  rank: number,
): Neighbourhood {
  const trace = order[rank];
  const found: { way: Point; square: number }[] = [];
  let reach = Infinity;
  for (let apart = 1, open = true; open; apart++) {
    open = false;
    for (let other = rank - apart; other <= rank + apart; other += 2 * apart) {
      if (other < 0 || other >= order.length) continue;
      const toEast = east[order[other]] - east[trace];
      const square = toEast ** 2 + (north[order[other]] - north[trace]) ** 2;
      open ||= toEast ** 2 < reach;
      if (square >= reach) continue;
      const way: Point = [toEast, north[order[other]] - north[trace]];
      found.splice(found.findLastIndex((near) => near.square <= square) + 1, 0, { way, square });
      if (found.length > mostNeighbours) found.pop();
      if (found.length === mostNeighbours) reach = found[mostNeighbours - 1].square;
    }
  }
  return { trace, ways: found.map(({ way }) => way) };
}

/** The usual way to the next trace along an angle from east, if most traces have one there. */
function usualStep(samples: readonly Neighbourhood[], angle: number): Point | undefined {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const along = ([east, north]: Point): number => east * cosine + north * sine;
  const aside = ([east, north]: Point): number => Math.abs(north * cosine - east * sine);
  const lengths = samples.flatMap(({ ways }) =>
    [1, -1].flatMap((sign) => {
      const next = ways.find((way) => sign * along(way) > 2 * aside(way));
      return next ? [sign * along(next)] : [];
    }),
  );
  if (lengths.length < samples.length / 2) return undefined;
  // Below the median, which lies at two steps where many traces are missing.
  const usual = quantile(lengths, 0.25);
  const alike = lengths.filter((length) => length > 0.5 * usual && length < 1.6 * usual);
  const mean = alike.reduce((sum, length) => sum + length, 0) / alike.length;
  return [mean * cosine, mean * sine];
}

/** The bins about one trace, to a few percent. The first step is the one nearer to east. */
function roughLattice(
  { east, north }: TraceCoordinates,
  samples: readonly Neighbourhood[],
): Lattice | undefined {
  // Four times the angle is the same for all four neighbours of a bin.
  const turns = samples.map(({ ways }) => 4 * Math.atan2(ways[0][1], ways[0][0]));
  const total = (part: (turn: number) => number): number =>
    turns.reduce((sum, turn) => sum + part(turn), 0);
  const angle = Math.atan2(total(Math.sin), total(Math.cos)) / 4;
  const [first, second] = [angle, angle + Math.PI / 2].map((each) => usualStep(samples, each));
  if (!first || !second) return undefined;
  const spread = ({ ways }: Neighbourhood): number => Math.hypot(...ways[ways.length - 1]);
  const { trace } = samples.reduce((best, each) => (spread(each) < spread(best) ? each : best));
  return { corner: [east[trace], north[trace]], steps: [first, second] };
}

/** Refits ever further out, so that the lattice is accurate by the time the far traces come. */
function growBins(
  coordinates: TraceCoordinates,
  order: Int32Array,
  rough: Lattice,
): Bins | undefined {
  for (let lattice = rough, radius = 2.5, fitted = 0; ; radius *= 1.7) {
    const [first, second] = inBins(coordinates, lattice);
    const bins = [new Int32Array(first.length), new Int32Array(first.length)] as const;
    const [isNear, isInside] = [new Uint8Array(first.length), new Uint8Array(first.length)];
    for (let at = 0; at < first.length; at++) {
      bins[0][at] = Math.round(first[at]);
      bins[1][at] = Math.round(second[at]);
      const misfit = Math.max(
        Math.abs(first[at] - bins[0][at]),
        Math.abs(second[at] - bins[1][at]),
      );
      isNear[at] = Number(misfit < nearCentre);
      isInside[at] = Number(Math.max(Math.abs(first[at]), Math.abs(second[at])) < radius);
    }
    if (fitted === order.length || radius > 2 ** 24) {
      const near = isNear.reduce((sum, mark) => sum + mark, 0);
      return near >= 0.85 * order.length ? bins : undefined;
    }
    fitted = isInside.reduce((sum, mark) => sum + mark, 0);
    const chosen = order.filter((trace) => isInside[trace] && isNear[trace]);
    lattice = fitLattice(coordinates, bins, chosen) ?? lattice;
  }
}

/** Four times the neighbours lie four times as far away on a line, and twice as far on an area. */
function spreadOverAnArea(samples: readonly Neighbourhood[]): boolean {
  if (samples[0].ways.length < mostNeighbours) return false;
  // A meander looks like an area from afar, and a line with some scatter does from close by.
  return [mostNeighbours / 3, mostNeighbours].every((count) => {
    const ratios = samples.map(
      ({ ways }) => Math.hypot(...ways[count - 1]) / Math.hypot(...ways[count / 4 - 1]),
    );
    return quantile(ratios, 0.5) < 2.5;
  });
}

/**
 * The bins behind positions that carry no line numbers, with gaps and repeats. `order` is that of
 * position. Positions that form no lattice are a line, which may be crooked, or scattered.
 */
export function findBins(
  coordinates: TraceCoordinates,
  order: Int32Array,
): Bins | 'line' | 'scattered' {
  const { east, north } = coordinates;
  const distinct = order.filter(
    (trace, rank) =>
      rank === 0 ||
      east[trace] !== east[order[rank - 1]] ||
      north[trace] !== north[order[rank - 1]],
  );
  const northings = extremes(north);
  if (distinct.length < 4 || northings.least === northings.greatest) return 'line';
  const count = Math.min(mostSamples, distinct.length);
  const samples = Array.from({ length: count }, (_, sample) => {
    // Multiples of the golden ratio keep the samples from falling in step with the rows.
    const share = (sample + ((sample * 0.618034) % 1)) / count;
    return neighbourhood(coordinates, distinct, Math.floor(share * distinct.length));
  });
  const rough = roughLattice(coordinates, samples);
  const bins = rough && growBins(coordinates, order, rough);
  if (bins) {
    for (const indices of bins) {
      const { least } = extremes(indices);
      for (let at = 0; at < indices.length; at++) indices[at] -= least;
    }
    if (coverAnArea(bins)) return bins;
  }
  return spreadOverAnArea(samples) ? 'scattered' : 'line';
}
