import { isInputError } from '@paraxial/core';
import { extensionOf, type OpenFile } from '../binary/file.ts';
import { limits, pastLimit } from '../limits.ts';
import { decodeText } from '../text/decode.ts';
import { checkRowLengths } from '../text/size.ts';

/** Ends a header whose data follow in the same file. */
export const endOfHeader = '\f\f\x04';

/** Madagascar's own limit. */
export const mostAxes = 9;

export interface Assignment {
  /** Without its quotes. */
  readonly value: string;
  readonly line: number;
}

export interface RsfHeader {
  /** The last assignment to each key: every program appends to the header that it was given. */
  readonly assignments: ReadonlyMap<string, Assignment>;
  /** Bytes before the embedded data; absent where the header has no end marker. */
  readonly dataStart?: number;
}

/** Whether the file starts as text that assigns the keys of an RSF header. */
export function isRsf(file: OpenFile): boolean {
  const head = file.bytes(0, 8192);
  const end = head.indexOf(endOfHeader, 0, 'latin1');
  let text: string;
  try {
    // A mark would make a character cut in two at the end of `head` a fault, so skip UTF-8's.
    const start = head.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? 3 : 0;
    text = decodeText(head.subarray(start, end < 0 ? undefined : end), file.path);
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
  if (/(^|\s)(n1|in|data_format)[ \t]*=/i.test(text)) return true;
  return extensionOf(file.path) === '.rsf' && /^[\t\n\x20-\x7e]{8}/.test(text);
}

function headerBytes(file: OpenFile): { bytes: Buffer; dataStart?: number } {
  for (let length = 1 << 16; length <= limits.headerBytes.most; length *= 16) {
    const bytes = file.bytes(0, length);
    const end = bytes.indexOf(endOfHeader, 0, 'latin1');
    if (end >= 0) return { bytes: bytes.subarray(0, end), dataStart: end + endOfHeader.length };
    if (bytes.length === file.size) return { bytes };
  }
  throw pastLimit('headerBytes', file.path);
}

export function readRsfHeader(file: OpenFile): RsfHeader {
  const { bytes, dataStart } = headerBytes(file);
  const exact = new Map<string, Assignment>();
  const otherCase = new Map<string, Assignment>();
  const whole = decodeText(bytes, file.path);
  checkRowLengths(whole, file.path);
  for (const [index, text] of whole.split('\n').entries()) {
    if (!text.includes('=')) continue;
    const words = text.match(/(?:"[^"]*"|(?<==)'[^'=]*'|\S)+/g) ?? [];
    for (const [at, word] of words.entries()) {
      // People type "n1 = 5" and "n1= 5" too, but "label1= n2=3" leaves the label empty.
      let joined = words[at + 1]?.startsWith('=') ? word + words[at + 1] : word;
      const following = words[joined === word ? at + 1 : at + 2];
      if (joined.endsWith('=') && following && !/^\w+=/.test(following)) joined += following;
      const [, key, quoted] = /^(\w+)=(.*)$/.exec(joined) ?? [];
      if (key === undefined) continue;
      const value = quoted.replace(/^(["'])(.*)\1$/, '$2');
      const lowerKey = key.toLowerCase();
      (key === lowerKey ? exact : otherCase).set(lowerKey, { value, line: index + 1 });
    }
  }
  // Madagascar ignores N1, so it counts only where there is no n1.
  return { assignments: new Map([...otherCase, ...exact]), dataStart };
}
