import type { Samples, Store } from '@paraxial/core';
import { pieceBytes } from '../binary/file.ts';
import { listTags, padded, storedTypes } from './classic-layout.ts';

export type Values = Float32Array | Float64Array | Int32Array | Buffer;

/** A plain number is stored as a double. Undefined and empty ones are left out. */
export type NewAttributes = Readonly<Record<string, string | number | Values | undefined>>;

export interface NewVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly attributes: NewAttributes;
  /** A Buffer holds text. */
  readonly values: Values | Store<Samples>;
  /** Stored in place of NaN. */
  readonly fill?: number;
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function typeOf(values: Values): Buffer {
  const wide = values instanceof Float64Array ? 'float64' : 'text';
  const type =
    values instanceof Float32Array ? 'float32' : values instanceof Int32Array ? 'int32' : wide;
  return word(storedTypes.indexOf(type) + 1);
}

/** A big-endian copy, padded to whole words. */
function stored(values: Values, fill?: number): Buffer {
  const filled =
    fill === undefined ? values : values.map((value) => (Number.isNaN(value) ? fill : value));
  const bytes = Buffer.alloc(padded(values.byteLength));
  bytes.set(new Uint8Array(filled.buffer, filled.byteOffset, filled.byteLength));
  if (values.BYTES_PER_ELEMENT === 8) return bytes.swap64();
  return values.BYTES_PER_ELEMENT === 4 ? bytes.swap32() : bytes;
}

const counted = (values: Values): Buffer[] => [word(values.length), stored(values)];
const named = (name: string): Buffer[] => counted(Buffer.from(name));

function list(kind: keyof typeof listTags, items: Buffer[][]): Buffer[] {
  return [word(items.length > 0 ? listTags[kind] : 0), word(items.length), ...items.flat()];
}

function attributeList(attributes: NewAttributes): Buffer[] {
  const items = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined || value === '') return [];
    const values =
      typeof value === 'string'
        ? Buffer.from(value)
        : typeof value === 'number'
          ? Float64Array.of(value)
          : value;
    return [[...named(name), typeOf(values), ...counted(values)]];
  });
  return list('attributes', items);
}

/** As an array's own `subarray`. */
function partOf(values: NewVariable['values'], first: number, end: number): Values {
  if (!('read' in values)) return values.subarray(first, end);
  return values.read(first, Math.min(end, values.length) - first);
}

/** The size that stands for any greater one, which only the last variable may have. */
const largestSize = 2 ** 32 - 1;

/** The pieces of a classic file with 64-bit offsets (CDF-2) and no records. */
export function* encodeClassic(
  dimensions: ReadonlyMap<string, number>,
  attributes: NewAttributes,
  variables: readonly NewVariable[],
): Generator<Uint8Array> {
  const names = [...dimensions.keys()];
  const header = (dataStart: number): Buffer => {
    let end = dataStart;
    const entries = variables.map(({ name, dimensions: own, attributes, values }) => {
      const kind = partOf(values, 0, 0);
      const [begin, size] = [end, padded(values.length * kind.BYTES_PER_ELEMENT)];
      end += size;
      return [
        ...named(name),
        word(own.length),
        ...own.map((dimension) => word(names.indexOf(dimension))),
        ...attributeList(attributes),
        typeOf(kind),
        ...[Math.min(size, largestSize), Math.floor(begin / 2 ** 32), begin % 2 ** 32].map(word),
      ];
    });
    return Buffer.concat([
      Buffer.from('CDF\x02'),
      word(0),
      ...list(
        'dimensions',
        [...dimensions].map(([name, count]) => [...named(name), word(count)]),
      ),
      ...attributeList(attributes),
      ...list('variables', entries),
    ]);
  };
  yield header(header(0).length);
  for (const { values, fill } of variables) {
    const step = pieceBytes / partOf(values, 0, 0).BYTES_PER_ELEMENT;
    for (let at = 0; at < values.length; at += step)
      yield stored(partOf(values, at, at + step), fill);
  }
}
