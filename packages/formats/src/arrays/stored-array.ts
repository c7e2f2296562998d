import { reorder, type Host, type Store, type StoredAxis } from '@paraxial/core';
import { pieceBytes, withFile } from '../binary/file.ts';
import { decodeNumbers, numberBytes, type Numbers, type NumberType } from '../binary/numbers.ts';
import type { ArrayFile, ByteOrder } from '../contracts.ts';

/** Numbers that follow one another in a file. */
export interface BinaryData {
  readonly path: string;
  /** Bytes before the first number. */
  readonly start: number;
  readonly type: NumberType;
  readonly byteOrder: ByteOrder;
}

/** An array whose header has been read, and checked against the length of its data. */
export interface StoredArray extends Pick<ArrayFile, 'axes' | 'files' | 'unit' | 'mapFrame'> {
  /** The values themselves, where the file holds them as text. */
  readonly data: BinaryData | Float64Array;
  /**
   * Only where the order on disk is not that of `axes`: how many values apart each axis's nodes
   * are stored. A negative stride means that the last node comes first.
   */
  readonly strides?: readonly number[];
}

export function product(counts: readonly number[]): number {
  return counts.reduce((total, count) => total * count, 1);
}

export function valueCount(array: StoredArray): number {
  return product(array.axes.map((axis) => axis.count));
}

/** Visits the values in their order on disk. A piece is valid only during its visit. */
export function forEachStoredPiece(
  array: StoredArray,
  visit: (values: Numbers, first: number) => void,
): void {
  const { data } = array;
  if (data instanceof Float64Array) return visit(data, 0);
  const size = numberBytes[data.type];
  const count = valueCount(array);
  const most = Math.floor(pieceBytes / size);
  const buffer = Buffer.allocUnsafeSlow(most * size);
  withFile(data.path, (file) => {
    for (let first = 0; first < count; first += most) {
      const bytes = buffer.subarray(0, Math.min(most, count - first) * size);
      file.fill(data.start + first * size, bytes);
      visit(decodeNumbers(bytes, data.type, data.byteOrder), first);
    }
  });
}

/** Fills `into` with the values in their order on disk. */
function loadAsStored(array: StoredArray, into: Store): void {
  const { data } = array;
  const { values } = into;
  const isPlain =
    !(data instanceof Float64Array) && data.type === 'float32' && data.byteOrder === 'little';
  if (values && isPlain) {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, 4 * valueCount(array));
    return withFile(data.path, (file) => file.fill(data.start, bytes));
  }
  let singles: Float32Array | undefined;
  forEachStoredPiece(array, (numbers, first) => {
    (singles ??= new Float32Array(numbers.length)).set(numbers);
    into.write(first, singles.subarray(0, numbers.length));
  });
}

/** How each of the array's axes lies on disk. */
export function storedAxes({ axes, strides }: StoredArray): StoredAxis[] {
  const counts = axes.map(({ count }) => count);
  return counts.map((count, at) => ({
    count,
    stride: strides?.[at] ?? product(counts.slice(at + 1)),
  }));
}

/** Fills `into` with the values in the order of the axes. `newStore` gives room to reorder them. */
export function loadValues(array: StoredArray, into: Store, newStore: Host['store']): void {
  if (!array.strides) return loadAsStored(array, into);
  const stored = newStore(into.length);
  loadAsStored(array, stored);
  reorder(stored, storedAxes(array), into);
  stored.close?.();
}
