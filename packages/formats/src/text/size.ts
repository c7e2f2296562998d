import { pieceBytes, type OpenFile } from '../binary/file.ts';
import { limits, pastLimit } from '../limits.ts';

const [lineFeed, carriageReturn] = [10, 13];

function countIn(piece: Buffer, byte: number): number {
  let count = 0;
  for (let at = piece.indexOf(byte); at >= 0; at = piece.indexOf(byte, at + 1)) count++;
  return count;
}

/** Refuses too many lines, or too long a one, before any of the file is kept in memory. */
export function checkTextSize(file: OpenFile): void {
  const { path, size } = file;
  if (size <= Math.min(limits.rows.most, limits.lineBytes.most)) return;
  const buffer = Buffer.allocUnsafeSlow(pieceBytes);
  let [feeds, returns, lineStart] = [0, 0, 0];
  for (let position = 0; position < size; position += pieceBytes) {
    const piece = buffer.subarray(0, Math.min(pieceBytes, size - position));
    file.fill(position, piece);
    const ends = [lineFeed, carriageReturn].map((byte) => piece.indexOf(byte));
    const firstEnd = Math.min(...ends.map((at) => (at < 0 ? piece.length : at)));
    if (position + firstEnd - lineStart > limits.lineBytes.most) {
      throw pastLimit('lineBytes', `${path}, line ${Math.max(feeds, returns) + 1}`);
    }
    feeds += countIn(piece, lineFeed);
    returns += countIn(piece, carriageReturn);
    if (Math.max(feeds, returns) > limits.rows.most) throw pastLimit('rows', path);
    const lastEnd = Math.max(piece.lastIndexOf(lineFeed), piece.lastIndexOf(carriageReturn));
    if (lastEnd >= 0) lineStart = position + lastEnd + 1;
  }
}

/** For text whose lines are searched with patterns. */
export function checkRowLengths(text: string, path: string): void {
  for (let [start, line] = [0, 1]; start < text.length; line++) {
    const end = text.indexOf('\n', start);
    const length = (end < 0 ? text.length : end) - start;
    if (length > limits.rowLength.most)
      throw pastLimit('rowLength', `${path}, line ${line}`, length);
    start += length + 1;
  }
}
