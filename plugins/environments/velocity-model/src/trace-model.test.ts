import { expect, test } from 'vitest';
import { flipped, grid, segy, su, workbench } from './files.fixture.ts';

const { load, refusal } = workbench();
const model = grid(20, 40, (row, column) => 1500 + 40 * row + column);
const unplaced = flipped(model).map((speeds) => ({ speeds }));
const line = unplaced.map((trace, index) => ({ ...trace, x: 5000 + 12.5 * index }));
const shuffled = (traces) => traces.map((_, index) => traces[(17 * index + 5) % traces.length]);
const changed = (index, change) => line.with(index, { ...line[index], ...change });
const depthStep = 5;

test.each([
  ['SEG-Y', segy(line), {}],
  ['SU', su(line), {}],
  ['reversed', segy(line.toReversed()), {}],
  ['shuffled', su(shuffled(line)), {}],
  ['with no positions', segy(unplaced), { spacing: 12.5, origin: 5000 }],
  ['with the wrong float named', segy(line, 1), { sampleFormat: 'ieee' }],
])('%s gives the model', (_, bytes, options) => {
  const { depth, across, rows, medium, warnings } = load(bytes, { depthStep, ...options });
  expect(depth).toEqual({ name: 'z', count: 20, step: 5, origin: 0, unit: 'm' });
  expect(across).toEqual({ name: 'x', count: 40, step: 12.5, origin: 5000, unit: 'm' });
  expect([rows, medium.mapFrame, warnings]).toEqual([model, undefined, []]);
});

test('a line that runs north-east keeps its place on the map', () => {
  const turned = unplaced.map((trace, at) => ({ ...trace, x: 4e5 + 6 * at, y: 6e6 + 8 * at }));
  const { across, rows, medium } = load(segy(shuffled(turned)), { depthStep });
  expect(rows).toEqual(model);
  expect(across.step).toBeCloseTo(10, 6);
  expect(medium.mapFrame.bearing).toBeCloseTo(36.8699, 3);
  expect(medium.mapFrame.east).toBeCloseTo(4e5, 3);
  expect(medium.mapFrame.north).toBeCloseTo(6e6, 3);
});

test('one trace is a profile, from `depthOrigin`', () => {
  const { depth, rows } = load(segy([line[0]]), { depthStep, depthOrigin: -50 });
  expect([depth.origin, rows]).toEqual([-50, model.map((row) => [row[0]])]);
});

const speedAt = (x) => 1 / (6e-4 - 8e-7 * x);
const sampledAt = (x) => ({ x, speeds: model.map(() => speedAt(x)) });
const even = line.map((_, index) => sampledAt(10 * index));

test.each([
  ['a gap', even.toSpliced(10, 6)],
  ['uneven positions', even.map(({ x }, at) => sampledAt(x + (at % 39 ? (at * at) % 7 : 0)))],
  ['a dead trace', even.with(7, { x: 0, speeds: model.map(() => 0), dead: true })],
])('slowness is interpolated across %s', (_, traces) => {
  const { across, rows, warnings } = load(segy(traces.toReversed()), { depthStep });
  expect(across.origin + (across.count - 1) * across.step).toBeCloseTo(390, 6);
  rows[3].forEach((speed, node) => expect(speed).toBeCloseTo(speedAt(node * across.step), 2));
  expect(warnings.at(-1)).toMatch(/interpolated/);
});

test.each([
  [segy(line), {}, /^\[depthStep\].*headers suggest 5\./],
  [segy(unplaced), { depthStep }, /^\[spacing\].*no positions for its 40 traces/],
  [segy(line), { depthStep, origin: 5 }, /^\[origin\].*without `spacing`/],
  [segy(line), { depthStep, spacing: 5, coordinates: 'cdp' }, /Remove one/],
  [segy(line), { depthStep, axes: [{ name: 'z', step: 5 }] }, /^\[axes\].*is SEG-Y/],
  [su(line), { depthStep, sampleFormat: 'ibm' }, /sampleFormat/],
  [segy(changed(30, { x: 5025 })), { depthStep }, /traces 3 and 31: both lie at x = 5025 m/],
  [segy(changed(0, { x: 9e6 })), { depthStep }, /traces 40 and 1: .*usual gap is 12.5 m/],
  [segy(line.map((trace) => ({ ...trace, dead: true }))), { depthStep }, /no trace that is not/],
  [segy(line, 1), { depthStep }, /Set `sampleFormat: ieee`/],
  [segy(line).subarray(0, -30), { depthStep }, /cut/],
  [Buffer.alloc(5000, 0xee), { depthStep }, /neither SEG-Y nor SU/],
  [
    segy(changed(9, { speeds: line[9].speeds.with(4, 0) }).toReversed()),
    { depthStep },
    /trace 31, sample 5 \(z = 20 m, x = 5112.5 m\): the speed is 0 m\/s; 1 of the 800/,
  ],
])('refusal %#', (bytes, options, message) => {
  expect(refusal(bytes, options)).toMatch(message);
});

test.each([
  [line, { spacing: 10 }, /hold positions, which are not used/],
  [changed(0, { delay: 100 }), {}, /first depth of 100 m.*`depthOrigin`/],
  [line.map((trace, at) => ({ ...trace, y: (at - 19.5) ** 2 / 4 })), {}, /from a straight line/],
])('warning %#', (traces, options, message) => {
  const { warnings } = load(segy(traces), { depthStep, ...options });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});
