import { InputError, shown } from '@paraxial/core';
import type { TraceCoordinates } from '../contracts.ts';
import type { Placing } from './contracts.ts';
import {
  angleBetween,
  binCentre,
  binCounts,
  fitLattice,
  misfits,
  squaredUp,
  type LatticeFit,
} from './lattice.ts';
import { extremes } from './line.ts';
import type { NumberedBins } from './numbering.ts';
import type { Cube } from './plane.ts';

/** The bins of the live traces, with what messages need to name one. */
export interface BinnedTraces extends NumberedBins {
  readonly live: Int32Array;
  readonly placing: Placing;
}

/** In bins. A midpoint may lie anywhere in its bin, but a wrong number is a whole bin off. */
const mostMisfit = 0.6;

/** In bins. Much less than the drift by which two grids still count as one. */
const mostSlack = 0.04;

/** More nodes than this for each trace means a wrong header, not a gap in the survey. */
const mostNodesPerTrace = 50;

function traceName({ live, placing, bins, runs }: BinnedTraces, rank: number): string {
  const [crossline, inline] = (runs ?? []).map(
    ({ first, increment }, direction) => first + increment * bins[direction][rank],
  );
  const numbers = runs ? ` (inline ${inline}, crossline ${crossline})` : '';
  return `${placing.file}, trace ${live[rank] + 1}${numbers}`;
}

const placeOfGreatest = (values: Float64Array): number => values.indexOf(extremes(values).greatest);

export function refuseStrayBin(traces: BinnedTraces): void {
  const { bins, live, runs, placing } = traces;
  const counts = binCounts(bins);
  if (counts[0] * counts[1] <= mostNodesPerTrace * live.length) return;
  const [first, second] = bins.map((indices) => indices.toSorted()[live.length >> 1]);
  const distances = Float64Array.from(live, (_, rank) =>
    Math.hypot(bins[0][rank] - first, bins[1][rank] - second),
  );
  const rank = placeOfGreatest(distances);
  throw new InputError({
    place: traceName(traces, rank),
    problem:
      `it lies ${shown(distances[rank], 3)} bins from the middle of the survey, so that ` +
      `${live.length} traces would take a grid of ${counts[1]} × ${counts[0]}`,
    cure: runs
      ? `Correct its line numbers or mark it dead, or set ${placing.stage}.lineNumbers to other bytes or to none.`
      : 'Correct its coordinates, or mark it dead.',
  });
}

/** Undefined where some trace's coordinates are not those of its bin. */
export function fitCube(
  { bins, runs }: NumberedBins,
  coordinates: TraceCoordinates,
  order: Int32Array,
): Cube | undefined {
  const fit = fitLattice(coordinates, bins, order);
  if (!fit) return undefined;
  const lattice = squaredUp(fit);
  const misfit = extremes(misfits(coordinates, bins, lattice)).greatest;
  if (misfit > mostMisfit) return undefined;
  // A fit takes up part of the rounding, and on a small grid it may take up all.
  const inCentimetres = (metres: number): boolean =>
    Math.abs(100 * metres - Math.round(100 * metres)) < 1e-4;
  const grain = [coordinates.east, coordinates.north].every((all) => all.every(inCentimetres))
    ? 0.01
    : 1e-5;
  const longest = Math.max(...lattice.steps.map((step) => Math.hypot(...step)));
  const slack = Math.min(3 * misfit + grain / 2 / longest, mostSlack);
  return { bins, runs, lattice, misfit, slack };
}

/** The lattice of most of the traces, which a few wild ones do not drag away. */
function fitMajority(
  { bins }: NumberedBins,
  coordinates: TraceCoordinates,
  order: Int32Array,
): { fit: LatticeFit; distances: Float64Array } | undefined {
  let found: ReturnType<typeof fitMajority>;
  for (let round = 0, chosen = order; round < 6; round++) {
    const fit = fitLattice(coordinates, bins, chosen);
    if (!fit) break;
    const distances = coordinates.east.map((east, rank) => {
      const centre = binCentre(fit, bins[0][rank], bins[1][rank]);
      return Math.hypot(east - centre[0], coordinates.north[rank] - centre[1]);
    });
    const limit = 2 * distances.toSorted()[order.length >> 1];
    chosen = order.filter((rank) => distances[rank] <= limit);
    found = { fit, distances };
  }
  return found;
}

/** Says why `fitCube` failed. */
export function disagreement(
  traces: BinnedTraces,
  coordinates: TraceCoordinates,
  order: Int32Array,
): InputError {
  const { file, stage } = traces.placing;
  const byNumbers = `set ${stage}.spacing to place the traces by their line numbers alone`;
  const cure = traces.runs
    ? `Correct the headers, or name other words with ${stage}.coordinates or ${stage}.lineNumbers. Or ${byNumbers}, or ${stage}.lineNumbers to none for their coordinates alone.`
    : `Regrid the survey onto rectangular bins, or name other words with ${stage}.coordinates.`;
  const found = fitMajority(traces, coordinates, order);
  const degrees = found ? Math.abs((angleBetween(found.fit.steps) * 180) / Math.PI) : 0;
  if (!found || Math.abs(degrees - 90) > 80) {
    const problem = `the line numbers are those of a cube, but the ${coordinates.source} do not span an area with them`;
    return new InputError({ place: file, problem, cure });
  }
  const wrong = misfits(coordinates, traces.bins, found.fit).filter((off) => off > mostMisfit);
  if (wrong.length === 0) {
    const problem = `by the ${coordinates.source}, the rows and columns of bins meet at ${shown(degrees, 4)}°, and not at a right angle`;
    return new InputError({ place: file, problem, cure });
  }
  const rank = placeOfGreatest(found.distances);
  return new InputError({
    place: traceName(traces, rank),
    problem:
      `the ${coordinates.source} put it at (${shown(coordinates.east[rank], 8)}, ${shown(coordinates.north[rank], 8)}), ` +
      `${shown(found.distances[rank], 3)} m from its bin; ${wrong.length} of the ${order.length} traces ` +
      `${wrong.length === 1 ? 'lies outside its bin' : 'lie outside their bins'}`,
    cure,
  });
}
