import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtIns, preferences } from '@paraxial/distribution';
import { checkSweep } from '@paraxial/runtime/composing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { memberNames } from '../packages/runtime/src/sweep/names.ts';
import { readNpy, ricker, scratchFolders, writeSu } from './support/files.ts';
import { model, paraxial, plan } from './support/product.ts';

const newFolder = scratchFolders();

/** A flat event at 0.4 s, under 2000 m/s. */
function survey(more = {}, name = 'p.yaml') {
  const cwd = newFolder();
  const at = (time) => ricker(15, time - 0.4);
  writeSu(
    join(cwd, 'flat.su'),
    Array.from({ length: 16 }, (_, trace) => ({ x: 10 * trace, at })),
  );
  const pipeline = {
    environment: model({ positions: 16 }),
    starter: { use: 'zero-offset-section', file: 'flat.su' },
    propagator: 'phase-shift',
    boundary: 'periodic',
    imager: 'exploding-reflector',
    output: 'image.npy',
    ...more,
  };
  writeFileSync(join(cwd, name), stringify(pipeline));
  return { cwd, pipeline: join(cwd, name) };
}
const check = (pipeline, settings) => checkSweep({ pipeline, settings }, { builtIns, preferences });
const json = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

it('runs every combination of the key and the flag, each as the plain run would', async () => {
  const { cwd } = survey({ sweep: { propagator: ['phase-shift', 'split-step-fourier'] } });
  const flags = ['--sweep', 'environment.scale=[0.9,1.1]', '--out', 'out', '--json'];
  const plain = ['sweep=null', 'environment.scale=1.1'].flatMap((one) => ['--set', one]);
  const [{ status, stdout }] = await Promise.all([
    paraxial(['run', 'p.yaml', ...flags], { cwd }),
    paraxial(['run', 'p.yaml', ...plain, '--workers', '1'], { cwd }),
  ]);
  const record = json(cwd, 'out/sweep.json');
  expect([status, JSON.parse(stdout), record.formatVersion]).toEqual([0, record, 1]);
  expect(record.members.map(({ folder }) => folder)).toEqual([
    'propagator-phase-shift_scale-0.9',
    'propagator-phase-shift_scale-1.1',
    'propagator-split-step-fourier_scale-0.9',
    'propagator-split-step-fourier_scale-1.1',
  ]);
  for (const { folder, values } of record.members) {
    const image = readNpy(join(cwd, 'out', folder, 'image.npy')).values;
    const depth = 5 * Math.floor(image.indexOf(Math.max(...image)) / 16);
    expect(depth).toBeCloseTo(400 * values['environment.scale']);
    expect(json(cwd, 'out', folder, 'run.json').pipeline.propagator.use).toBe(values.propagator);
  }
  expect(readNpy(join(cwd, 'out', record.members[1].folder, 'image.npy'))).toEqual(
    readNpy(join(cwd, 'image.npy')),
  );
});

it('computes nothing if any member is refused, and names its line', async () => {
  const { cwd } = survey({ sweep: { 'environment.scale': [1, 95] } });
  const { status, stderr } = await paraxial(['run', 'p.yaml', '--out', 'out'], { cwd });
  expect([status, existsSync(join(cwd, 'out'))]).toEqual([2, false]);
  const line = readFileSync(join(cwd, 'p.yaml'), 'utf8').split('\n').indexOf('    - 95') + 1;
  expect(stderr).toMatch(new RegExp(`p.yaml, line ${line}: environment.scale: .*member scale-95`));
});

/** A scheme that does nothing but its `deed`. */
function sweepOfDeeds(deeds) {
  const { cwd } = survey({
    plugins: './deed.mjs',
    propagator: 'deed',
    sweep: { 'propagator.deed': deeds },
  });
  writeFileSync(
    join(cwd, 'deed.mjs'),
    `import { definePlugin, z } from '${new URL('../dist/plugin.js', import.meta.url)}';
export default definePlugin({ kind: 'propagator', name: 'deed', summary: '', options: z.strictObject({ deed: z.string() }),
  traits: () => ({ dimensions: [2], domain: 'frequency', precision: 'single', physics: [], boundaryForms: ['periodic'],
    defaultBoundary: 'periodic', dispersion: () => 1, accurateAngle: 8, order: { march: 'exact', lateral: 'exact' }, pointsPerWavelength: 0 }),
  create: ({ deed }) => ({ step() {
    if (deed === 'throw') throw new Error('broken');
    if (deed !== 'stop' || globalThis.stopped) return;
    globalThis.stopped = true;
    process.emit('SIGINT');
  } }) });`,
  );
  return paraxial(['run', 'p.yaml', '--workers', '1'], { cwd }).then((run) => ({
    ...run,
    members: json(cwd, 'sweep.json').members,
    written: deeds.filter((deed) => existsSync(join(cwd, `deed-${deed}/image.npy`))),
  }));
}

it('keeps the other members when one fails', async () => {
  const { status, members, written } = await sweepOfDeeds(['a', 'throw', 'b']);
  expect([status, written]).toEqual([1, ['a', 'b']]);
  expect(members).toMatchObject([
    { status: 'done' },
    { status: 'failed', error: expect.stringContaining('broken') },
    { status: 'done' },
  ]);
});

it('keeps what is done at an interruption, and starts no more', async () => {
  const { status, members, written } = await sweepOfDeeds(['a', 'stop', 'b']);
  expect([status, written]).toEqual([1, ['a']]);
  expect(members.map((member) => member.status)).toEqual(['done', 'interrupted', 'not run']);
});

it('validates every member and writes nothing', async () => {
  const { cwd } = survey();
  const flags = ['--sweep', 'starter.band=[[2,20],[2,30]]', '--json'];
  const { members } = JSON.parse(
    (await paraxial(['validate', 'p.yaml', ...flags], { cwd })).stdout,
  );
  expect(
    members.map((member) => [member.folder, Math.ceil(member.plan.frequencies.highest / 10)]),
  ).toEqual([
    ['band-2-20', 2],
    ['band-2-30', 3],
  ]);
  expect(readdirSync(cwd)).toEqual(['flat.su', 'p.yaml']);
});

it('sets an option after the stage that is swept', async () => {
  const { pipeline } = survey({
    sweep: { 'propagator.angle': [45], propagator: ['implicit-fd'] },
    boundary: 'sponge',
  });
  const [{ request }] = (await check(pipeline, ['starter.band=[2,20]'])).members;
  expect((await plan(pipeline, request.settings)).pipeline.stages.propagator.written).toEqual({
    angle: 45,
  });
  const other = survey({ sweep: { propagator: ['implicit-fd'] }, boundary: 'sponge' }).pipeline;
  const [member] = (await check(other, ['propagator.angle=45'])).members;
  expect((await plan(other, member.request.settings)).pipeline.stages.propagator.written).toEqual({
    angle: 45,
  });
});

it('finds a swept file beside the pipeline that holds the sweep', async () => {
  const { cwd } = survey();
  mkdirSync(join(cwd, 'study'));
  const [pipeline, own] = ['s.yaml', 'flat.su'].map((name) => join(cwd, 'study', name));
  writeFileSync(own, readFileSync(join(cwd, 'flat.su')));
  writeFileSync(pipeline, 'extends: ../p.yaml\nsweep: { starter.file: [flat.su] }');
  const [{ request }] = (await check(pipeline)).members;
  expect((await plan(pipeline, request.settings)).inputs.at(-1)).toBe(own);
});

const scales = { 'environment.scale': [1, 1.1] };
it.each([
  [{ sweep: ['a'] }, [], /the sweep is \["a"\]/],
  [{ sweep: { propagator: 'pspi' } }, [], /in brackets/],
  [{ sweep: { propagator: [] } }, [], /one or more/],
  [{ sweep: { environment: { scale: [1] } } }, [], /like environment\.scale/],
  [{ sweep: { scale: [1] } }, [], /Write environment\.scale/],
  [{ sweep: { 'environment.scale': [1, 1] } }, [], /takes 1 twice/],
  [{ sweep: { extends: ['a.yaml'] } }, [], /cannot be swept/],
  [{ sweep: scales }, ['environment.scale=2'], /swept as well/],
  [{ sweep: scales, output: '../image.npy' }, [], /outside the folder/],
])('refuses %j %j', async (more, settings, message) => {
  await expect(check(survey(more).pipeline, settings)).rejects.toThrow(message);
});

it('does not write its record over a pipeline called sweep.json', async () => {
  await expect(check(survey({ sweep: scales }, 'sweep.json').pipeline)).rejects.toThrow(
    /one of its inputs/,
  );
});

it('is refused by what makes one run', async () => {
  await expect(plan(survey({ sweep: scales }).pipeline)).rejects.toThrow(
    /line \d+: the pipeline has a sweep/,
  );
});

it('names folders safely and apart, whatever the values and the letter case', () => {
  const awkward = fc.constantFrom(
    '..',
    '../x',
    'A.sgy',
    'a.sgy',
    'a/b',
    'a b',
    'CON',
    'é',
    'e',
    '1.',
    1,
    '1',
    'x'.repeat(300),
  );
  const values = fc.uniqueArray(
    fc.oneof(awkward, fc.string({ unit: 'binary' }), fc.jsonValue({ maxDepth: 2 })),
    {
      selector: (value) => JSON.stringify(value),
    },
  );
  fc.assert(
    fc.property(fc.string(), values, (path, list) => {
      const names = memberNames(list.map((value) => ({ [path]: value })));
      expect(new Set(names).size).toBe(list.length);
      expect(
        names.filter((name) => !/^[a-z\d][a-z\d._+-]{0,111}$/.test(name) || name.endsWith('.')),
      ).toEqual([]);
    }),
    { seed: 8, numRuns: 200 },
  );
});

it('scales picked speeds too', async () => {
  const environment = {
    use: 'velocity-picks',
    kind: 'rms',
    picks: [[0.9, 2000]],
    axes: [{ name: 't', count: 250, step: 0.004 }],
    scale: 1.25,
  };
  const { summary } = await plan(survey({ environment }).pipeline);
  expect(summary.speeds).toMatchObject({ slowest: 2500, fastest: 2500 });
});
