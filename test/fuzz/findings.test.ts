// Each kind of fault that changed files have shown, as the smallest file that shows it.
import {
  inspectFile,
  inspectGrid,
  readArray,
  readCast,
  readColumns,
  readRelief,
} from '@paraxial/formats';
import { convertFile } from '@paraxial/importers';
import { expect, test } from 'vitest';
import { refusal, scratchFolder } from '../../packages/formats/src/files.fixture.ts';
import { roundest } from '../../packages/formats/src/geometry/grid-fit.ts';
import { rejection } from '../../packages/formats/src/grids/grids.fixture.ts';
import { segyBytes } from '../../packages/formats/src/traces/trace-bytes.fixture.ts';
import { pipelineKey } from '../../packages/runtime/src/pipeline/document.ts';
import { parseYaml } from '../../packages/runtime/src/pipeline/yaml.ts';
import { written } from './binary-seeds.ts';
import { ram, toolbox } from './text-seeds.ts';
import { withTimeLimit } from '../../packages/formats/src/time-limit.ts';

const { save } = scratchFolder();
const columns = ['depth', 'speed'];

test('a double that is no length gives way to the standard coordinates', () => {
  const words = (trace) => [
    [73, 'i32', 100 + 25 * trace],
    [81, 'i32', 150 + 25 * trace],
    [337, 'f64', trace === 1 ? 1e308 : 0],
  ];
  const bytes = segyBytes({ revision: 2, headerBytes: 480, binary: [[3507, 'i32', 1]], words });
  expect(inspectFile(save('a.sgy', bytes)).distanceRange).toEqual([50, 50]);
});

test('no change of one byte of an Arrow footer shows the inner errors of its library', async () => {
  const bytes = await written('a.arrow');
  const footer = bytes.length - 10 - bytes.readInt32LE(bytes.length - 10);
  const messages = Array.from(bytes.subarray(footer), (_, at) => {
    try {
      return inspectFile(save('a.arrow', bytes.with(footer + at, 0))).format;
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  });
  expect(messages.filter((each) => !/^(arrow$|InputError)/.test(each))).toEqual([]);
  expect(messages.join()).not.toMatch(/undefined/);
});

test('a message keeps only the ends of a very long quotation', () => {
  const message = refusal(() => pipelineKey('x'.repeat(60_000), 'here'));
  expect(message).toMatch(/^here: a pipeline has no key "x{1,300} … x{1,300}"\. .*environment/);
});

test('a line of very many cells is not searched for headings', () => {
  const path = save('a.csv', `depth,speed${',a'.repeat(30_000)}\n0,1500\n`);
  expect(refusal(() => readColumns(path, { columns }))).toMatch(/no header to say/);
});

test('a number that overflows in its unit is refused', () => {
  const table = readColumns(save('a.csv', 'depth (km),speed\n1e308,1500\n'), { columns });
  expect(refusal(() => table.values('depth'))).toMatch(/line 2: .*"1e308" is too large/);
  const path = save('ram.in', ram.replace('12000 20', '1e308 20'));
  expect(refusal(() => convertFile(path))).toMatch(/line 3: .*rmax/);
});

test('a row that begins in bold is no remark', () => {
  const path = save('a.csv', '** Station 4 **\ndepth,speed\n0,1500\n**20**,1490\n50,1495\n');
  const table = readColumns(path, { columns });
  expect(refusal(() => table.values('depth'))).toMatch(/line 4: .*not a number/);
});

test('a short cast tells of a row that it leaves out', () => {
  const { depths, warnings } = readCast(save('a.csv', 'depth,speed\n0,1500\n20,\n50,1495\n'));
  expect([depths, warnings]).toEqual([[0, 50], [expect.stringMatching(/line 3: .*left out/)]]);
});

test('a wild pressure beside a good depth gives no sound speed of NaN', () => {
  const path = save('a.csv', 'pressure,depth,temperature,salinity\n1,1,9,35\n-1e308,60,8,35\n');
  expect(refusal(() => readCast(path))).toMatch(/line 3: the pressure is -1e\+308 dbar/);
});

test('an RSF axis whose end overflows is refused', () => {
  const path = save('a.rsf', 'n1=3 d1=-1e308 data_format=ascii_float in=stdin\f\f\x041 2 3\n');
  expect(refusal(() => readArray(path))).toMatch(/line 1: d1 .*no end/);
});

test.each([360, 90_000])('longitudes %i apart are refused', async (step) => {
  const path = save('a.xyz', `lon lat z\n0 0 -1\n${step} 0 -2\n0 1 -3\n${step} 1 -4\n`);
  expect(await rejection(inspectGrid(path))).toMatch(/a whole turn apart/);
});

test('line numbers that span more than 32 bits hold give way to the coordinates', () => {
  const words = (trace) => [
    [181, 'i32', 100 + 25 * (trace % 4)],
    [185, 'i32', 100 + 25 * (trace >> 2)],
    [189, 'i32', 1 + (trace >> 2)],
    [193, 'i32', trace === 5 ? -(2 ** 31) : 1 + (trace % 4)],
  ];
  const path = save('a.sgy', segyBytes({ traces: 12, words }));
  expect(withTimeLimit(60, () => inspectFile(path))).toMatchObject({ spacing: { x: 25, y: 25 } });
  expect(withTimeLimit(60, () => roundest(12.46, 0))).toBe(12.46);
});

test('a wild speed in a spline makes a bounded number of rows', () => {
  const { 'a.env': text } = toolbox[1];
  const converted = convertFile(save('a.env', text.replace('1490.0', '1e30')));
  expect(converted.text.split('\n').length).toBeLessThan(8000);
});

test.each([
  ['xllcorner 1e308', 'cellsize 1e308'],
  ['xllcorner 1e9', 'cellsize 1e-30'],
])('a grid with %s and %s is refused', async (corner, size) => {
  const path = save('a.asc', `ncols 2\nnrows 2\n${corner}\nyllcorner 0\n${size}\n-1 -2\n-3 -4\n`);
  expect(await rejection(readRelief(path, { position: [0, 0], radius: 9 }))).toMatch(/node at x/);
});

test.each([
  ['```json\n{ "a": 1 }\n```\n', /^0: .*begins with ```/],
  ['\n// A sea\n{\n  "a": 1,\n  "b": {}\n}\n', /^1: .*begins with \/\//],
  ['a: 1\nb: 2\na: 3\n', /^10: .*unique: "a"/],
  ['a: 1\n---\na: 2\n', /^5: .*second document/],
])('the fault in the YAML %j is placed', (text, message) => {
  expect(refusal(() => parseYaml(text, String))).toMatch(message);
});

test("RSF text may have Fortran's exponents, a typeset minus and commas", () => {
  const path = save('a.rsf', 'n1=2 o1=−1.5D1 data_format=ascii_float in=stdin\f\f\x041.5d3, −2;\n');
  expect(readArray(path)).toMatchObject({
    axes: [{ origin: -15 }],
    values: Float32Array.of(1500, -2),
  });
});
