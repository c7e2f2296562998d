import type { Imaging, Samples, Table } from '@paraxial/core';
import { map, pipe, reduce, toArray, type OperatorFunction } from 'rxjs';
import { packTable, unpackTable } from './packing.ts';

function addInto(total: Samples, term: Samples): void {
  for (let index = 0; index < total.length; index++) total[index] += term[index];
}

function concatenate(partials: readonly Table[]): Table {
  const parts = partials.map(packTable);
  const { description, columns } = parts[0];
  const [first, ...others] = description.axes;
  const count = parts.reduce((total, part) => total + part.description.axes[0].count, 0);
  const joined = columns.map((column, index) => {
    const length = parts.reduce((total, part) => total + part.columns[index].length, 0);
    const whole =
      column instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
    let offset = 0;
    for (const part of parts) {
      whole.set(part.columns[index], offset);
      offset += part.columns[index].length;
    }
    return whole;
  });
  return unpackTable({
    description: { ...description, axes: [{ ...first, count }, ...others] },
    columns: joined,
  });
}

/**
 * Joins the units' partial tables, in the order in which they come, into the imager's results.
 * `release` gets each table that is needed no longer.
 */
export function mergePartials(
  imager: Imaging,
  release?: (partial: Table) => void,
): OperatorFunction<Table, Table[]> {
  const add = (total: Table, partial: Table): Table => {
    const terms = packTable(partial).columns;
    packTable(total).columns.forEach((column, index) => addInto(column, terms[index]));
    release?.(partial);
    return total;
  };
  // With no seed, the first partial table becomes the total.
  const merge = imager.merge === 'sum' ? reduce(add) : pipe(toArray<Table>(), map(concatenate));
  return pipe(
    merge,
    map((merged) => imager.finish?.(merged) ?? [merged]),
  );
}
