import { oneLine } from '../text/decode.ts';
import { fromEbcdic, toEbcdic } from '../text/ebcdic.ts';

const cards = 40;
const cardLength = 80;

export interface TextRecord {
  readonly encoding: 'EBCDIC' | 'ASCII';
  readonly text: string;
}

/** Nothing in a file states the encoding, so take the one that gives more letters and spaces. */
export function decodeRecord(bytes: Buffer): TextRecord {
  const legible = (text: string): number => text.replace(/[^A-Za-z0-9 ]+/g, '').length;
  const ascii = bytes.toString('latin1');
  const ebcdic = fromEbcdic(bytes);
  return legible(ebcdic) > legible(ascii)
    ? { encoding: 'EBCDIC', text: ebcdic }
    : { encoding: 'ASCII', text: ascii };
}

/** Revision 1 has no word for depth data, so these cards of our own files say it. */
export const ownCards = { maker: 'Written by paraxial', depth: 'Domain: depth, positive down' };

export function isOwnDepthFile(header: Buffer): boolean {
  const text = fromEbcdic(header.subarray(0, cards * cardLength));
  return (
    text.startsWith(`C 1 ${ownCards.maker}`) &&
    cardLines(text)
      .split('\n')
      .some((card) => card.slice(4) === ownCards.depth)
  );
}

/** The 80-column cards as lines that are safe to print. */
export function cardLines(text: string): string {
  const lines = Array.from({ length: cards }, (_, card) =>
    oneLine(text.slice(card * cardLength, (card + 1) * cardLength)).trimEnd(),
  );
  return lines.join('\n').trimEnd();
}

/** Forty numbered cards in EBCDIC. A long paragraph runs on over as many as three of them. */
export function encodeTextHeader(paragraphs: readonly string[], revision: 1 | 2): Uint8Array {
  const lines = paragraphs.flatMap((paragraph) =>
    (oneLine(paragraph.normalize()).match(/.{1,76}/gu) ?? []).slice(0, 3),
  );
  lines[cards - 2] = revision === 1 ? 'SEG Y REV1' : 'SEG-Y_REV2.0';
  lines[cards - 1] = 'END TEXTUAL HEADER';
  const bytes = toEbcdic(' '.repeat(cards * cardLength));
  for (let card = 0; card < cards; card++) {
    const line = `C${String(card + 1).padStart(2)} ${lines[card] ?? ''}`;
    bytes.set(toEbcdic(line), card * cardLength);
  }
  return bytes;
}
