// What CSV and Parquet share: a row for each node, with its coordinates in columns.
import {
  coordinate,
  nodeCount,
  traceCount,
  type Axis,
  type Quantity,
  type Shot,
  type TableDescription,
} from '@paraxial/core';
import type { WritingCost } from './contracts.ts';
import { tidy } from './text/decimal.ts';

export function headingWithUnit({ name, unit }: Quantity): string {
  return unit === '' ? name : `${name}_${unit.toLowerCase()}`;
}

/** Each node's coordinate, free of the rounding in origin + index × step. */
export function tidyCoordinates(axis: Axis): number[] {
  const decimals = Math.min(100, Math.max(0, 11 - Math.floor(Math.log10(axis.step))));
  return Array.from({ length: axis.count }, (_, node) => {
    const value = coordinate(axis, node);
    const exact = axis.nodes !== undefined || Number.isInteger(value);
    return exact ? value : tidy(Number(value.toFixed(decimals)));
  });
}

/** What follows the number of a shot's trace, which says nothing by itself. */
export const siteColumns: readonly Quantity[] = [
  { name: 'shot', unit: '' },
  ...['source', 'receiver'].flatMap((end) =>
    ['x', 'y', 'z'].map((axis) => ({ name: `${end}_${axis}`, unit: 'm' })),
  ),
];

/** The values of those columns, for each trace. */
export function siteRows(shots: readonly Shot[]): number[][] {
  return shots.flatMap(({ label, source, receivers: { x, y, depth } }) =>
    Array.from(x, (_, at) => [
      label,
      ...[source.x, source.y, source.depth, x[at], y[at], depth[at]].map(tidy),
    ]),
  );
}

/** A trace's list of sites, and its text. */
const siteBytes = 250;

/** Given the bytes of one coordinate and of one value. */
export function longFormCost(
  { axes, columns, shots }: TableDescription,
  bytes: { readonly coordinate: number; readonly value: number },
): Required<Pick<WritingCost, 'file' | 'memory'>> {
  const coordinates = axes.length + (shots ? siteColumns.length : 0);
  return {
    file: nodeCount(axes) * (bytes.coordinate * coordinates + bytes.value * columns.length),
    memory: siteBytes * traceCount(shots ?? []),
  };
}
