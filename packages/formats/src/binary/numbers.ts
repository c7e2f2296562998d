import type { ByteOrder } from '../contracts.ts';

/** The bytes that one number takes, for each way of storing it. */
export const numberBytes = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  float16: 2,
  int24: 3,
  uint24: 3,
  int32: 4,
  uint32: 4,
  float32: 4,
  ibm32: 4,
  int64: 8,
  uint64: 8,
  float64: 8,
} as const;

export type NumberType = keyof typeof numberBytes;

export interface Numbers extends ArrayLike<number> {
  subarray(begin: number, end: number): Numbers;
}

/** What the 24-bit fraction of an IBM float is worth, for each top byte: ±16^(exponent − 64). */
const ibmScales = Float64Array.from(
  { length: 256 },
  (_, top) => (top < 128 ? 1 : -1) * 2 ** (4 * ((top & 127) - 64) - 24),
);

function fromIbm(words: Uint32Array): Float64Array {
  const values = new Float64Array(words.length);
  for (let index = 0; index < words.length; index++) {
    values[index] = (words[index] & 0xffffff) * ibmScales[words[index] >>> 24];
  }
  return values;
}

function fromHalf(word: number): number {
  const sign = word >> 15 ? -1 : 1;
  const exponent = (word >> 10) & 31;
  const fraction = word & 1023;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

function fromThreeBytes(bytes: Buffer, signed: boolean, byteOrder: ByteOrder): Int32Array {
  const values = new Int32Array(bytes.length / 3);
  const [high, low] = byteOrder === 'big' ? [0, 2] : [2, 0];
  for (let index = 0, at = 0; index < values.length; index++, at += 3) {
    const word = (bytes[at + high] << 24) | (bytes[at + 1] << 16) | (bytes[at + low] << 8);
    values[index] = signed ? word >> 8 : word >>> 8;
  }
  return values;
}

/**
 * The numbers in `bytes`, as a view where a typed array fits them. `bytes` must be aligned, and
 * is swapped in place. Like WebAssembly, this takes the machine to be little-endian.
 */
export function decodeNumbers(bytes: Buffer, type: NumberType, byteOrder: ByteOrder): Numbers {
  const size = numberBytes[type];
  if (byteOrder === 'big') {
    if (size === 2) bytes.swap16();
    if (size === 4) bytes.swap32();
    if (size === 8) bytes.swap64();
  }
  const span = [bytes.buffer, bytes.byteOffset, bytes.length / size] as const;
  switch (type) {
    case 'int8':
      return new Int8Array(...span);
    case 'uint8':
      return new Uint8Array(...span);
    case 'int16':
      return new Int16Array(...span);
    case 'uint16':
      return new Uint16Array(...span);
    case 'float16':
      return Float32Array.from(new Uint16Array(...span), fromHalf);
    case 'int24':
    case 'uint24':
      return fromThreeBytes(bytes, type === 'int24', byteOrder);
    case 'int32':
      return new Int32Array(...span);
    case 'uint32':
      return new Uint32Array(...span);
    case 'float32':
      return new Float32Array(...span);
    case 'ibm32':
      return fromIbm(new Uint32Array(...span));
    case 'int64':
      return Float64Array.from(new BigInt64Array(...span), Number);
    case 'uint64':
      return Float64Array.from(new BigUint64Array(...span), Number);
    case 'float64':
      return new Float64Array(...span);
  }
}

/** The little-endian float32 bytes of `values`: their own, where they are float32 already. */
export function float32Bytes(values: Float32Array | Float64Array): Uint8Array {
  const singles = values instanceof Float32Array ? values : new Float32Array(values);
  return new Uint8Array(singles.buffer, singles.byteOffset, singles.byteLength);
}
