// Stores as lines along any axis. A line's values never depend on how many are moved at a time.
import { cellsInBand, readBand, writeBand } from './bands.ts';
import { partOf, type Store } from './store.ts';

/** Columns moved at a time in memory, so that what is read and what is written stay in the cache. */
const band = 32;

/** `count` rows of `width` values, somewhere in a store, and a block of its columns one after another. */
class Columns {
  readonly atOnce: number;
  private readonly block: Float32Array;
  /** Part of some rows, on its way to or from the disk. */
  private readonly rows?: Float32Array;

  constructor(
    private readonly store: Store,
    private readonly count: number,
    private readonly width: number,
    atOnce: number,
  ) {
    this.atOnce = Math.min(atOnce, width);
    this.block = new Float32Array(this.atOnce * count);
    if (!store.values) this.rows = new Float32Array(band * this.atOnce);
  }

  column(place: number): Float32Array {
    return this.block.subarray(place * this.count, (place + 1) * this.count);
  }

  /** The rows begin at `start` in the store, and these `columns` at the `first` of a row. */
  load(start: number, first: number, columns: number): void {
    const { store, count, width, block, rows } = this;
    if (!rows)
      return exchange(store.values!, start + first, width, block, 0, count, count, columns);
    for (let row = 0; row < count; row += band) {
      const height = Math.min(band, count - row);
      const part = partOf(store, start + row * width, height * width);
      readBand(part, height, [first, columns], rows);
      exchange(rows, 0, columns, block, row, count, height, columns);
    }
  }

  save(start: number, first: number, columns: number): void {
    const { store, count, width, block, rows } = this;
    if (!rows)
      return exchange(block, 0, count, store.values!, start + first, width, columns, count);
    for (let row = 0; row < count; row += band) {
      const height = Math.min(band, count - row);
      exchange(block, row, count, rows, 0, columns, columns, height);
      const part = partOf(store, start + row * width, height * width);
      writeBand(part, height, first, rows.subarray(0, height * columns));
    }
  }
}

/** Copies `lines` lines of `length` values, which lie `sourceStride` apart, into as many columns. */
function exchange(
  source: Float32Array,
  sourceStart: number,
  sourceStride: number,
  target: Float32Array,
  targetStart: number,
  targetStride: number,
  lines: number,
  length: number,
): void {
  for (let first = 0; first < lines; first += band) {
    const end = Math.min(first + band, lines);
    for (let at = 0; at < length; at++) {
      const to = targetStart + at * targetStride;
      for (let line = first; line < end; line++) {
        target[to + line] = source[sourceStart + line * sourceStride + at];
      }
    }
  }
}

function columnsAtOnce(count: number, ...stores: Store[]): number {
  const most = cellsInBand(count);
  return stores.every(({ values }) => values) ? Math.min(band, most) : most;
}

/** Fills a store whose rows have `width` values, a column at a time and in their order. */
export function fillColumns(
  store: Store,
  width: number,
  fill: (column: number, into: Float32Array) => void,
): void {
  const count = store.length / width;
  const block = new Columns(store, count, width, columnsAtOnce(count, store));
  for (let first = 0; first < width; first += block.atOnce) {
    const columns = Math.min(block.atOnce, width - first);
    for (let place = 0; place < columns; place++) fill(first + place, block.column(place));
    block.save(0, first, columns);
  }
}

/** Lines of `count` values that lie `stride` apart: 1 for those along the fastest axis. */
export interface Lines {
  readonly count: number;
  readonly stride: number;
}

/**
 * Makes each line of `target` from that of `source`. The target's may have another length. Where
 * the two are one store, `line` and `result` are one list.
 */
export function mapLines(
  source: Store,
  target: Store,
  { count, stride }: Lines,
  change: (line: Float32Array, result: Float32Array) => void,
): void {
  const sheets = source.length / (count * stride);
  const length = target.length / (sheets * stride);
  const atOnce = columnsAtOnce(Math.max(count, length), source, target);
  if (stride === 1) {
    const most = Math.min(atOnce, sheets);
    const buffer = new Float32Array(most * count);
    const made = source === target ? undefined : new Float32Array(most * length);
    for (let first = 0; first < sheets; first += most) {
      const lines = Math.min(most, sheets - first);
      const from = source.read(first * count, lines * count, buffer);
      const to = made?.subarray(0, lines * length) ?? from;
      for (let line = 0; line < lines; line++) {
        change(
          from.subarray(line * count, (line + 1) * count),
          to.subarray(line * length, (line + 1) * length),
        );
      }
      target.write(first * length, to);
    }
    return;
  }
  const from = new Columns(source, count, stride, atOnce);
  const to = source === target ? from : new Columns(target, length, stride, atOnce);
  for (let sheet = 0; sheet < sheets; sheet++) {
    for (let first = 0; first < stride; first += from.atOnce) {
      const columns = Math.min(from.atOnce, stride - first);
      from.load(sheet * count * stride, first, columns);
      for (let place = 0; place < columns; place++) change(from.column(place), to.column(place));
      to.save(sheet * length * stride, first, columns);
    }
  }
}
