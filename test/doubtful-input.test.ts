import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders, writeSu } from './support/files.ts';
import { computeFile, paraxial, plan } from './support/product.ts';
import { smallSpeeds, smallTraces, writeSmallSurvey } from './support/survey.ts';

const newFolder = scratchFolders();
const speeds = smallSpeeds();
const profiles = () =>
  smallTraces().map(({ x }, position) => ({
    x,
    at: (time) => speeds[Math.round(100 * time) * 64 + position],
  }));
const fromTraces = (depthStep = 10) =>
  `environment={ use: velocity-model, file: model.su, depthStep: ${depthStep} }`;

function survey({ section = smallTraces(), model = profiles() } = {}) {
  const folder = newFolder();
  const pipeline = writeSmallSurvey(folder);
  writeSu(join(folder, 'section.su'), section, { samples: 400, interval: 0.005 });
  writeSu(join(folder, 'model.su'), model, { samples: 40, interval: 0.01 });
  return { folder, pipeline };
}

const north = (metres) => (trace) => ({ ...trace, y: metres });

it.each([
  [
    'a section that runs against a bare model',
    { section: smallTraces().reverse() },
    [],
    /x falls from the first trace of section\.su/,
  ],
  [
    'a model that runs against a bare section',
    { model: profiles().reverse() },
    [fromTraces(), 'starter.spacing=10'],
    /make starter\.spacing negative/,
  ],
  [
    'a short line with no origin',
    { section: smallTraces().slice(20) },
    ['starter.spacing=10'],
    /span 430 m.*put at x = 0 m/,
  ],
  [
    'a line over half of the model',
    { section: smallTraces().slice(32) },
    [],
    /cover only 320 m of a model 640 m wide/,
  ],
  [
    'a coarse depth step',
    {},
    ['environment.resample.z=30'],
    /along z: 1\.1\..* 33\.5 m.* 30 m.*aliased.* 16\.7 m/,
  ],
  [
    'a grid too fine for single precision',
    {},
    ['starter.band=[0.4, 0.6]', 'starter.spacing=1', 'starter.origin=0'],
    /use double precision/,
  ],
  [
    'a depth step that the headers contradict',
    {},
    [fromTraces(12.5)],
    /12\.5 m and is used.*suggest 10 m/,
  ],
  [
    'speeds given as the section',
    { section: smallTraces().map(({ x }) => ({ x, at: (time) => 2000 + time })) },
    [],
    /do not swing about zero/,
  ],
  [
    'parallel lines far apart',
    { section: smallTraces().map(north(50_000)), model: profiles().map(north(1000)) },
    [fromTraces()],
    /49000 m off the model's line/,
  ],
])('warns of %s', async (_, files, settings, message) => {
  const { summary } = await plan(survey(files).pipeline, settings);
  expect(summary.warnings).toContainEqual(expect.stringMatching(message));
});

it('images a line that was shot westwards, with no warning once both files say so', async () => {
  const { values } = await computeFile(survey().pipeline);
  const { pipeline } = survey({
    section: smallTraces().map(north(1000)).reverse(),
    model: profiles().map(north(1000)).reverse(),
  });
  for (const settings of [[], ['starter.spacing=-10']]) {
    const westward = await computeFile(pipeline, [fromTraces(), ...settings]);
    expect(westward.summary.warnings).toEqual([]);
    expect(westward.values).toEqual(values);
  }
});

it('keeps the northing of a line along x, and refuses its own depth image as a section', async () => {
  const { folder, pipeline } = survey({
    section: smallTraces().map(north(1000)),
    model: profiles().map(north(1000)),
  });
  await paraxial(['run', pipeline, '--set', fromTraces(), '--set', 'output=image.sgy']);
  const { stdout } = await paraxial(['inspect', join(folder, 'image.sgy'), '--json']);
  expect(JSON.parse(stdout)).toMatchObject({
    depthStep: 10,
    eastRange: [0, 630],
    northRange: [1000, 1000],
  });
  await expect(plan(pipeline, ['starter.file=image.sgy'])).rejects.toThrow(
    /depth data, sampled every 10 m/,
  );
});

it('finds the files of each stage beside the pipeline that gives it', async () => {
  const [{ folder, pipeline }, other] = [survey(), newFolder()];
  writeFileSync(join(other, 'own.su'), readFileSync(join(folder, 'section.su')));
  writeFileSync(join(other, 'child.yaml'), `extends: ${JSON.stringify(pipeline)}`);
  const starter = 'starter={ use: zero-offset-section, file: own.su }';
  const { inputs } = await plan(join(other, 'child.yaml'), [starter]);
  expect(inputs.slice(-2)).toEqual([join(folder, 'velocity.f32'), join(other, 'own.su')]);
});
