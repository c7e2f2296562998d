import {
  columnStore,
  coordinate,
  describeTable,
  gridTable,
  nodeCount,
  partOf,
  type Medium,
  type Table,
} from '@paraxial/core';

/** Speeds across one level that differ by less than this share count as uniform. */
const uniformTolerance = 1e-5;

/** What the runtime needs to know of a whole speed table, found in one pass over it. */
export type SpeedSummary = Pick<Medium, 'physics' | 'slowest' | 'fastest' | 'crossingTime'>;

/** `speeds` has the column `speed`, in m/s, with the marched axis first. */
export function summariseSpeeds(speeds: Table): SpeedSummary {
  const [march, ...lateral] = describeTable(speeds).axes;
  const values = columnStore(speeds, 'speed');
  const width = nodeCount(lateral);
  const slownessSums = new Float64Array(width);
  const buffer = values.values ? undefined : new Float32Array(width);
  let [slowest, fastest, varies] = [Infinity, 0, false];
  for (let level = 0; level < march.count; level++) {
    const [low, high] = addLevel(values.read(level * width, width, buffer), slownessSums);
    varies ||= high - low > uniformTolerance * high;
    slowest = Math.min(slowest, low);
    fastest = Math.max(fastest, high);
  }
  const crossingTime = march.step * slownessSums.reduce((most, sum) => Math.max(most, sum), 0);
  return { physics: varies ? ['lateral-variation'] : [], slowest, fastest, crossingTime };
}

function addLevel(speeds: ArrayLike<number>, slownessSums: Float64Array): [number, number] {
  let low = Infinity;
  let high = 0;
  for (let position = 0; position < slownessSums.length; position++) {
    const speed = speeds[position];
    if (speed < low) low = speed;
    if (speed > high) high = speed;
    slownessSums[position] += 1 / speed;
  }
  return [low, high];
}

/** A medium whose columns are lists or stores. Make both arguments inside `host.once`. */
export function griddedMedium(speeds: Table, summary: SpeedSummary): Medium {
  const description = describeTable(speeds);
  const [march, ...lateral] = description.axes;
  const columns = description.columns.map(({ name }) => columnStore(speeds, name));
  const width = nodeCount(lateral);
  return {
    ...summary,
    grid: { march, lateral },
    mapFrame: description.mapFrame,
    slab: (first, count) =>
      gridTable(
        {
          ...description,
          axes: [{ ...march, count, origin: coordinate(march, first) }, ...lateral],
        },
        columns.map((values) => partOf(values, first * width, count * width)),
      ),
  };
}
