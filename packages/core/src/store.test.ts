import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillColumns, mapLines, partOf, reorder, storeOf } from './index.ts';

/** Like a store on disk, it gives only copies. */
const hidden = (values) => ({
  length: values.length,
  read(first, count, buffer = new Float32Array(count)) {
    buffer.set(values.subarray(first, first + count));
    return buffer.subarray(0, count);
  },
  write: (first, more) => values.set(more, first),
});
const kinds = fc.constantFrom(storeOf, hidden);
const product = (counts) => counts.reduce((total, count) => total * count, 1);
const numbered = (length) => new Float32Array(length).map((_, at) => at);

/** How many values of a reordered array are not the index at which they were stored. */
function misplaced(counts, order, reversed, [from, to]) {
  const axes = order.map((at) => ({
    count: counts[at],
    stride: (reversed[at] ? -1 : 1) * product(counts.slice(at + 1)),
  }));
  const result = new Float32Array(product(counts));
  reorder(from(numbered(result.length)), axes, to(result));
  const [slow, middle, fast] = axes.map(({ count, stride }) =>
    numbered(count).map((node) => (stride < 0 ? node - count + 1 : node) * stride),
  );
  let [at, wrong] = [0, 0];
  for (const a of slow)
    for (const b of middle) for (const c of fast) if (result[at++] !== a + b + c) wrong++;
  return wrong;
}

test('an array is reordered to any order of its axes, with any of them reversed', () => {
  const three = (each) => fc.tuple(each, each, each);
  const property = fc.property(
    three(fc.integer({ min: 1, max: 45 })),
    fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    three(fc.boolean()),
    fc.tuple(kinds, kinds),
    (...given) => void expect(misplaced(...given)).toBe(0),
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([[[2, 0, 1]], [[2, 1, 0]]])('and to %j where it takes several tiles on disk', (order) => {
  expect(misplaced([150, 70, 420], order, [true, false, true], [hidden, hidden])).toBe(0);
});

test('each line along any axis is mapped to its own, of another length or in place', () => {
  const size = fc.integer({ min: 1, max: 40 });
  const property = fc.property(
    size,
    size,
    size,
    kinds,
    kinds,
    (sheets, count, stride, from, to) => {
      const values = numbered(sheets * count * stride);
      const ends = new Float32Array(sheets * 2 * stride);
      const source = from(values);
      mapLines(source, to(ends), { count, stride }, (line, into) =>
        into.set([line[0], line.at(-1)]),
      );
      const node = (sheet, cell, at) => (sheet * count + cell) * stride + (at % stride);
      const row = (at) => Math.floor(at / stride);
      expect(String(ends)).toBe(
        String(ends.map((_, at) => node(row(at) >> 1, (row(at) % 2) * (count - 1), at))),
      );
      mapLines(source, source, { count, stride }, (line) => line.reverse());
      const mirror = (at) => node(Math.floor(row(at) / count), count - 1 - (row(at) % count), at);
      expect(values.findIndex((value, at) => value !== mirror(at))).toBe(-1);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test('columns are filled and mapped in several blocks on disk', () => {
  const [count, width] = [70, 61_000];
  const values = new Float32Array(count * width);
  const store = hidden(values);
  fillColumns(store, width, (column, into) => {
    for (let row = 0; row < count; row++) into[row] = (count - 1 - row) * width + column;
  });
  mapLines(store, store, { count, stride: width }, (line) => line.reverse());
  expect(values.findIndex((value, at) => value !== at)).toBe(-1);
  expect([...partOf(store, width, 9).read(2, 2)]).toEqual([width + 2, width + 3]);
});
