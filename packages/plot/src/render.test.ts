import { inflateSync } from 'node:zlib';
import { gridTable, InputError } from '@paraxial/core';
import { describe, expect, test } from 'vitest';
import { chooseColourScale } from './colour-scale.ts';
import { checkPlottable, renderPng } from './index.ts';
import { axisTicks, axisTitle, colourBarLabels } from './labels.ts';
import { layOut } from './layout.ts';
import { decode, font } from './picture.fixture.ts';

const axis = (name, count, step = 10, origin = 0) => ({
  name,
  count,
  step,
  origin,
  unit: name === 't' ? 's' : 'm',
});
const [black, midGrey, white, magenta] = [
  [0, 0, 0],
  [128, 128, 128],
  [255, 255, 255],
  [255, 0, 255],
];

function draw(name, [down, across], value, title = 'A figure') {
  const values = Float64Array.from({ length: down.count * across.count }, (_, index) =>
    value(Math.floor(index / across.count), index % across.count),
  );
  const description = { title, axes: [down, across], columns: [{ name, unit: '' }] };
  const png = renderPng([gridTable(description, [values])], font);
  const picture = decode(png);
  const { field, colourBar } = layOut(down, across);
  const at = (row, column) =>
    picture.pixel(
      field.left + Math.floor(((column + 0.5) / across.count) * field.width),
      field.top + Math.floor(((row + 0.5) / down.count) * field.height),
    );
  return { png, ...picture, field, colourBar, at };
}

const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const section = [axis('z', 40), axis('x', 100)];

describe('the picture', () => {
  test('has depth increasing down and x to the right, with peaks black', () => {
    const { at, width } = draw('amplitude', section, (row, column) =>
      column >= 50 ? 0 : row < 20 ? 1 : -1,
    );
    expect(width).toBe(1200);
    expect([at(5, 10), at(35, 10), at(5, 90)]).toEqual([black, white, midGrey]);
  });

  test('puts a tick where its depth is, and the colour of a speed beside its tick', () => {
    const { pixel, field, colourBar, at } = draw(
      'speed',
      [axis('z', 401), axis('x', 1000)],
      (row) => 1000 + 10 * row,
    );
    const tickRows = (x, box) => range(box.top, box.height).filter((y) => pixel(x, y)[0] < 100);
    // Ticks mark each 1000 m from 0 going down, and each 500 m/s from 1000 going up.
    const depthRows = tickRows(field.left - 4, field);
    const barRows = tickRows(colourBar.left + colourBar.width + 3, colourBar).reverse();
    expect([depthRows.length, barRows.length]).toEqual([5, 9]);
    depthRows.forEach((y, tick) => {
      const inBar = pixel(colourBar.left + 5, barRows[2 * tick]);
      pixel(field.left + 100, y).forEach((level, channel) =>
        expect(Math.abs(level - inBar[channel])).toBeLessThanOrEqual(4),
      );
    });
    // The published ends of viridis.
    expect([at(0, 5), at(400, 5)]).toEqual([
      [0x44, 0x01, 0x54],
      [0xfd, 0xe7, 0x25],
    ]);
  });

  test('draws a real part red where positive and blue where negative', () => {
    const { at } = draw('real', section, (row) => (row < 20 ? 1 : -1));
    expect([at(5, 5), at(35, 5)]).toEqual([
      [0x67, 0x00, 0x1f],
      [0x05, 0x30, 0x61],
    ]);
  });

  test('filters a wide table, where picking columns would show false stripes', () => {
    const { pixel, field } = draw('amplitude', [axis('z', 20), axis('x', 7200)], (row, x) =>
      Math.cos(row < 10 ? 2.5 * x : 0.01 * x),
    );
    const levels = (y) => range(field.left + 1, field.width - 2).map((x) => pixel(x, y)[0]);
    const spread = (y) => Math.max(...levels(y)) - Math.min(...levels(y));
    expect(spread(field.top + 10)).toBeLessThan(8);
    expect(spread(field.top + field.height - 10)).toBeGreaterThan(250);
  });

  test.each([1e-300, 1e-30, 1e30, 1.7e308])('looks the same at amplitude %s', (size) => {
    const { at } = draw('amplitude', section, (row) => size * Math.sign(row - 20));
    expect([at(5, 5), at(35, 5)]).toEqual([white, black]);
  });

  test('marks NaN and infinity where they are, even one cell in a wide table', () => {
    const small = draw('amplitude', section, (row, column) =>
      row !== 9 ? 1 : column === 9 ? NaN : column === 20 ? -Infinity : 1,
    );
    expect([small.at(9, 9), small.at(9, 20)]).toEqual([magenta, magenta]);
    expect([small.at(9, 10), small.at(8, 9)]).toEqual([black, black]);
    const wide = draw('amplitude', [axis('z', 4), axis('x', 7200)], (_, column) =>
      column === 3001 ? NaN : 0,
    );
    expect([wide.at(1, 3001), wide.at(1, 3020)]).toEqual([magenta, midGrey]);
  });

  test('draws tables of zeros, of NaN, and of one row, column or value', () => {
    expect(draw('amplitude', section, () => 0).at(3, 3)).toEqual(midGrey);
    expect(draw('speed', section, () => NaN).at(3, 3)).toEqual(magenta);
    const row = draw('amplitude', [axis('z', 1), axis('x', 10)], (_, x) => (x < 5 ? 1 : -1));
    expect([row.at(0, 1), row.at(0, 8)]).toEqual([black, white]);
    const column = draw('amplitude', [axis('t', 10), axis('x', 1)], (t) => (t < 5 ? 1 : -1));
    expect([column.at(1, 0), column.at(8, 0)]).toEqual([black, white]);
    const single = draw('speed', [axis('z', 1), axis('x', 1)], () => 1500);
    expect(single.at(0, 0)).toEqual([0x21, 0x91, 0x8c]);
  });

  test('has the same bytes each time, and one scan line for each row', () => {
    const [first, second] = [1, 2].map(() => draw('real', section, Math.hypot));
    const bytes = Buffer.from(first.png);
    expect(bytes.equals(second.png)).toBe(true);
    const lines = inflateSync(bytes.subarray(bytes.indexOf('IDAT') + 4));
    expect(lines.length).toBe((first.width + 1) * first.height);
  });
});

describe("a user's title", () => {
  test('is drawn as text, whatever it holds', () => {
    const title = '</text><rect width="9999" height="9999"/> &amp; \u0000\u001b\ud800\uffff ]]>';
    const { pixel, field } = draw('amplitude', section, () => 0, title);
    expect(pixel(3, 3)).toEqual(white);
    expect(range(field.left + 500, 100).some((x) => pixel(x, field.top - 25)[0] < 100)).toBe(true);
    const [marked, plain] = ['a<b & c\u0007d', 'a<b & c d'].map(
      (words) => draw('amplitude', section, () => 0, words).png,
    );
    expect(Buffer.from(marked).equals(plain)).toBe(true);
  });

  test.each(['W', 'm', 'O', 'd'])('of 300 times %s stays inside the figure', (letter) => {
    const { pixel, field, width } = draw('amplitude', section, () => 0, letter.repeat(300));
    const inked = range(0, width).filter((x) => pixel(x, field.top - 24)[0] < 200);
    expect(inked.at(-1)).toBeGreaterThan(0.8 * width);
    expect(inked.at(-1)).toBeLessThan(width - 10);
  });
});

describe('the colour scale', () => {
  const wave = (length) => Float32Array.from({ length }, (_, index) => Math.sin(index));

  test('clips a uniform spread at its 99th percentile', () => {
    const values = Float32Array.from({ length: 20_001 }, (_, index) => index / 100 - 100);
    const { high, low, clipsHigh } = chooseColourScale(values, 'amplitude');
    expect(Math.abs(high - 99)).toBeLessThanOrEqual(1);
    expect([low, clipsHigh]).toEqual([-high, true]);
  });

  test('follows a sparse event, not the noise around it', () => {
    const values = wave(100_000).map((value, index) => (index < 200 ? value : 1e-4 * value));
    expect(chooseColourScale(values, 'amplitude').high).toBeCloseTo(1, 1);
    const spike = wave(100_000).map((value, index) => (index === 7 ? 5 : 1e-7 * value));
    expect(chooseColourScale(spike, 'amplitude').high).toBe(5);
  });

  test('is not darkened by a few wild samples', () => {
    const values = wave(100_000).fill(5000, 10, 13);
    expect(chooseColourScale(values, 'amplitude').high).toBeCloseTo(1, 1);
  });

  test('spans all speeds, however rare', () => {
    const speeds = new Float32Array(10_000).fill(1500).fill(4500, 0, 1);
    expect(chooseColourScale(speeds, 'speed')).toMatchObject({ low: 1500, high: 4500 });
  });
});

describe('labels and layout', () => {
  const labels = (ticks) => ticks.map(({ label }) => label).join(' ');

  test('name the axes with units and use round numbers', () => {
    expect(['z', 't', 'x'].map((name) => axisTitle(axis(name, 2)))).toEqual([
      'Depth (m)',
      'Time (s)',
      'Distance x (m)',
    ]);
    expect(labels(axisTicks(axis('t', 101, 0.004, -0.1), 4))).toBe('−0.1 0.0 0.1 0.2 0.3');
    const bar = colourBarLabels({ name: 'real', unit: 'Pa' }, { low: -2.1e-12, high: 2.1e-12 }, 4);
    expect([bar.title, labels(bar.ticks)]).toEqual(['Real part (×10⁻¹² Pa)', '−2 −1 0 1 2']);
  });

  test('keep a section to scale unless it is very long', () => {
    const { field, exaggeration } = layOut(axis('z', 300, 5), axis('x', 300, 10));
    expect([field.width / field.height, exaggeration]).toEqual([2, 1]);
    const long = layOut(axis('z', 100), axis('x', 5000));
    expect(long.exaggeration).toBeCloseTo((50 * long.field.height) / long.field.width);
    expect(long.field.height).toBeGreaterThan(300);
  });
});

test('a result without two or three axes is refused, naming the file', () => {
  const columns = [{ name: 'amplitude', unit: '' }];
  const check = (axes) => () => checkPlottable([{ title: '', axes, columns }], 'cube.png');
  expect(check(section)).not.toThrow();
  expect(check([...section, axis('y', 3)])).not.toThrow();
  expect(check([...section, axis('y', 3), axis('t', 2)])).toThrow(
    /cube\.png: .* has 4 \(z, x, y, t\).*\.npy/,
  );
  expect(check([axis('z', 3)])).toThrow(InputError);
  expect(check([axis('z', 0), axis('x', 3)])).toThrow(/no values/);
});
