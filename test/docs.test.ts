import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { pluginPage, pluginPagePath } from '../tools/plugin-page.js';
import { readNpy, ricker, scratchFolders, writeSu } from './support/files.ts';
import { isNear } from './support/inversion.ts';
import { rowsOf } from './support/ocean.ts';
import { paraxial, plan, root } from './support/product.ts';
import { follow } from './support/tutorial.ts';
import { writeSmallSurvey } from './support/survey.ts';

const newFolder = scratchFolders();
const read = (path) => readFileSync(join(root, path), 'utf8');
const firstYaml = (text) => /```yaml\n(.*?)```/s.exec(text)[1];
const plugins = JSON.parse((await paraxial(['plugins', '--json'])).stdout);

it('the plugin reference is up to date: `npm run docs` writes it', async () => {
  expect(read(pluginPagePath)).toBe(await pluginPage(plugins));
});

it.each(['README.md', 'docs/pipelines.md'])(
  'the first pipeline in %s runs as written',
  async (page) => {
    const folder = newFolder();
    const along = (at) => Array.from({ length: 30 }, (_, trace) => ({ x: 10 * trace, at }));
    writeSu(
      join(folder, 'velocity.sgy'),
      along(() => 2500),
      { samples: 20 },
    );
    writeSu(
      join(folder, 'stack.sgy'),
      along((time) => ricker(12, time - 0.1)),
    );
    writeFileSync(join(folder, 'migrate.yaml'), firstYaml(read(page)));
    expect(await paraxial(['run', 'migrate.yaml'], { cwd: folder })).toMatchObject({ status: 0 });
  },
);

it.each([
  'docs/ocean.md',
  'docs/ocean-outputs.md',
  'docs/design.md',
  'docs/azimuthal.md',
  'docs/elastic.md',
])('the first pipeline in %s runs with no warning', async (page) => {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'sea.yaml'), firstYaml(read(page)));
  const { status, stderr } = await paraxial(['run', 'sea.yaml'], { cwd });
  expect([status, stderr.includes('warning')]).toEqual([0, false]);
});

it('the tutorial on shots leads to an image of the deepest reflector', async () => {
  const { cwd, troubles } = await follow('docs/prestack.md', newFolder());
  expect(troubles).toEqual([]);
  const { values } = readNpy(join(cwd, 'image.npy'));
  const below800 = Array.from({ length: 30 }, (_, level) => values[(80 + level) * 261 + 120]);
  expect(800 + 10 * below800.indexOf(Math.max(...below800))).toBe(950);
});

it('the tutorial on inversion leads to the seabed that made its data', async () => {
  const { cwd, troubles } = await follow('docs/inversion.md', newFolder());
  expect(troubles).toEqual([]);
  const values = rowsOf(join(cwd, 'estimate.csv')).map(([, value]) => value);
  expect(values).toSatisfy((found) => isNear(found, [1610, 1.8, 0.4], [0.1, 0.005, 0.005]));
});

it('the example of a described model is valid', async () => {
  const pipeline = writeSmallSurvey(newFolder());
  const example = parse(firstYaml(plugins.find(({ name }) => name === 'layered-model').details));
  writeFileSync(pipeline, stringify({ ...parse(readFileSync(pipeline, 'utf8')), ...example }));
  const { job, summary } = await plan(pipeline);
  const speeds = job.medium.slab(0, 201).getChild('speed');
  expect([speeds.get(50 * 401 + 10), speeds.get(100 * 401 + 200)]).toEqual([1920, 4500]);
  expect(summary.warnings.join()).not.toMatch(/speeds|outside/i);
});

it('the first look at a section turns time into depth', async () => {
  const folder = newFolder();
  writeSu(
    join(folder, 'stack.sgy'),
    Array.from({ length: 8 }, () => ({ at: (time) => ricker(12, time - 0.5) })),
  );
  writeFileSync(
    join(folder, 'first-look.yaml'),
    read('docs/pipelines.md').split('```yaml').at(-1).replace('```', ''),
  );
  const settings = ['output=image.npy'];
  await paraxial(['run', 'first-look.yaml', ...settings.flatMap((one) => ['--set', one])], {
    cwd: folder,
  });
  const { values } = readNpy(join(folder, 'image.npy'));
  // In v = 1800 + 0.6z, a two-way time of 0.5 s is a depth of 3000·(e^0.15 − 1) = 485.5 m.
  expect(Math.floor(values.indexOf(Math.max(...values)) / 8)).toBe(49);
});
