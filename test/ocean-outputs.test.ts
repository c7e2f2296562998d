import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectPicture } from './install/picture.fixture.ts';
import { misfit, readNpy, ricker, scratchFolders } from './support/files.ts';
import { compute, paraxial } from './support/product.ts';

const newFolder = scratchFolders();
const propagator = { use: 'split-step-pade', tolerance: 0.01 };
const pekeris = {
  use: 'ocean',
  range: 4000,
  bathymetry: 100,
  water: { speed: 1500 },
  halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 },
};
/** Water without end, in which the source and its image in the surface are all that is heard. */
const openWater = { ...pekeris, bathymetry: 300, halfspace: { speed: 1500, density: 1 } };
const paths = (range, depth) => [
  [Math.hypot(range, depth - 60), 1],
  [Math.hypot(range, depth + 60), -1],
];
const lloydMirror = (frequency, range, depth) =>
  [Math.cos, Math.sin].map((part) =>
    paths(range, depth).reduce(
      (sum, [length, sign]) =>
        sum + (sign * part((2 * Math.PI * frequency * length) / 1500)) / length,
      0,
    ),
  );

async function run(pipeline, words = []) {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'sea.json'), JSON.stringify({ propagator, ...pipeline }));
  const outcome = await paraxial(['run', 'sea.json', '--out', '.', ...words], { cwd });
  const csv = (name) => {
    const [header, ...lines] = readFileSync(join(cwd, name), 'utf8').trim().split('\n');
    return { header, rows: lines.map((line) => line.split(',').map(Number)) };
  };
  return { ...outcome, csv, path: (name) => join(cwd, name) };
}

describe('starters', () => {
  const depths = [20, 60, 100, 140];
  async function pressure(environment, starter) {
    const imager = { use: 'receivers', depth: depths };
    const { values, imaginary } = await compute(newFolder(), {
      environment,
      starter,
      propagator,
      imager,
    });
    return depths.flatMap((_, at) => [values[at], imaginary[at]]);
  }

  test.each(['self-starter', 'gaussian', 'greene'])(
    "%s gives Lloyd's mirror, in level and phase",
    async (use) => {
      const found = await pressure(openWater, { use, depth: 60, frequency: 100 });
      expect(
        misfit(
          found,
          depths.flatMap((depth) => lloydMirror(100, 4000, depth)),
        ),
      ).toBeLessThan(0.01);
    },
  );

  test('normal-modes meets the self-starter once the leaking sound has gone', async () => {
    const lossless = { ...pekeris, range: 10000, halfspace: { speed: 1700, density: 1.5 } };
    const [modes, point] = await Promise.all(
      ['normal-modes', 'self-starter'].map((use) =>
        pressure(lossless, { use, depth: 36, frequency: 50 }),
      ),
    );
    expect(misfit(modes, point)).toBeLessThan(0.01);
  });
});

describe('the command', () => {
  const starter = { use: 'self-starter', depth: 60, frequency: 100 };

  test('writes the line by default, the field by name, and one picture of both', async () => {
    const { status, csv, path } = await run({
      environment: openWater,
      starter,
      imager: {
        use: 'transmission-loss',
        depth: [46, 20, 80.5],
        rangeStep: 1000,
        field: { maxDepth: 340, depthStep: 2, rangeStep: 20 },
      },
      output: [
        'tl.csv',
        'tl.png',
        { file: 'field.npy', result: 'field' },
        { file: 'field.png', result: 'field' },
      ],
    });
    expect(status).toBe(0);
    const lossAt = (range, depth) =>
      expect.closeTo(-20 * Math.log10(Math.hypot(...lloydMirror(100, range, depth))), 1);
    expect(csv('tl.csv')).toEqual({
      header: 'range_m,depth_m,tl_db',
      rows: [1000, 2000, 3000, 4000].flatMap((range) =>
        [46, 20, 80.5].map((depth) => [range, depth, lossAt(range, depth)]),
      ),
    });
    const { shape, values } = readNpy(path('field.npy'));
    expect([shape, values[19 * 200 + 149]]).toEqual([[170, 200], lossAt(3000, 40)]);
    expectPicture(path('field.png'));
    const heightOf = (name) => readFileSync(path(name)).readUInt32BE(20);
    expect(heightOf('tl.png')).toBeGreaterThan(heightOf('field.png') + 300);
  });

  test('names the frequency of complex pressure, even if there is only one', async () => {
    const imager = { use: 'receivers', depth: 50 };
    const { csv } = await run({ environment: openWater, starter, imager, output: 'p.csv' });
    expect(csv('p.csv')).toEqual({
      header: 'frequency_hz,range_m,depth_m,re,im',
      rows: [[100, 4000, 50, ...lloydMirror(100, 4000, 50).map((part) => expect.closeTo(part, 5))]],
    });
  });

  test('averages bands to the same bits on one thread and two', async () => {
    const pipeline = {
      environment: pekeris,
      starter: { ...starter, frequency: { from: 40, to: 100, step: 5 } },
      imager: { use: 'transmission-loss', depth: 50, rangeStep: 2000, average: 'octave' },
      output: 'tl.csv',
    };
    const [one, two] = await Promise.all(
      ['1', '2'].map((count) => run(pipeline, ['--workers', count])),
    );
    expect(one.csv('tl.csv').rows.map(([centre]) => centre)).toEqual([
      31.5, 31.5, 63, 63, 125, 125,
    ]);
    expect(two.csv('tl.csv')).toEqual(one.csv('tl.csv'));
  });

  test('writes the direct pulse and its echo as CSV and as SU traces', async () => {
    const { status, csv, path } = await run({
      environment: openWater,
      starter: { ...starter, frequency: { from: 2, to: 90, step: 2 } },
      imager: { use: 'time-series', range: 600, depth: [100, 200], wavelet: { ricker: 30 } },
      output: ['p.csv', 'p.su', 'p.sgy', 'p.png'],
    });
    expect(status).toBe(0);
    const { header, rows } = csv('p.csv');
    expect(header).toBe('t_s,range_m,depth_m,pressure');
    const exact = (time, depth) =>
      paths(600, depth).reduce(
        (sum, [length, sign]) => sum + (sign * ricker(30, time - length / 1500)) / length,
        0,
      );
    expect(
      misfit(
        rows.map((row) => row[3]),
        rows.map(([time, , depth]) => exact(time, depth)),
      ),
    ).toBeLessThan(0.01);

    const su = readFileSync(path('p.su'));
    const [delay, samples, interval] = [108, 114, 116].map((byte) => su.readInt16LE(byte));
    const nodes = Array.from({ length: samples }, (_, sample) => sample);
    const second = nodes.map((sample) => su.readFloatLE(480 + 4 * (samples + sample)));
    expect(
      misfit(
        second,
        nodes.map((sample) => exact(delay / 1e3 + (sample * interval) / 1e6, 200)),
      ),
    ).toBeLessThan(0.01);
  });

  test.each([
    [{ starter: { ...starter, depth: 360 } }, /starter\.depth.*below the domain.*100 m deep/s],
    [{ starter: { ...starter, frequency: [1, 2, 3, 4, 5] } }, /tl\.png.*up to 4 frequencies/s],
    [{ imager: { use: 'time-series', depth: 50 } }, /starter\.frequency as \{ from/],
    [{ output: [{ file: 'tl.png', result: 'line' }] }, /no result "line".*field/s],
  ])('refuses %j, and writes nothing', async (change, message) => {
    const pipeline = {
      environment: pekeris,
      starter,
      imager: 'transmission-loss',
      output: 'tl.png',
    };
    const { status, stderr, path } = await run({ ...pipeline, ...change });
    expect([status, existsSync(path('tl.png'))]).toEqual([2, false]);
    expect(stderr).toMatch(message);
  });
});
