import { withFile, type OpenFile } from './binary/file.ts';
import type { FileFormat } from './contracts.ts';
import { npyMagic } from './npy/header.ts';
import { isRsf } from './rsf/header.ts';
import { hasFormatCode, hasSegyName, isSegy } from './segy/recognise.ts';
import { suByteOrder } from './su/recognise.ts';

export const formatNames: Readonly<Record<FileFormat, string>> = {
  segy: 'SEG-Y',
  su: 'SU',
  rsf: 'RSF',
  npy: 'NPY',
  arrow: 'Arrow',
};

/** Tries the formats with the surest signs first. */
export function formatOf(file: OpenFile): FileFormat | undefined {
  const magic = file.bytes(0, 6).toString('latin1');
  if (magic === npyMagic) return 'npy';
  if (magic === 'ARROW1') return 'arrow';
  if (isRsf(file)) return 'rsf';
  if (isSegy(file)) return 'segy';
  if (suByteOrder(file)) return 'su';
  return hasSegyName(file.path) && hasFormatCode(file) ? 'segy' : undefined;
}

/** A file's format, from its content. Undefined for a raw or unknown file. */
export function detectFormat(path: string): FileFormat | undefined {
  return withFile(path, formatOf);
}
