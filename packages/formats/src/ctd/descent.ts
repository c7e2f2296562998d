/** Keeps the last scan at each depth on the way to the deepest, which ends the list. */
function finalApproach(scans: readonly number[], depths: readonly number[]): number[] {
  const kept: number[] = [];
  for (const scan of scans.toReversed()) {
    if (kept.length === 0 || depths[scan] < depths[kept.at(-1)!]) kept.push(scan);
  }
  return kept.reverse();
}

/**
 * The scans of the last descent, by rising depth. That leaves out the soak, the ship's heave and
 * the upcast. A file that holds mostly an upcast, or is listed from the bottom, gives that.
 */
export function descentOf(scans: readonly number[], depths: readonly number[]): number[] {
  const turn = scans.reduce(
    (best, scan, at) => (depths[scan] > depths[scans[best]] ? at : best),
    0,
  );
  const down = finalApproach(scans.slice(0, turn + 1), depths);
  const up = finalApproach(scans.slice(turn).reverse(), depths);
  const span = (list: number[]): number => depths[scans[turn]] - depths[list[0]];
  return span(down) >= span(up) / 2 ? down : up;
}

/** A raw cast has tens of scans in a metre. They carry noise, and would each become a knot. */
const [thinnestBin, mostBins] = [0.25, 2000];

/** The means of points `[depth, speed]`, which are by rising depth, within bins of depth. */
export function binned(points: readonly (readonly [number, number])[]): {
  depths: number[];
  speeds: number[];
} {
  const width = Math.max(thinnestBin, points.at(-1)![0] / mostBins);
  const [depths, speeds]: number[][] = [[], []];
  for (let first = 0, next = 0; first < points.length; first = next) {
    let [depth, speed] = [0, 0];
    for (; next < points.length && points[next][0] < points[first][0] + width; next++) {
      depth += points[next][0];
      speed += points[next][1];
    }
    depths.push(depth / (next - first));
    speeds.push(speed / (next - first));
  }
  return { depths, speeds };
}
