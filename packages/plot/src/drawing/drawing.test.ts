import { expect, test } from 'vitest';
import { font as bytes } from '../picture.fixture.ts';
import { filled, strokeSegment } from './coverage.ts';
import { Font } from './font.ts';

const font = new Font(bytes);
const total = (shares) => shares.reduce((sum, share) => sum + share, 0);

test('a polygon covers its area, less a hole that winds the other way', () => {
  const triangle = [
    [0.3, 0.25],
    [20.3, 0.25],
    [7.7, 12.25],
  ];
  const hole = [
    [7, 2],
    [7, 5],
    [9.5, 5],
    [9.5, 2],
  ];
  expect(total(filled([triangle, hole]).shares)).toBeCloseTo(120 - 7.5, 2);
});

test.each([
  [40, 0],
  [0, 40],
  [24, -32],
  [-39.9, 2.8],
])('a line by (%s, %s) covers its area', (run, fall) => {
  const shares = [];
  const clip = { left: 0, top: 0, width: 100, height: 100 };
  strokeSegment([50.2, 50.7], [50.2 + run, 50.7 + fall], 2, clip, (_x, _y, share) =>
    shares.push(share),
  );
  expect(Math.abs(total(shares) - (80 + Math.PI))).toBeLessThan(1);
});

test('every outline spans the box that the font states for it', () => {
  const table = (tag) => bytes.readUInt32BE(bytes.indexOf(tag) + 8);
  const strays = [];
  let drawn = 0;
  for (let glyph = 0; glyph < bytes.readUInt16BE(table('maxp') + 4); glyph++) {
    const points = font.outline(glyph).flat();
    if (points.length === 0) continue;
    drawn++;
    const header = table('glyf') + bytes.readUInt32BE(table('loca') + 4 * glyph);
    const spans = [Math.min, Math.max].flatMap((end) =>
      [0, 1].map((part) => end(...points.map((point) => point[part]))),
    );
    // The box takes in control points, which may lie a little off the curve.
    const gap = Math.max(
      ...spans.map((edge, at) => Math.abs(edge - bytes.readInt16BE(header + 2 + 2 * at))),
    );
    if (gap > 0.1 * font.unitsPerEm) strays.push([glyph, gap]);
  }
  expect(drawn).toBeGreaterThan(6000);
  expect(strays).toEqual([]);
});

test('letters have their contours, widths and kerning, and an unknown one is glyph 0', () => {
  const [A, V, one, zero] = [...'AV10'].map((character) => font.glyph(character));
  expect([...'lo8é '].map((character) => font.outline(font.glyph(character)).length)).toEqual([
    1, 2, 3, 3, 0,
  ]);
  expect(font.advance(one, zero)).toBe(font.advance(zero));
  expect(font.advance(A, V)).toBeLessThan(font.advance(A));
  expect(font.glyph('海')).toBe(0);
});
