import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PNG } from 'pngjs';

export const font = readFileSync(
  createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
);

/** Decodes with a reader that shares nothing with our writer. */
export function decode(png) {
  const { width, height, data } = PNG.sync.read(Buffer.from(png), { checkCRC: true });
  const pixel = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  return { width, height, pixel };
}
