// Adding and joining tables, in memory or in scratch files.
import {
  coordinate,
  describeTable,
  gridTable,
  nodeCount,
  piecesOf,
  storeOf,
  type Allocator,
  type Axis,
  type Samples,
  type Store,
  type Table,
} from '@paraxial/core';
import { storesOf } from './packing.ts';

/** The most values that are added at a time. */
const longestRun = 1 << 18;

/** Where a run of an axis's nodes begins in it. */
function startOf(part: Axis, whole: Axis): number {
  const first = coordinate(part, 0);
  return whole.nodes?.indexOf(first) ?? Math.round((first - whole.origin) / whole.step);
}

function addRun(sums: Samples, to: number, terms: Samples, from: number, count: number): void {
  for (let index = 0; index < count; index++) sums[to + index] += terms[from + index];
}

/** Adds values on `part` to those on `whole`, a run that is unbroken in both at a time. */
function addInto(
  total: Store<Samples>,
  whole: readonly Axis[],
  term: Store<Samples>,
  part: readonly Axis[],
): void {
  const isAll = term.length === total.length;
  const last = isAll ? -1 : part.findLastIndex(({ count }, axis) => count !== whole[axis].count);
  const run = nodeCount(part.slice(Math.max(last, 0)));
  const starts = part.slice(0, last + 1).map((axis, at) => startOf(axis, whole[at]));
  const [sumBuffer, termBuffer] = [total, term].map(({ values }) =>
    values ? undefined : new Float32Array(Math.min(run, longestRun)),
  );
  const innermost = nodeCount(whole.slice(last + 1));
  for (let from = 0; from < term.length; from += run) {
    let to = 0;
    for (
      let axis = last, rest = from / innermost, stride = innermost;
      axis >= 0;
      stride *= whole[axis--].count
    ) {
      to += (starts[axis] + (rest % part[axis].count)) * stride;
      rest = Math.floor(rest / part[axis].count);
    }
    if (total.values && term.values) {
      addRun(total.values, to, term.values, from, run);
      continue;
    }
    for (let done = 0; done < run; done += longestRun) {
      const count = Math.min(longestRun, run - done);
      const sums = total.read(to + done, count, sumBuffer);
      addRun(sums, 0, term.read(from + done, count, termBuffer), 0, count);
      if (!total.values) total.write(to + done, sums);
    }
  }
}

/** `term` must lie within `total`. */
export function addTable(total: Table, term: Table): void {
  const [whole, part] = [total, term].map((table) => describeTable(table).axes);
  const terms = storesOf(term);
  storesOf(total).forEach((column, index) => addInto(column, whole, terms[index], part));
}

function storeLike({ values }: Store<Samples>, length: number, zeros: Allocator): Store<Samples> {
  return values instanceof Float64Array ? storeOf(new Float64Array(length)) : zeros.store(length);
}

export function zerosLike(table: Table, axes: readonly Axis[], zeros: Allocator): Table {
  const columns = storesOf(table).map((column) => storeLike(column, nodeCount(axes), zeros));
  return gridTable({ ...describeTable(table), axes }, columns);
}

/** The least part of `whole` that holds both tables, or nothing if the first holds the second. */
export function widened(first: Table, second: Table, whole: readonly Axis[]): Axis[] | undefined {
  const [held, added] = [first, second].map((table) => describeTable(table).axes);
  if (nodeCount(added) === 0) return undefined;
  const parts = nodeCount(held) === 0 ? [added] : [held, added];
  const axes = whole.map((axis, at) => {
    const from = Math.min(...parts.map((part) => startOf(part[at], axis)));
    const to = Math.max(...parts.map((part) => startOf(part[at], axis) + part[at].count));
    const nodes = axis.nodes && { nodes: axis.nodes.slice(from, to) };
    return { ...axis, ...nodes, count: to - from, origin: coordinate(axis, from) };
  });
  return nodeCount(axes) === nodeCount(held) ? undefined : axes;
}

/** End to end along their first axis. */
export function concatenate(tables: readonly Table[], zeros: Allocator): Table {
  const description = describeTable(tables[0]);
  const [first, ...others] = description.axes;
  const count = tables.reduce((total, table) => total + describeTable(table).axes[0].count, 0);
  const parts = tables.map(storesOf);
  const joined = parts[0].map((column, index) => {
    const whole = storeLike(column, count * nodeCount(others), zeros);
    let offset = 0;
    for (const part of parts) {
      for (const [start, values] of piecesOf(part[index])) whole.write(offset + start, values);
      offset += part[index].length;
    }
    return whole;
  });
  return gridTable({ ...description, axes: [{ ...first, count }, ...others] }, joined);
}
