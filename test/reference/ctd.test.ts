import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCast } from '@paraxial/formats';
import { expect, test } from 'vitest';
import { scratchFolders } from '../support/files.ts';
import { paraxial } from '../support/product.ts';
import { referencePath } from './data.ts';

const newFolder = scratchFolders();
const castAway = () => referencePath('files/ctd/castaway_data.csv');
const seaBird = () => referencePath('files/ctd/CTD_with_sigma_e00.cnv');

/** A copy in which some columns go by names that mean nothing. */
function without(path, names) {
  const copy = join(newFolder(), 'cast');
  writeFileSync(copy, readFileSync(path, 'latin1').replace(names, 'Other'), 'latin1');
  return copy;
}

function largestDifference(found, expected) {
  expect(found).toHaveLength(expected.length);
  return Math.max(...found.map((value, at) => Math.abs(value - expected[at])));
}

test.each([
  ['salinity', /Sound velocity/],
  ['conductivity and pressure', /Sound velocity|Salinity|Depth/g],
])("the CastAway's own sound speed follows from its %s", (_, hidden) => {
  const rows = readFileSync(castAway(), 'utf8')
    .match(/^\d.*/gm)
    .map((line) => line.split(',').map(Number));
  const { depths, speeds, warnings } = readCast(without(castAway(), hidden));
  expect(
    largestDifference(
      speeds,
      rows.map((row) => row[6]),
    ),
  ).toBeLessThan(1e-9);
  // The instrument integrates the measured density, and the formula takes a standard ocean's.
  expect(
    largestDifference(
      depths,
      rows.map((row) => row[1]),
    ),
  ).toBeLessThan(0.1);
  expect(warnings).toEqual([]);
});

test("the Sea-Bird's conductivity and its own salinity agree, as do the two equations", () => {
  const { depths, speeds, warnings } = readCast(seaBird());
  expect([depths.length, warnings]).toEqual([199, []]);
  expect(largestDifference(readCast(without(seaBird(), /Salinity/g)).speeds, speeds)).toBeLessThan(
    0.01,
  );
  expect(
    largestDifference(readCast(seaBird(), { equation: 'mackenzie' }).speeds, speeds),
  ).toBeLessThan(0.1);
});

test.each([
  [castAway, 42],
  [seaBird, 200],
])('cast %# is the water of an ocean', async (path, bathymetry) => {
  const folder = newFolder();
  const { depths, speeds } = readCast(path());
  const lossWith = async (speed) => {
    const pipeline = {
      environment: {
        use: 'ocean',
        range: 2000,
        bathymetry,
        water: { speed },
        halfspace: { speed: 1700, density: 1.5 },
      },
      starter: { use: 'self-starter', depth: 20, frequency: 100 },
      propagator: 'split-step-pade',
      imager: { use: 'transmission-loss', depth: 30, rangeStep: 100 },
      output: 'tl.csv',
    };
    writeFileSync(join(folder, 'sea.json'), JSON.stringify(pipeline));
    const { status, stderr } = await paraxial(['run', 'sea.json', '--out', '.'], { cwd: folder });
    expect(status, stderr).toBe(0);
    return readFileSync(join(folder, 'tl.csv'), 'utf8');
  };
  expect(await lossWith({ ctd: path() })).toBe(
    await lossWith(depths.map((depth, at) => [depth, speeds[at]])),
  );
});
