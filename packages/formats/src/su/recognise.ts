import { extensionOf, type OpenFile } from '../binary/file.ts';
import type { ByteOrder } from '../contracts.ts';
import { traceHeaderAt } from '../traces/layout.ts';
import { HeaderWords, traceHeaderBytes, traceWord } from '../traces/words.ts';

const byteOrders = ['little', 'big'] as const;

/** How well a file bears out the sample count in its first header. */
const support = { none: 0, firstHeader: 1, secondHeader: 2, wholeFile: 3 } as const;

/**
 * A header is zeros and small integers. This keeps out a raw velocity, whose repeated values
 * would otherwise pass for the same sample count at every trace.
 */
function looksLikeHeader(bytes: Buffer): boolean {
  if (bytes.length < traceHeaderBytes) return false;
  return byteOrders.every((byteOrder) => {
    const words = new HeaderWords(bytes, byteOrder);
    let zeros = 0;
    let floats = 0;
    for (let byte = 1; byte < traceHeaderBytes; byte += 4) {
      const size = Math.abs(words.float32(byte));
      if (size === 0) zeros++;
      if (size > 1e-3 && size < 1e5) floats++;
    }
    return zeros >= 6 && floats <= 18;
  });
}

function supportFor(file: OpenFile, first: HeaderWords, byteOrder: ByteOrder): number {
  const samples = first.uint16(traceWord.samples);
  if (samples === 0) return support.none;
  const length = traceHeaderBytes + 4 * samples;
  const countAt = (position: number): number | undefined =>
    traceHeaderAt(file, position, byteOrder)?.uint16(traceWord.samples);
  if (file.size === length) return support.wholeFile;
  if (countAt(length) === samples && looksLikeHeader(file.bytes(length, traceHeaderBytes))) {
    const whole = file.size % length === 0 && countAt(file.size - length) === samples;
    return whole ? support.wholeFile : support.secondHeader;
  }
  // One header is little to go on, so the name or a first trace number of 1 must agree.
  const likely = extensionOf(file.path) === '.su' || first.int32(traceWord.numberInLine) === 1;
  return likely ? support.firstHeader : support.none;
}

/** In the wrong order, small integers turn large and samples take wild exponents. */
function strangeness(file: OpenFile, byteOrder: ByteOrder): number {
  const bytes = file.bytes(0, traceHeaderBytes + 1024);
  const words = new HeaderWords(bytes, byteOrder);
  let bits = Math.log2(1 + words.uint16(traceWord.interval));
  for (let byte = 1; byte < traceWord.kind; byte += 4) {
    bits += Math.log2(1 + Math.abs(words.int32(byte)));
  }
  for (let byte = traceHeaderBytes + 1; byte + 3 <= bytes.length; byte += 4) {
    const size = Math.abs(words.float32(byte));
    if (size !== 0 && !(size > 1e-20 && size < 1e20)) bits += 1;
  }
  return bits;
}

/** The byte order in which the file reads as SU, whole or cut off; undefined if there is none. */
export function suByteOrder(file: OpenFile): ByteOrder | undefined {
  const header = file.bytes(0, traceHeaderBytes);
  if (!looksLikeHeader(header)) return undefined;
  const [little, big] = byteOrders.map((byteOrder) =>
    supportFor(file, new HeaderWords(header, byteOrder), byteOrder),
  );
  if (little !== big) return little > big ? 'little' : 'big';
  if (little === support.none) return undefined;
  return strangeness(file, 'little') <= strangeness(file, 'big') ? 'little' : 'big';
}
