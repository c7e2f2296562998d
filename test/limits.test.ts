import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isInputError } from '@paraxial/core';
import { inspectFile, inspectGrid, limits, openTraces } from '@paraxial/formats';
import { inspectTable } from '@paraxial/formats/table-summary';
import { expect, test } from 'vitest';
import { oversize } from '../bench/oversize.ts';
import { storedArray } from '../packages/formats/src/arrays/read-array.ts';
import { withFile } from '../packages/formats/src/binary/file.ts';
import { encodeNpyHeader } from '../packages/formats/src/npy/header.ts';
import { segyBytes, suBytes } from '../packages/formats/src/traces/trace-bytes.fixture.ts';
import { parseYaml } from '../packages/runtime/src/pipeline/yaml.ts';
import { scratchFolders } from './support/files.ts';
import { plan, root } from './support/product.ts';

const newFolder = scratchFolders();
const grouped = (count) => count.toLocaleString('en-US');

async function follow([command, path, ...flags]) {
  const settings = flags.filter((flag) => flag !== '--set');
  return command === 'inspect'
    ? ((await inspectTable(path)) ?? (await inspectGrid(path)) ?? inspectFile(path))
    : plan(path, settings);
}

test.each(oversize)(
  '$name is refused, with the place and the cure',
  async ({ refusal, prepare }) => {
    const error = await follow(prepare(newFolder())).catch((thrown) => thrown);
    if (!isInputError(error)) throw error;
    const limit = limits[refusal];
    expect(error.details.problem).toMatch(limit ? `${grouped(limit.most)} ${limit.of}` : refusal);
    expect(error.details).toMatchObject({
      place: expect.stringMatching(/case-|^--set/),
      cure: expect.stringMatching(/^[A-Z].+\.$/),
    });
  },
);

test('every limit is tried, and stands in the manual', () => {
  const names = Object.keys(limits);
  expect(oversize.map(({ refusal }) => refusal)).toEqual(expect.arrayContaining(names));
  const page = readFileSync(join(root, 'docs/formats.md'), 'utf8');
  const rows = [...page.slice(page.indexOf('## Limits')).matchAll(/^\| ([\d,]+) +\| (.*?) +\|/gm)];
  expect(rows.map(([, most, of]) => [most, of])).toEqual(
    Object.values(limits).map(({ most, of }) => [grouped(most), of]),
  );
});

test('YAML may reach its limits', () => {
  const value = (text) => parseYaml(text, () => 'here').value;
  const depth = limits.nesting.most;
  expect(value(`${'['.repeat(depth)}7${']'.repeat(depth)}`).flat(depth)).toEqual([7]);
  expect(value(`[&mud [1, 2]${', *mud'.repeat(500)}]`)).toEqual(Array(501).fill([1, 2]));
});

/** A file of `size` bytes with a hole between its start and its end. */
function sparse(name, start, end, size) {
  const path = join(newFolder(), name);
  writeFileSync(path, start);
  truncateSync(path, size - end.length);
  writeFileSync(path, end, { flag: 'a' });
  return path;
}

test.each([
  ['a.sgy', segyBytes, 3600],
  ['a.su', suBytes, 0],
])('%s of a terabyte opens, and its last trace is read', (name, bytesOf, start) => {
  const [samples, traces] = [1000, 300_000_000];
  const [bytes, length] = [bytesOf({ samples, traces: 3 }), 240 + 4 * samples];
  const file = openTraces(sparse(name, bytes, bytes.subarray(-length), start + traces * length));
  const last = new Float32Array(samples);
  file.read(traces - 1, 1, last);
  expect([file.traces, last[0], last[999]]).toEqual([traces, 200.5, 1199.5]);
});

test('the headers of more than 65,535 traces are read', () => {
  const path = join(newFolder(), 'a.sgy');
  const bytes = segyBytes({ traces: 1, samples: 1 });
  const all = Buffer.alloc(244 * 70_000, bytes.subarray(3600));
  for (let trace = 0; trace < 70_000; trace++) all.writeInt32BE(10 * trace, 244 * trace + 180);
  writeFileSync(path, Buffer.concat([bytes.subarray(0, 3600), all]));
  expect(openTraces(path).headers().coordinates.east.at(-1)).toBe(699_990);
});

test.each([
  ['a.npy', encodeNpyHeader([10_000, 10_000, 3000])],
  ['a.rsf', Buffer.from('n1=3000 n2=10000 n3=10000 data_format=native_float in=stdin\f\f\x04')],
])('the header of %s of a terabyte is accepted', (name, header) => {
  const path = sparse(name, header, Buffer.alloc(4), header.length + 12e11);
  expect(withFile(path, storedArray).axes.map(({ count }) => count)).toEqual([1e4, 1e4, 3000]);
});
