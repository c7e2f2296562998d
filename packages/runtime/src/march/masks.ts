import type { Field } from '@paraxial/core';
import { realScalars } from '@paraxial/simd';

/** Returns what damps the cells of any mask boundaries. It serves every scheme, and is self-adjoint. */
export function maskSides(field: Field): () => void {
  const [{ interior, before, after, count, low, high }] = field.axes;
  const sides = [
    { boundary: low, start: 0, cells: before, distance: (cell: number) => before - cell },
    { boundary: high, start: count - after, cells: after, distance: (cell: number) => cell + 1 },
  ].flatMap(({ boundary, start, cells, distance }) => {
    if (boundary.form !== 'mask') return [];
    const factors = Array.from({ length: cells }, (_, cell) =>
      Math.exp((-boundary.damping(distance(cell)) * field.marchStep) / interior.step),
    );
    return [{ start, factors: field.workspace.table(realScalars, factors) }];
  });
  return field.workspace.kernel([], (k) => {
    for (const { start, factors } of sides) {
      const row = k.cursor(field.values, start);
      k.repeat(field.rows, [], () => {
        const [value, factor] = [row.fork(), k.cursor(factors)];
        k.repeat(factors.length, [value, factor], () =>
          value.store(value.load().times(factor.load())),
        );
        row.advance(field.rowLength);
      });
    }
  });
}
