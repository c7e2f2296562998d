import { isInputError } from '@paraxial/core';
import { extensionOf, type OpenFile } from '../binary/file.ts';
import { byteOrderOf, fileHeaderBytes, textHeaderBytes } from './binary-header.ts';
import { segyLayout } from './layout.ts';
import { decodeRecord } from './text-header.ts';

export function hasSegyName(path: string): boolean {
  return ['.sgy', '.segy'].includes(extensionOf(path));
}

/** Whether the binary header has a format code, which one file of floats in 2000 has by chance. */
export function hasFormatCode(file: OpenFile): boolean {
  const header = file.bytes(0, fileHeaderBytes);
  return header.length === fileHeaderBytes && byteOrderOf(header) !== undefined;
}

function tracesFit(file: OpenFile): boolean {
  try {
    return segyLayout(file, {}).traces > 0;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** Two signs must agree, so that a cut-off file is recognised and a file of floats is not. */
export function isSegy(file: OpenFile): boolean {
  const coded = hasFormatCode(file);
  // The first card settles most files without decoding the other 39.
  const firstCard = decodeRecord(file.bytes(0, 80));
  const numbered = /^C ?0?1\b[\x20-\x7e]{8}/i.test(firstCard.text);
  if (!coded) return numbered && (firstCard.encoding === 'EBCDIC' || hasSegyName(file.path));
  if (numbered) return true;
  const { text } = decodeRecord(file.bytes(0, textHeaderBytes));
  const unprintable = text.replace(/[\0\t\n\r\x20-\x7e]+/g, '').length;
  return (unprintable < text.length / 10 && /[\x20-\x7e]{12}/.test(text)) || tracesFit(file);
}
