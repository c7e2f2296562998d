// A result's values on their way to a file, wherever they lie.
import { cellsInBand, readBand, type Allocator, type Samples, type Store } from '@paraxial/core';
import { pieceBytes } from './file.ts';
import { float32Bytes } from './numbers.ts';
import { copyColumns } from './transpose.ts';

/** From end to end, in pieces that stay valid. What is in memory is one piece. */
export function* runsOf(store: Store<Samples>): Generator<Samples> {
  const most = store.values ? store.length : pieceBytes;
  for (let first = 0; first < store.length; first += most)
    yield store.read(first, Math.min(most, store.length - first));
}

export function* float32Pieces(store: Store<Samples>): Generator<Uint8Array> {
  for (const values of runsOf(store)) yield float32Bytes(values);
}

export const isInOrder = (columns: Int32Array): boolean =>
  columns.every((column, at) => column === at);

/** Each row in the order of `columns`, which then need no short reads. */
function reordered(matrix: Store<Samples>, columns: Int32Array, zeros: Allocator): Store {
  const width = columns.length;
  const target = zeros.store(matrix.length);
  const [buffer, ordered] = [0, 1].map(() => new Float32Array(width));
  for (let first = 0; first < matrix.length; first += width) {
    const row = matrix.read(first, width, buffer);
    for (let at = 0; at < width; at++) ordered[at] = row[columns[at]];
    target.write(first, ordered);
  }
  return target;
}

/** Puts the next `count` columns where `copyColumns` would. */
export type ColumnReader = (count: number, target: Parameters<typeof copyColumns>[3]) => void;

/** Takes all the columns of a matrix in the order of `columns`. One on disk is read a band at a time. */
export function columnReader(
  matrix: Store<Samples>,
  columns: Int32Array,
  zeros?: Allocator,
): ColumnReader {
  const [width, rows] = [columns.length, matrix.length / columns.length];
  let next = 0;
  if (matrix.values || (!zeros && !isInOrder(columns))) {
    const values = matrix.read(0, matrix.length);
    return (count, target) =>
      copyColumns(values, width, columns.subarray(next, (next += count)), target);
  }
  const source = isInOrder(columns) ? matrix : reordered(matrix, columns, zeros!);
  const places = new Int32Array(Math.min(width, cellsInBand(rows))).map((_, at) => at);
  const buffer = new Float32Array(rows * places.length);
  return (count, { into, offset, stride }) => {
    for (let done = 0; done < count;) {
      const within = next % places.length;
      const held = Math.min(places.length, width - next + within);
      if (within === 0) readBand(source, rows, [next, held], buffer);
      const some = places.subarray(within, Math.min(held, within + count - done));
      copyColumns(buffer.subarray(0, rows * held), held, some, {
        into,
        offset: offset + done * stride,
        stride,
      });
      done += some.length;
      next += some.length;
    }
  };
}
