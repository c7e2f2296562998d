import type { Pairs } from '@paraxial/formats';
import { Sourced } from './translation.ts';

/** The rows up to `end`, with one interpolated there if the table goes beyond. */
export function cutAt(pairs: Pairs, end: number): Pairs {
  const { rows, lines } = pairs;
  const beyond = rows.findIndex(([position]) => position > end);
  if (beyond < 0) return pairs;
  const [after, before = after] = [rows[beyond], rows[beyond - 1]];
  const kept = rows.slice(0, beyond);
  if (before[0] !== end) {
    const share = before === after ? 0 : (end - before[0]) / (after[0] - before[0]);
    kept.push([end, Number((before[1] + share * (after[1] - before[1])).toPrecision(12))]);
  }
  return { rows: kept, lines: lines.slice(0, kept.length) };
}

/** One number if the table never changes. Rows between two others at one position have no effect. */
export function tableValue({ rows, lines }: Pairs, file: string): Sourced {
  if (rows.every(([, value]) => value === rows[0][1])) {
    return new Sourced(rows[0][1], file, lines[0]);
  }
  const counts = (_: unknown, row: number): boolean =>
    rows[row - 1]?.[0] !== rows[row][0] || rows[row + 1]?.[0] !== rows[row][0];
  return new Sourced(rows.filter(counts), file, lines.filter(counts));
}

export function sameRows(first: Pairs, second: Pairs): boolean {
  return (
    first.rows.length === second.rows.length &&
    first.rows.every(
      ([at, value], row) => at === second.rows[row][0] && value === second.rows[row][1],
    )
  );
}

/** The rows from position 0 on, with one made there if need be. */
export function fromZero({ rows, lines }: Pairs): Pairs {
  const ahead = rows.findIndex(([position]) => position > 0);
  const first = ahead < 0 ? rows.length : ahead;
  const start = first === 0 ? rows[0] : cutAt({ rows, lines }, 0).rows.at(-1)!;
  return {
    rows: [[0, start[1]], ...rows.slice(first)],
    lines: [lines[Math.max(0, first - 1)], ...lines.slice(first)],
  };
}
