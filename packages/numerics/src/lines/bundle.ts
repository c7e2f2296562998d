import type { Field, Slab } from '@paraxial/core';
import { complexVectors, realScalars, type Block, type Complex, type Real } from '@paraxial/simd';
import type { LineLayout } from './layout.ts';

/** Lines that are copied together, so that each visit to memory takes whole cache lines. */
const linesPerBundle = 8;

/** Nodes of one line that are copied before the next line's, while their neighbours are cached. */
const nodesPerTile = 32;

/** Where the lines of one direction lie with their nodes side by side. */
export interface LineStore {
  readonly values: Block<Complex>;
  readonly slowness: Block<Real>;
  /** Values from one row of the field to the next. */
  readonly rowStride: number;
  /** Calls `visit` for every line, with where it begins in `slowness` and in `values`' first row. */
  each(visit: (line: number, first: number) => void): void;
}

/** Lines along x are worked on where they are. Others are copied out a few at a time, and back. */
export function storeLines(field: Field, slab: Slab, { lines, stride }: LineLayout): LineStore {
  const { workspace, values, rows, rowLength } = field;
  if (stride === 1) {
    return {
      values,
      slowness: slab.slowness,
      rowStride: rowLength,
      each: (visit) => lines.forEach(({ start }, line) => visit(line, start)),
    };
  }
  // The odd cache line keeps the copies from competing for one set of the cache.
  const room = 2 + lines.reduce((longest, { length }) => Math.max(longest, length), 0);
  const rowStride = linesPerBundle * room;
  const copies = workspace.allocate(complexVectors, rows * rowStride);
  const slowness = workspace.allocate(realScalars, rowStride);

  const parameters = [complexVectors, complexVectors, realScalars, realScalars, 'count'] as const;
  const [copyOut, copyBack] = [true, false].map((out) =>
    workspace.kernel(parameters, (k, own, copy, ownSlowness, copiedSlowness, nodes) =>
      k.repeat(nodes, [copy, copiedSlowness], () => {
        for (let row = 0; row < rows; row++) {
          if (out) copy.store(own.load(row * rowLength), row * rowStride);
          else own.store(copy.load(row * rowStride), row * rowLength);
        }
        if (out) copiedSlowness.store(ownSlowness.load());
        own.advance(stride);
        ownSlowness.advance(stride);
      }),
    ),
  );
  function move(copy: typeof copyOut, from: number, to: number): void {
    for (let node = 0; node < room; node += nodesPerTile) {
      for (let line = from; line < to; line++) {
        const nodes = Math.min(nodesPerTile, lines[line].length - node);
        const [own, at] = [lines[line].start + node * stride, (line - from) * room + node];
        if (nodes <= 0) continue;
        copy(values.at(own), copies.at(at), slab.slowness.at(own), slowness.at(at), nodes);
      }
    }
  }
  return {
    values: copies,
    slowness,
    rowStride,
    each(visit) {
      for (let from = 0; from < lines.length; from += linesPerBundle) {
        const to = Math.min(from + linesPerBundle, lines.length);
        move(copyOut, from, to);
        for (let line = from; line < to; line++) visit(line, (line - from) * room);
        move(copyBack, from, to);
      }
    },
  };
}
