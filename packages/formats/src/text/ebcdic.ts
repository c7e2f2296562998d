// Code page 037 from byte 0x40 to 0xfe. The other bytes are control codes.
const firstLetter = 0x40;
const letters =
  ' \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="' +
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×' +
  '{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ';

/** Control codes become zero characters. */
export function fromEbcdic(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => letters[byte - firstLetter] ?? '\0').join('');
}

/** One byte for each code point, with a question mark for those that the code page lacks. */
export function toEbcdic(text: string): Uint8Array {
  return Uint8Array.from(
    [...text],
    (letter) => firstLetter + letters.indexOf(letters.includes(letter) ? letter : '?'),
  );
}
