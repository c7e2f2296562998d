import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFile } from '@paraxial/importers';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../support/files.ts';
import { paraxial, plan } from '../support/product.ts';
import { referencePath } from './data.ts';

const newFolder = scratchFolders();
const filesIn = (folder, ending) =>
  readdirSync(referencePath('files', folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

/** For each file: its frequency, its source's depth, its range, the first depth, and the speed at the surface. */
const facts = {
  'ram/at-dickins.ram.in': [230, 18, 100_000, 3000, 1476.7],
  'ram/at-wedge.ram.in': [25, 100, 4000, 200, 1500],
  'ram/collins-example.ram.in': [50, 50, 50_000, 200, 1480],
  'acoustics-toolbox/DickinsB.env': [230, 18, 100_000, 3000, 1476.7],
  'acoustics-toolbox/GulfB_rd_geo.env': [50, 300, 200_000, 5000, 1536],
  'acoustics-toolbox/MunkK.env': [50, 1000, 100_000, 5000, 1548.52],
  'acoustics-toolbox/sductK.env': [200, 25, undefined, 4000, 1497],
  'acoustics-toolbox/wedgeB.env': [25, 100, 3900, 200, 1500],
};

const firstValue = (table) => (Array.isArray(table) ? table[0][1] : table);

it('every file has its facts here', () => {
  const found = [...filesIn('ram', '.in'), ...filesIn('acoustics-toolbox', '.env')];
  expect(found.sort()).toEqual(Object.keys(facts).sort());
});

describe.each(Object.entries(facts))('%s', (name, expected) => {
  const path = referencePath('files', name);

  it('is read as it stands', () => {
    const { starter, environment } = importFile(path).values;
    const { range, bathymetry, water } = environment;
    const speed = firstValue(water.speed ?? water.profiles[0].speed);
    expect([starter.frequency, starter.depth, range, firstValue(bathymetry), speed]).toEqual(
      expected,
    );
  });

  it('runs, and at its loudest is 0 to 25 dB above spherical spreading', async () => {
    const out = newFolder();
    const words = ['run', path, '--out', out, '--set', 'environment.range=2000'];
    const onAxis = name.endsWith('.in') ? ['--set', `imager.depth=${expected[1]}`] : [];
    expect(await paraxial([...words, ...onAxis])).toMatchObject({ status: 0 });
    const rows = readFileSync(join(out, 'tl.csv'), 'utf8').trim().split('\n').slice(1);
    const gains = rows.map((row) => {
      const [range, , loss] = row.split(',').map(Number);
      return range >= 100 ? 20 * Math.log10(range) - loss : -Infinity;
    });
    const most = gains.reduce((best, gain) => Math.max(best, gain));
    expect(most).toBeGreaterThan(0);
    expect(most).toBeLessThan(25);
  });
});

it('a KRAKEN file with no range says how to give one', async () => {
  const path = referencePath('files', 'acoustics-toolbox/sductK.env');
  await expect(plan(path)).rejects.toThrow(/line 28: .* --set environment\.range=/);
});

it.each(filesIn('ramsurf', '.in'))('%s is refused by name', async (name) => {
  await expect(plan(referencePath('files', name))).rejects.toThrow(
    /line 6: this is a RAMSurf file/,
  );
});
