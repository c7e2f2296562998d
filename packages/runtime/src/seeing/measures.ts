import { columnValues, describeTable, rowsInWater, type Table } from '@paraxial/core';
import { partsOf, type Part } from '@paraxial/plot/looking';
import { levelDifference } from '../check.ts';

/** How a result differs from the reference, over the `nodes` at which both have a value. */
export interface Measures {
  readonly nodes: number;
  /** The L2 norm of the difference over that of the reference. */
  readonly relative?: number;
  /** The largest modulus of the difference. */
  readonly largest?: number;
  /** Of levels: the mean size of the difference, its 95th percentile, and its mean with its sign. */
  readonly meanDecibels?: number;
  readonly percentile95Decibels?: number;
  readonly biasDecibels?: number;
  /** Of levels, about their means. Of complex values, its modulus. Absent where one has no signal. */
  readonly correlation?: number;
  /** Of complex values: the angle of the correlation, which is the run's phase less the reference's. */
  readonly phaseDegrees?: number;
}

const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

function ofLevels(reference: Table, other: Table, column: number): Measures {
  const [before, after] = [reference, other].map((table) => columnValues(table, column));
  const isWet = rowsInWater(describeTable(reference));
  const { mean, percentile95, rows } = levelDifference(
    after,
    before,
    (row) => Number.isFinite(before[row] + after[row]) && isWet(row),
  );
  const average = (of: (row: number) => number): number =>
    rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
  const [first, second] = [before, after].map((levels) => {
    const centre = average((row) => levels[row]);
    return (row: number): number => levels[row] - centre;
  });
  const spread = average((row) => first(row) ** 2) * average((row) => second(row) ** 2);
  return {
    nodes: rows.length,
    meanDecibels: mean,
    percentile95Decibels: percentile95,
    biasDecibels: average((row) => after[row] - before[row]),
    correlation: finite(average((row) => first(row) * second(row)) / Math.sqrt(spread)),
  };
}

function ofAmplitudes(reference: Table, other: Table, { real, imaginary }: Part): Measures {
  const [before, after] = [reference, other].map((table) => ({
    real: columnValues(table, real),
    imaginary: imaginary === undefined ? undefined : columnValues(table, imaginary),
  }));
  let [nodes, gap, largest, first, second, along, across] = [0, 0, 0, 0, 0, 0, 0];
  for (let row = 0; row < before.real.length; row++) {
    const a = before.real[row];
    const b = before.imaginary?.[row] ?? 0;
    const c = after.real[row];
    const d = after.imaginary?.[row] ?? 0;
    if (!Number.isFinite(a + b + c + d)) continue;
    const square = (c - a) ** 2 + (d - b) ** 2;
    nodes++;
    gap += square;
    largest = Math.max(largest, square);
    first += a * a + b * b;
    second += c * c + d * d;
    along += a * c + b * d;
    across += a * d - b * c;
  }
  const norms = Math.sqrt(first) * Math.sqrt(second);
  const isComplex = imaginary !== undefined;
  return {
    nodes,
    relative: gap === 0 ? 0 : finite(Math.sqrt(gap / first)),
    largest: Math.sqrt(largest),
    correlation: finite((isComplex ? Math.hypot(along, across) : along) / norms),
    phaseDegrees: isComplex && norms > 0 ? (180 / Math.PI) * Math.atan2(across, along) : undefined,
  };
}

/** What is worth comparing: the first quantity or a search's cost, and any that are complex. */
export function comparedParts(table: Table): Part[] {
  const parts = partsOf(describeTable(table).columns);
  const main = parts.find(({ label }) => label === 'cost') ?? parts[0];
  return parts.filter(
    (part) => part === main || (part.imaginary !== undefined && part.label !== 'observed'),
  );
}

/** Both tables have the same nodes and columns. */
export function measured(reference: Table, other: Table, part: Part): Measures {
  const isLevel = describeTable(reference).columns[part.real].unit === 'dB';
  const measures = isLevel
    ? ofLevels(reference, other, part.real)
    : ofAmplitudes(reference, other, part);
  return measures.nodes > 0 ? measures : { nodes: 0 };
}
