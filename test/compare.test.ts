import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareRuns } from '@paraxial/runtime/seeing';
import { expect, it } from 'vitest';
import { scratchFolders, writeSu } from './support/files.ts';
import { sand } from './support/ocean.ts';
import { paraxial } from './support/product.ts';

const newFolder = scratchFolders();

/** A table with a row at each of `places`. */
function csv(folder, name, heading, places, valuesAt) {
  const rows = places.map((place) => [place, valuesAt(place)].flat().join());
  writeFileSync(join(folder, name), [heading, ...rows].join('\n'));
  return join(folder, name);
}

const steps = (count, step = 1, first = 0) =>
  Array.from({ length: count }, (_, at) => first + at * step);

async function measures(heading, places, first, second, request = {}) {
  const folder = newFolder();
  const paths = [first, second].map((valuesAt, at) =>
    csv(folder, `${at}.csv`, heading, (at && request.places) || places, valuesAt),
  );
  const { results, notes } = await compareRuns({ paths, ...request });
  return { ...results[0].against[0], notes };
}

it('sines that are 60° apart correlate at a half, and differ by their own size', async () => {
  const sine = (lead) => (t) => Math.sin((2 * Math.PI * t) / 12 + lead);
  expect(await measures('t_s,amplitude', steps(48), sine(0), sine(Math.PI / 3))).toMatchObject({
    correlation: expect.closeTo(0.5, 10),
    relative: expect.closeTo(1, 10),
    largest: expect.closeTo(1, 10),
  });
});

it('complex values are compared with their phase', async () => {
  const wave = (lead) => (range) => [
    Math.cos(range + lead) / range,
    Math.sin(range + lead) / range,
  ];
  expect(
    await measures('range_m,re,im', steps(20, 1, 1), wave(0), wave(Math.PI / 2)),
  ).toMatchObject({
    correlation: expect.closeTo(1, 10),
    phaseDegrees: expect.closeTo(90, 8),
    relative: expect.closeTo(Math.SQRT2, 10),
  });
});

it('loss is compared in dB, where both have a value', async () => {
  const spreading = (range) => 20 * Math.log10(range);
  const halved = (range) => (range === 500 ? 'NaN' : spreading(range / 2));
  const gap = 20 * Math.log10(2);
  expect(await measures('range_m,tl_db', steps(20, 100, 100), spreading, halved)).toMatchObject({
    nodes: 19,
    meanDecibels: expect.closeTo(gap, 10),
    biasDecibels: expect.closeTo(-gap, 10),
    correlation: expect.closeTo(1, 10),
  });
});

it('grids that differ are refused, or interpolated where they overlap with a note', async () => {
  const line = (x) => 3 * x + 1;
  const given = ['x_m,amplitude', steps(11, 10), line, line];
  const places = steps(5, 15, 25);
  await expect(measures(...given, { places })).rejects.toThrow(
    /1.csv: it has 5 nodes of x, 25 to 85 m, but .*0.csv has 11 nodes of x, 0 to 100 m.*--interpolate/,
  );
  expect(await measures(...given, { places, interpolate: true })).toMatchObject({
    nodes: 6,
    relative: expect.closeTo(0, 12),
    notes: [expect.stringMatching(/interpolated linearly from 5 nodes of x/)],
  });
  await expect(measures(...given, { places: [200, 300], interpolate: true })).rejects.toThrow(
    /no value at any node/,
  );
});

it('shots at other places are compared trace for trace, with a note', async () => {
  const paths = [0, 500].map((x) => {
    const path = join(newFolder(), 'shots.su');
    const trace = (at) => ({
      record: 1 + (at >> 2),
      source: [x + 100 * (at >> 2), 0, 0],
      receiver: [x + 25 * at, 0, 0],
      at: Math.cos,
    });
    writeSu(path, steps(8).map(trace));
    return path;
  });
  expect((await compareRuns({ paths })).notes).toEqual([expect.stringMatching(/has other shots/)]);
});

it('results of different kinds are refused', async () => {
  const folder = newFolder();
  const [loss, pressure, trace] = ['range_m,tl_db', 'range_m,re,im', 't_s,tl_db'].map(
    (heading, at) => csv(folder, `${at}.csv`, heading, [1, 2], () => (at === 1 ? [1, 1] : 1)),
  );
  await expect(compareRuns({ paths: [loss, pressure] })).rejects.toThrow(
    /complex values, but .* levels in dB/,
  );
  await expect(compareRuns({ paths: [loss, trace], interpolate: true })).rejects.toThrow(
    /the axes t \(s\), but/,
  );
  await expect(compareRuns({ paths: [loss] })).rejects.toThrow(/only this one/);
  await expect(compareRuns({ paths: [join(folder, 'typo')] })).rejects.toThrow(
    /typo: there is no such file or folder/,
  );
  await expect(compareRuns({ paths: [loss, folder] })).rejects.toThrow(/has no run.json/);
});

it('runs are labelled by what differs, and searches of any length line up', async () => {
  const folder = newFolder();
  const schemes = [
    { use: 'a', angle: 45 },
    { use: 'a', angle: 65 },
    { use: 'b', terms: 2 },
  ];
  schemes.forEach((propagator, at) => {
    const run = join(folder, `run ${8 + at}`);
    mkdirSync(run);
    csv(run, 'history.csv', 'iteration,residual', steps(3 + at), (step) => 2 ** -step);
    const pipeline = { propagator, boundary: { use: propagator.use }, output: ['history.csv'] };
    const record = {
      formatVersion: 1,
      pipeline,
      warnings: ['Of all.', ...(at > 0 ? ['Of two.'] : [])],
      plan: { workers: 1 },
      timings: { total: at, march: 0 },
    };
    writeFileSync(join(run, 'run.json'), JSON.stringify(record));
  });
  const { runs, results } = await compareRuns({ paths: [folder] });
  expect(runs.map(({ label, seconds }) => [label, seconds])).toEqual([
    ['propagator=a propagator.angle=45', 0],
    ['propagator=a propagator.angle=65', 1],
    ['propagator=b', 2],
  ]);
  expect(results).toMatchObject([{ nodes: 5, against: [{ nodes: 3, relative: 0 }, { nodes: 3 }] }]);

  const out = join(folder, 'page.html');
  await paraxial(['compare', folder, '--out', out]);
  expect(readFileSync(out, 'utf8').match(/[^<>"]*Of (all|two)\./g)).toEqual([
    'Of all.',
    'propagator=a propagator.angle=65, propagator=b: Of two.',
  ]);

  const members = [10, 9, 8].map((at) => ({
    folder: `run ${at}`,
    status: at === 9 ? 'failed' : 'done',
  }));
  writeFileSync(join(folder, 'sweep.json'), JSON.stringify({ members }));
  expect(await compareRuns({ paths: [folder] })).toMatchObject({
    runs: [{ label: 'propagator=b' }, { label: 'propagator=a' }],
    warnings: [expect.stringMatching(/run 9 is left out/)],
  });
  writeFileSync(join(folder, 'run 8/run.json'), '{ "formatVersion": 2 }');
  await expect(compareRuns({ paths: [folder] })).rejects.toThrow(
    /run 8.run.json: this is not a run's record/,
  );
});

it("a sweep's NPY files are compared in dB, on the axes that run.json gives them", async () => {
  const cwd = newFolder();
  const pipeline = {
    environment: {
      use: 'ocean',
      bathymetry: 100,
      water: { speed: 1500 },
      halfspace: sand,
    },
    starter: { use: 'self-starter', depth: 36, frequency: 50 },
    propagator: 'split-step-pade',
    imager: { use: 'transmission-loss', depth: 46, range: [600, 800, 1000] },
    output: ['tl.npy', 'line.csv'],
    sweep: { 'starter.depth': [36, 50] },
  };
  writeFileSync(join(cwd, 'sea.json'), JSON.stringify(pipeline));
  expect(await paraxial(['run', 'sea.json', '--out', 'runs'], { cwd })).toMatchObject({
    status: 0,
  });
  const { runs, results } = JSON.parse(
    (await paraxial(['compare', 'runs', '--json'], { cwd })).stdout,
  );
  expect(runs.map(({ label }) => label)).toEqual(['starter.depth=36', 'starter.depth=50']);
  const [first, second] = runs.map(({ path }) =>
    readFileSync(join(cwd, path, 'line.csv'), 'utf8')
      .match(/[\d.]+$/gm)
      .map(Number),
  );
  const mean = first.reduce((sum, loss, at) => sum + Math.abs(second[at] - loss) / 3, 0);
  expect(results[0]).toMatchObject({
    file: 'tl.npy',
    against: [{ meanDecibels: expect.closeTo(mean, 4) }],
  });
});
