import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect } from 'vitest';

/** An independent decoder takes the file, checksums included, and its middle shows a field. */
export function expectPicture(path) {
  const { width, height, data } = PNG.sync.read(readFileSync(path), { checkCRC: true });
  expect(Math.min(width, height)).toBeGreaterThan(300);
  const column = Math.floor(width / 2);
  const colours = new Set();
  for (let row = Math.floor(height / 4); row < 0.75 * height; row++) {
    colours.add(data.readUInt32BE(4 * (row * width + column)));
  }
  expect(colours.size).toBeGreaterThan(20);
}
