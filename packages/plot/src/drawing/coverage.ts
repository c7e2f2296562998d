import type { Box } from '../layout.ts';

/** In pixels, with y downwards. The middle of the first pixel is (0.5, 0.5). */
export type Point = readonly [x: number, y: number];

/** How much of each pixel of a box a shape covers, from 0 to 1, row by row. */
export interface Mask extends Box {
  readonly shares: Float32Array;
}

/** Lines of samples in each row of pixels. Along a line the coverage is exact. */
const scanLines = 8;

/** The whole pixels around some points, with a margin. */
function boxAround(lines: readonly (readonly Point[])[], margin: number): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    for (let at = 0; at < line.length; at++) {
      const point = line[at];
      left = Math.min(left, point[0]);
      right = Math.max(right, point[0]);
      top = Math.min(top, point[1]);
      bottom = Math.max(bottom, point[1]);
    }
  }
  if (left > right) return { left: 0, top: 0, width: 0, height: 0 };
  [left, top] = [Math.floor(left - margin), Math.floor(top - margin)];
  const [width, height] = [Math.ceil(right + margin) - left, Math.ceil(bottom + margin) - top];
  return { left, top, width, height };
}

/** The inside of closed polygons. One that winds the other way is a hole. */
export function filled(polygons: readonly (readonly Point[])[]): Mask {
  const box = boxAround(polygons, 2);
  const { left, top, width } = box;
  // Each crossing of an edge first notes the change that it makes to all on its right.
  const shares = new Float32Array(width * box.height);
  for (const polygon of polygons) {
    for (let corner = 0; corner < polygon.length; corner++) {
      const from = polygon[corner];
      const to = polygon[(corner + 1) % polygon.length];
      const fromLine = (from[1] - top) * scanLines - 0.5;
      const toLine = (to[1] - top) * scanLines - 0.5;
      const weight = Math.sign(toLine - fromLine) / scanLines;
      const end = Math.max(fromLine, toLine);
      for (let line = Math.ceil(Math.min(fromLine, toLine)); line < end; line++) {
        const x = from[0] - left + ((line - fromLine) * (to[0] - from[0])) / (toLine - fromLine);
        const pixel = Math.floor(line / scanLines) * width + Math.floor(x);
        shares[pixel] += weight * (1 - (x % 1));
        shares[pixel + 1] += weight * (x % 1);
      }
    }
  }
  for (let pixel = 0, sum = 0; pixel < shares.length; pixel++) {
    sum += shares[pixel];
    shares[pixel] = Math.min(1, Math.abs(sum));
  }
  return { ...box, shares };
}

/** Calls `cover` for each pixel of `clip` that a segment with round ends touches. */
export function strokeSegment(
  from: Point,
  to: Point,
  thickness: number,
  clip: Box,
  cover: (x: number, y: number, share: number) => void,
): void {
  const reach = thickness / 2 + 0.5;
  const run = to[0] - from[0];
  const fall = to[1] - from[1];
  const squaredLength = run * run + fall * fall || 1;
  // Along a row, the pixels in reach lie this near to where the segment's line crosses it.
  const spread = (reach * Math.sqrt(squaredLength)) / Math.abs(fall);
  const left = Math.max(clip.left, Math.min(from[0], to[0]) - reach);
  const right = Math.min(clip.left + clip.width, Math.max(from[0], to[0]) + reach);
  const top = Math.max(clip.top, Math.min(from[1], to[1]) - reach);
  const bottom = Math.min(clip.top + clip.height, Math.max(from[1], to[1]) + reach);
  for (let y = Math.round(top); y + 0.5 < bottom; y++) {
    const down = y + 0.5 - from[1];
    const crossing = fall === 0 ? 0 : from[0] + (down * run) / fall;
    const end = Math.min(right, crossing + spread);
    for (let x = Math.round(Math.max(left, crossing - spread)); x + 0.5 < end; x++) {
      const across = x + 0.5 - from[0];
      const along = Math.max(0, Math.min(1, (across * run + down * fall) / squaredLength));
      const share = reach - Math.sqrt((across - along * run) ** 2 + (down - along * fall) ** 2);
      if (share > 0) cover(x, y, Math.min(1, share));
    }
  }
}
