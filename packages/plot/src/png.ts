import { crc32, deflateSync } from 'node:zlib';
import type { Canvas } from './canvas.ts';

const signature = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const trueColour = 2;
const indexedColour = 3;

/** The bands one above another, from the left. Several palettes do not fit in one, so they become RGB. */
export function encodePng(...bands: readonly Canvas[]): Uint8Array {
  const [first] = bands;
  const indexed = bands.length === 1;
  const height = bands.reduce((sum, band) => sum + band.height, 0);
  const width = Math.max(...bands.map((band) => band.width));
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([8, indexed ? indexedColour : trueColour], 8);
  const lines = indexed
    ? indexedLines(first)
    : Buffer.concat(bands.map((band) => colouredLines(band, width)));
  return Buffer.concat([
    signature,
    chunk('IHDR', header),
    ...(indexed ? [chunk('PLTE', Uint8Array.from(first.palette.flat()))] : []),
    chunk('IDAT', deflateSync(lines, { level: 1 })),
    chunk('IEND', new Uint8Array(0)),
  ]);
}

/** Each line begins with its filter type, and 0 means none. */
function indexedLines({ width, height, indices }: Canvas): Uint8Array {
  const lines = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++) {
    lines.set(indices.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  }
  return lines;
}

/** Each is `length` pixels long, and white beyond the band. */
function colouredLines({ width, height, indices, palette }: Canvas, length: number): Uint8Array {
  const parts = Uint8Array.from(palette.flat());
  const lines = new Uint8Array((3 * length + 1) * height).fill(255);
  for (let row = 0; row < height; row++) {
    let at = row * (3 * length + 1);
    lines[at++] = 0;
    for (let pixel = row * width; pixel < (row + 1) * width; pixel++) {
      for (let part = 0; part < 3; part++) lines[at++] = parts[3 * indices[pixel] + part];
    }
  }
  return lines;
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length, 0);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}
