import type { Imager, Samples, Table } from '@paraxial/core';
import { map, reduce, toArray, type OperatorFunction } from 'rxjs';
import { packTable, unpackTable } from './packing.ts';

function addInto(total: Samples, term: Samples): void {
  for (let index = 0; index < total.length; index++) total[index] += term[index];
}

/** The first partial table becomes the total, and the others are let go as they come. */
function sum(total: Table, partial: Table): Table {
  const terms = packTable(partial).columns;
  packTable(total).columns.forEach((column, index) => addInto(column, terms[index]));
  return total;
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

/** Joins the units' partial tables, in the order in which they come, into the imager's result. */
export function mergePartials(imager: Imager): OperatorFunction<Table, Table> {
  return (partials) =>
    (imager.merge === 'sum'
      ? partials.pipe(reduce(sum))
      : partials.pipe(toArray(), map(concatenate))
    ).pipe(map((merged) => imager.finish?.(merged) ?? merged));
}
