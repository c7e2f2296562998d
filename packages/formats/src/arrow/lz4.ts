const frameMark = 0x184d2204;
/** Bits of a frame's flags. */
const flag = { dictionary: 1, contentSize: 8, blockChecksums: 16 };
const shortestMatch = 4;

/** Appends a block's bytes to `into`, which holds `done` already, and gives the new count. */
function decodeBlock(block: Buffer, into: Uint8Array, done: number): number {
  let at = 0;
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) {
      more = block.readUInt8(at++);
    }
    return length;
  };
  for (;;) {
    const token = block.readUInt8(at++);
    const literals = lengthFrom(token >> 4);
    if (at + literals > block.length) throw new Error('an LZ4 block ends too soon');
    if (done + literals > into.length) throw new Error('an LZ4 block is damaged');
    into.set(block.subarray(at, at + literals), done);
    at += literals;
    done += literals;
    if (at === block.length) return done;
    const back = block.readUInt16LE(at);
    at += 2;
    const end = done + lengthFrom(token & 15) + shortestMatch;
    if (back === 0 || back > done || end > into.length) throw new Error('an LZ4 block is damaged');
    // Byte by byte, since a match may run on into its own copy.
    for (; done < end; done++) into[done] = into[done - back];
  }
}

/** The `length` bytes that one LZ4 frame holds. The Arrow library has no codecs. Checksums are not checked. */
export function decodeLz4(frame: Uint8Array, length: number): Uint8Array {
  const bytes = Buffer.from(frame.buffer, frame.byteOffset, frame.byteLength);
  const flags = bytes.readUInt8(4);
  if (bytes.readUInt32LE(0) !== frameMark || flags & flag.dictionary) {
    throw new Error('a buffer is not a plain LZ4 frame');
  }
  const content = new Uint8Array(length);
  let done = 0;
  for (let at = flags & flag.contentSize ? 15 : 7; ;) {
    const word = bytes.readUInt32LE(at);
    if (word === 0 && done === length) return content;
    if (word === 0) throw new Error(`an LZ4 frame holds ${done} of its ${length} bytes`);
    const block = bytes.subarray(at + 4, at + 4 + (word & 0x7fffffff));
    at += 4 + block.length + (flags & flag.blockChecksums ? 4 : 0);
    // The top bit marks a block that is stored as it is.
    if (word >>> 31) {
      content.set(block, done);
      done += block.length;
    } else done = decodeBlock(block, content, done);
  }
}
