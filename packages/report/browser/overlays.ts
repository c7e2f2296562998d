// What is drawn over an image: the velocity, the seabed and the wipe.
import type { Scene } from '@paraxial/core';
import type { Colour, Span } from '@paraxial/plot/looking';
import { ink, pixelOf, type Context, type Frame } from './frame.ts';

const land: Colour = [205, 190, 150];
const contour: Colour = [120, 165, 185];

/** The place, among `count` colours, of a value. */
export function shadeOf(value: number, { low, high }: Span, count: number): number {
  return Math.round((count - 1) * Math.max(0, Math.min(1, (value - low) / (high - low))));
}

export function mix(pixels: Uint8ClampedArray, pixel: number, colour: Colour, share: number): void {
  for (let part = 0, at = 4 * pixel; part < 3; part++, at++)
    pixels[at] += share * (colour[part] - pixels[at]);
}

/** Land, and a contour at each `interval` of the water's depth. */
export function chartSeabed(image: ImageData, depths: Float64Array, interval: number): void {
  const { data, width } = image;
  // A plain that lies on a contour would have a ragged outline.
  const band = (pixel: number): number => Math.floor(depths[pixel] / interval - 1e-4);
  for (let pixel = 0; pixel < depths.length; pixel++) {
    const right = (pixel + 1) % width === 0 ? pixel : pixel + 1;
    const below = pixel + width < depths.length ? pixel + width : pixel;
    if (depths[pixel] <= 0) mix(data, pixel, land, 1);
    else if (Math.abs(band(right) - band(pixel)) > 0 || Math.abs(band(below) - band(pixel)) > 0)
      mix(data, pixel, contour, 0.8);
  }
}

export function drawSource(context: Context, [x, y]: readonly [number, number]): void {
  Object.assign(context, { fillStyle: 'white', strokeStyle: ink, lineWidth: 2 });
  context.beginPath();
  context.arc(x, y, 5, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

/** A line along the seabed, and a veil under it through which the field can still be read. */
export function drawScene(context: Context, frame: Frame, { seabed, source }: Scene): void {
  const points = seabed.map(([range, depth]) => pixelOf(frame, range, depth));
  const [left, right] = [Math.min(0, points[0][0]), frame.left + frame.width + 2];
  const line = new Path2D();
  line.moveTo(left, points[0][1]);
  for (const point of points) line.lineTo(...point);
  line.lineTo(Math.max(right, points.at(-1)![0]), points.at(-1)![1]);
  const ground = new Path2D(line);
  const bottom = points.reduce((low, [, y]) => Math.max(low, y), frame.top + frame.height);
  ground.lineTo(Math.max(right, points.at(-1)![0]), bottom);
  ground.lineTo(left, bottom);
  Object.assign(context, { fillStyle: '#968c7d70', strokeStyle: 'white', lineWidth: 1.5 });
  context.fill(ground);
  context.stroke(line);
  if (source) drawSource(context, pixelOf(frame, ...source));
}

/** The dividing line, with each side's label against it. */
export function drawWipe(context: Context, frame: Frame, share: number, labels: string[]): void {
  const x = Math.round(frame.left + share * frame.width);
  context.fillStyle = '#0969da';
  context.fillRect(x - 1, frame.top, 2, frame.height);
  context.beginPath();
  context.roundRect(x - 5, frame.top + frame.height / 2 - 18, 10, 36, 5);
  context.fill();
  Object.assign(context, { font: '13px system-ui, sans-serif', textBaseline: 'middle' });
  labels.forEach((label, side) => {
    const width = context.measureText(label).width + 12;
    const left = side === 0 ? x - 6 - width : x + 6;
    context.fillStyle = '#ffffffe0';
    context.fillRect(left, frame.top + 6, width, 22);
    context.fillStyle = ink;
    context.fillText(label, left + 6, frame.top + 17);
  });
}
