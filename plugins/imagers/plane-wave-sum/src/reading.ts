import {
  realScalars,
  realVectors,
  sincRadius,
  windowedSinc,
  type Axis,
  type TimeField,
} from 'paraxial/plugin';

/** Where a level of the model lies in one frame: at x′ = x + shift in metres, and a time t′ in seconds. */
export interface Place {
  shift: number;
  time: number;
}

/** The nodes around a place, which is given in cells, with weights that sum to one. */
function tapsAround(cells: number): { node: number; weight: number }[] {
  const first = Math.floor(cells) - sincRadius + 1;
  const weights = Array.from({ length: 2 * sincRadius }, (_, tap) =>
    windowedSinc(first + tap - cells),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight, tap) => ({ node: first + tap, weight: weight / total }));
}

/**
 * Returns what gives, along `x`, the sum of the lanes' fields, each at its own place and times
 * `gain`. The field counts as zero beyond its grid.
 */
export function levelReader(
  field: TimeField,
  x: Axis,
  gain: number,
): (places: readonly Place[]) => Float32Array | Float64Array {
  const { time, rowLength, values, workspace, axes } = field;
  const [{ interior, before }] = axes;
  if (Math.abs(interior.step - x.step) > 1e-9 * x.step) {
    throw new RangeError("the starter must march plane waves at the model's lateral step");
  }
  const { lanes } = workspace;
  const [atTime, sums, weights] = [rowLength, x.count, 1].map((length) =>
    workspace.allocate(realVectors, length),
  );
  const level = workspace.allocate(realScalars, x.count);
  const addScaled = workspace.kernel(['count', realVectors, realVectors], (k, count, from, to) => {
    const weight = k.cursor(weights).load();
    k.repeat(count, [from, to], () => to.store(to.load().plus(from.load().times(weight))));
  });
  const sumLanes = workspace.kernel([], (k) => {
    const [from, to] = [k.cursor(sums), k.cursor(level)];
    k.repeat(x.count, [from, to], () => to.store(from.load().laneSum()));
  });

  return (places) => {
    sums.numbers.fill(0);
    places.forEach((place, ray) => {
      // Each lane has rows and nodes of its own, so the others get no weight.
      const lane = ray % lanes;
      weights.numbers.fill(0);
      atTime.numbers.fill(0);
      for (const { node, weight } of tapsAround((place.time - time.origin) / time.step)) {
        if (node < 0 || node >= time.count) continue;
        weights.numbers[lane] = weight;
        addScaled(
          rowLength,
          values.at((Math.floor(ray / lanes) * time.count + node) * rowLength),
          atTime.at(0),
        );
      }
      for (const { node, weight } of tapsAround(
        before + (x.origin + place.shift - interior.origin) / x.step,
      )) {
        const [first, end] = [Math.max(0, -node), Math.min(x.count, rowLength - node)];
        weights.numbers[lane] = gain * weight;
        if (end > first) addScaled(end - first, atTime.at(node + first), sums.at(first));
      }
    });
    sumLanes();
    return level.numbers;
  };
}
