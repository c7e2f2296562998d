import { readFileSync } from 'node:fs';

/** Rows of [range in m, loss in dB], by rising range. */
export type LossLine = readonly (readonly [number, number])[];

/** The first two columns of a `tl.line`, or of a CSV file with a header. */
export function readLossLine(path: string): LossLine {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  return lines.slice(path.endsWith('.csv') ? 1 : 0).map((line) => {
    const [range, loss] = line.trim().split(/[\s,]+/);
    return [Number(range), Number(loss)];
  });
}

/**
 * The mean and the 95th percentile of the difference in dB, at the reference's ranges. The line has
 * a row for each `step` metres. Its rows are counted, since RAM's own ranges drift by rounding.
 */
export function lossError(line: LossLine, step: number, reference: LossLine): [number, number] {
  const gaps = reference.map(([range, loss]) => {
    const count = Math.round(range / step);
    if (Math.abs(count - range / step) > 1e-3 || count > line.length) {
      throw new Error(`A line of ${line.length} steps of ${step} m has no loss at ${range} m.`);
    }
    return Math.abs(line[count - 1][1] - loss);
  });
  const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
  return [mean, gaps.toSorted((a, b) => a - b)[Math.ceil(0.95 * gaps.length) - 1]];
}
