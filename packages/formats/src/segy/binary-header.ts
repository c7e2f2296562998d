import type { NumberType } from '../binary/numbers.ts';
import type { ByteOrder } from '../contracts.ts';
import { HeaderWords } from '../traces/words.ts';

export const textHeaderBytes = 3200;
export const fileHeaderBytes = 3600;

/** First bytes of the binary header's words, counted from 1 at the start of the file. */
export const fileWord = {
  tracesInEnsemble: 3213,
  interval: 3217,
  samples: 3221,
  sampleFormat: 3225,
  fold: 3227,
  sorting: 3229,
  measurementSystem: 3255,
  extendedSamples: 3269,
  extendedInterval: 3273,
  byteOrderConstant: 3297,
  revision: 3501,
  fixedLength: 3503,
  extendedTextHeaders: 3505,
  extraTraceHeaders: 3507,
  traces: 3513,
  firstTraceOffset: 3521,
  trailers: 3529,
} as const;

/** By the format code. */
export const sampleTypes: Readonly<Partial<Record<number, NumberType>>> = {
  1: 'ibm32',
  2: 'int32',
  3: 'int16',
  5: 'float32',
  6: 'float64',
  7: 'int24',
  8: 'int8',
  9: 'int64',
  10: 'uint32',
  11: 'uint16',
  12: 'uint64',
  15: 'uint24',
  16: 'uint8',
};

/** Format codes run from 1 to 16, so only one order can give one. */
export function byteOrderOf(fileHeader: Buffer): ByteOrder | undefined {
  return (['big', 'little'] as const).find((byteOrder) => {
    const code = new HeaderWords(fileHeader, byteOrder).uint16(fileWord.sampleFormat);
    return code >= 1 && code <= 16;
  });
}

/** Major and minor. Some writers store the revision as a 16-bit 1 or 2, and some store junk. */
export function revisionOf(fileHeader: Buffer): readonly [number, number] {
  const [first, second] = fileHeader.subarray(fileWord.revision - 1);
  if (first === 1 || first === 2) return [first, second];
  return first === 0 && second <= 2 ? [second, 0] : [0, 0];
}

/** The 240-byte headers that follow each standard trace header, in a file of revision 2. */
export function extraTraceHeaders(words: HeaderWords, minorRevision: number): number {
  // Revision 2.0 has a 32-bit count here. Revision 2.1, and some writers of 2.0, have 16 bits.
  const short = words.uint16(fileWord.extraTraceHeaders);
  return short > 0 || minorRevision > 0 ? short : words.int32(fileWord.extraTraceHeaders);
}
