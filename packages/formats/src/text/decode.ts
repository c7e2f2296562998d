import { isUtf8 } from 'node:buffer';
import { InputError } from '@paraxial/core';
import { isEmptyFile, pieceBytes, withFile } from '../binary/file.ts';
import { checkLimit } from '../limits.ts';
import { checkTextSize } from './size.ts';

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE' | 'windows-1252';

// The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
const byteOrderMarks: readonly (readonly [Encoding, readonly number[]])[] = [
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

// Bytes 0x80 to 0x9f, where windows-1252 leaves Latin-1. Node's own decoder gets them wrong.
const windowsLetters = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function encodingOf(bytes: Buffer): Encoding {
  const marked = byteOrderMarks.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  if (marked) return marked[0];
  // In UTF-16, each ASCII character has a zero byte, always on the same side.
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (Math.abs(zeros[1] - zeros[0]) > length / 8) {
    return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
  }
  return isUtf8(bytes) ? 'UTF-8' : 'windows-1252';
}

function fromUtf32(bytes: Buffer, little: boolean): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  // A letter takes no more bytes in UTF-16.
  const units = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const point = little ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (point > 0x10ffff) return undefined;
    if (point <= 0xffff) length = units.writeUInt16LE(point, length);
    else length += units.write(String.fromCodePoint(point), length, 'utf16le');
  }
  return units.toString('utf16le', 0, length);
}

/** What has the shape of a UTF-8 letter, or else one byte outside ASCII. */
const highSequence =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** One byte typed in another editor must not garble the UTF-8 letters of the rest of a file. */
function fromHighBytes(sequence: string): string {
  const bytes = Buffer.from(sequence, 'latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return sequence.replace(/[\x80-\x9f]/g, (letter) => windowsLetters[letter.charCodeAt(0) - 0x80]);
}

/** Undefined where the bytes break the encoding's rules. */
export function decodeAs(bytes: Buffer, encoding: Encoding): string | undefined {
  switch (encoding) {
    case 'UTF-8':
      return isUtf8(bytes) ? bytes.toString('utf8') : undefined;
    case 'UTF-16LE':
      return bytes.length % 2 === 0 ? bytes.toString('utf16le') : undefined;
    case 'UTF-16BE':
      return bytes.length % 2 === 0 ? Buffer.from(bytes).swap16().toString('utf16le') : undefined;
    case 'UTF-32LE':
    case 'UTF-32BE':
      return fromUtf32(bytes, encoding === 'UTF-32LE');
    case 'windows-1252':
      return bytes.toString('latin1').replace(highSequence, fromHighBytes);
  }
}

/** The start of a file, which may end inside a letter. Empty where it breaks its encoding's rules. */
export function decodeHead(head: Buffer): string {
  const encoding = encodingOf(head);
  return decodeAs(head, encoding === 'UTF-8' ? 'windows-1252' : encoding) ?? '';
}

function refuseZero(text: string, place: string): void {
  const zero = text.indexOf('\0');
  if (zero < 0) return;
  throw new InputError({
    place: `${place}, line ${text.slice(0, zero).split(/\r\n?|\n/).length}`,
    problem: 'the file holds a zero byte, so it is not text',
    cure: 'Check that this is the right file, and save it as plain text.',
  });
}

/** Text as any editor saves it, with no byte-order mark and with LF line ends. */
export function decodeText(bytes: Uint8Array, place: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = encodingOf(buffer);
  const decoded = decodeAs(buffer, encoding);
  if (decoded === undefined) {
    throw new InputError({
      place,
      problem: `the file starts as ${encoding} text, but its ${bytes.length} bytes are not valid ${encoding}`,
      cure: 'Check that it is a whole text file, and save it again as UTF-8.',
    });
  }
  const text = decoded.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
  refuseZero(text, place);
  // Some DOS tools end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** A whole text file, within the limits on text and on the bytes of its kind. */
export function readText(path: string, limit: 'textBytes' | 'pipelineBytes' = 'textBytes'): string {
  // Each reader says for itself what an empty file lacks.
  if (isEmptyFile(path)) return '';
  return withFile(path, (file) => {
    checkLimit(limit, file.size, path);
    // A data file named by mistake shows itself at once.
    if (file.size > pieceBytes) refuseZero(decodeHead(file.bytes(0, 4096)), path);
    checkTextSize(file);
    return decodeText(file.bytes(0, file.size), path);
  });
}

/** Users' text with nothing that could end a line or steer a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}
