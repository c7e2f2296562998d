// Code page 037 from byte 0x40 to 0xfe. The other bytes are control codes.
const firstLetter = 0x40;
const letters =
  ' \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="' +
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×' +
  '{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ';

const inLatin1 = Buffer.from(`${'\0'.repeat(firstLetter)}${letters}\0`, 'latin1');

/** Control codes become zero characters. */
export function fromEbcdic(bytes: Uint8Array): string {
  const text = Buffer.allocUnsafe(bytes.length);
  for (let at = 0; at < bytes.length; at++) text[at] = inLatin1[bytes[at]];
  return text.toString('latin1');
}

/** One byte for each code point, with a question mark for those that the code page lacks. */
export function toEbcdic(text: string): Uint8Array {
  return Uint8Array.from(
    [...text],
    (letter) => firstLetter + letters.indexOf(letters.includes(letter) ? letter : '?'),
  );
}
