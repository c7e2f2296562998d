// What someone who has only a data file tries first.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspectTable } from '@paraxial/formats/table-summary';
import { expect, it } from 'vitest';
import { casts, xyz } from './fuzz/text-seeds.ts';
import { draft } from './support/drafts.ts';
import { scratchFolders } from './support/files.ts';
import { paraxial, plan } from './support/product.ts';
import { writeSmallSurvey } from './support/survey.ts';

const folder = scratchFolders()();
writeSmallSurvey(folder);

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

it('inspect tells the depths and speeds of a cast', async () => {
  const { status, stdout } = await paraxial(['inspect', file('cast.cnv', casts[0])]);
  expect(status).toBe(0);
  // 10 to 60 dbar.
  expect(stdout).toMatch(
    /^depth +9\.9\d* to 59\.\d+ m, count 6\nspeed +15\d\d\S* to 15\d\d\S* m\/s$/m,
  );
});

it.each([
  [
    'depth_m,speed_m/s\n0,1500\n80,1490\n',
    { depth: '0 to 80 m, count 2', speed: '1490 to 1500 m/s' },
  ],
  [
    'depth_m,range_m,tl_db\n1,20,25\n1,40,32\n2,20,27\n2,40,35\n',
    { range: '20 to 40 m, count 2', tl: '25 to 35 dB' },
  ],
])('inspect tells the extent of %j', async (text, facts) => {
  expect(await inspectTable(file('table.csv', text))).toMatchObject(facts);
});

it('inspect still takes a table over a map for a grid', async () => {
  expect(await inspectTable(file('seabed.csv', xyz[0]))).toBeUndefined();
});

it('init says how deep the cast goes, where it asks for the depth of the water', async () => {
  const { fill } = await draft([file('station.csv', casts[1])], folder);
  expect(readFileSync(await fill(), 'utf8')).toMatch(/The cast ends at 60\.\n +bathymetry: TODO/);
});

it.each(['section.su', 'velocity.f32', 'ctd.cnv'])(
  '%s as a pipeline leads to init',
  async (name) => {
    file('ctd.cnv', casts[0]);
    await expect(plan(join(folder, name))).rejects.toThrow(/holds data.*paraxial init/);
  },
);
