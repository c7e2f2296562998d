import { InputError } from '@paraxial/core';
import { pieceBytes, type OpenFile } from '../binary/file.ts';
import { limits, pastLimit } from '../limits.ts';
import { decodeAs, encodingOf } from './decode.ts';

/** The lines of a text file of any size, in any encoding that `decodeText` takes. */
export function* streamLines(
  file: OpenFile,
  limit: 'lineBytes' | 'rowLength',
  start: number = 0,
): Generator<string> {
  const found = encodingOf(file.bytes(start, 4096));
  // This reading takes UTF-8 too, and stray bytes may come later than the first piece.
  const encoding = found === 'UTF-8' ? 'windows-1252' : found;
  let [unfinished, afterReturn] = ['', false];
  let line = 1;
  const checked = (text: string): string => {
    if (text.length > limits[limit].most) throw pastLimit(limit, `${file.path}, line ${line}`);
    return text;
  };
  for (let position = start; position < file.size;) {
    let bytes = file.bytes(position, pieceBytes);
    if (encoding === 'windows-1252' && position + bytes.length < file.size) {
      // Never cut a letter of several bytes.
      bytes = bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length);
    }
    const text = decodeAs(bytes, encoding);
    if (text === undefined || text.includes('\0')) {
      throw new InputError({
        place: file.path,
        problem: 'the file is not text throughout',
        cure: 'Check that it is the right file and whole, and save it again as UTF-8.',
      });
    }
    position += bytes.length;
    const lines = text
      .slice(afterReturn && text[0] === '\n' ? 1 : 0)
      .replace(/[\u200b\ufeff]/g, '')
      .split(/\r\n?|\n/);
    afterReturn = text.endsWith('\r');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    for (const whole of lines) {
      yield checked(whole);
      line++;
    }
    checked(unfinished);
  }
  // Some DOS tools end a file with Ctrl-Z.
  yield unfinished.replace('\x1a', '');
}
