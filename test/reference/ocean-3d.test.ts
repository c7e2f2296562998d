import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../support/files.ts';
import { levelError, relativeError, rowsOf } from '../support/ocean.ts';
import { paraxial } from '../support/product.ts';
import { follow } from '../manual/follow.ts';
import { referencePath } from './data.ts';

const newFolder = scratchFolders();

/** The rows of a run of the wedge, beside those of the Helmholtz solution on a line. */
async function onWedge(offset, ...settings) {
  const out = newFolder();
  const flags = settings.flatMap((setting) => ['--set', setting]);
  const { status, stderr } = await paraxial([
    'run',
    referencePath('cases/asa-wedge-3d/pipeline.yaml'),
    '--out',
    out,
    ...flags,
  ]);
  expect([status, stderr.includes('warning')], stderr).toEqual([0, false]);
  const expected = rowsOf(referencePath(`cases/asa-wedge-3d/cross_slope_x${offset}_z30.csv`));
  return { found: rowsOf(join(out, 'tl.csv')).slice(-expected.length), expected };
}
const lossError = ({ found, expected }) =>
  levelError(
    found.map((row) => row[2]),
    expected.map((row) => row[1]),
  );

it('the wedge, as written, is within 0.35 and 1 dB on the main line', async () => {
  const { mean, percentile95 } = lossError(await onWedge(0));
  expect(mean).toBeLessThan(0.35);
  expect(percentile95).toBeLessThan(1);
});

it('its phase is right too', async () => {
  const { found, expected } = await onWedge(
    0,
    'imager={ use: receivers, bearing: 0, depth: 30, range: { from: 500, to: 25000, step: 25 } }',
    'output=tl.csv',
  );
  expect(
    relativeError(...[found, expected].map((rows) => rows.map((row) => row.slice(-2)))),
  ).toBeLessThan(0.05);
});

it.each([-1000, 1000])('the line at x = %d m is within 0.6 dB', async (offset) => {
  expect(lossError(await onWedge(offset, `imager.offset=${offset}`)).mean).toBeLessThan(0.6);
});

it('radials miss by the 4.4 dB of a level seabed', async () => {
  expect(lossError(await onWedge(0, 'propagator=split-step-pade')).mean).toBeCloseTo(4.425, 1);
});

describe.each([
  [
    'gebco2014.nc',
    { longitude: -10.1, latitude: 59.2 },
    'longitude -11.50417 to -9.004167, latitude 58.00417 to 59.99583',
  ],
  [
    'small_crm.asc',
    { longitude: -79.8, latitude: 29.5 },
    'longitude -79.9 to -79.7, latitude 29.4 to 29.6',
  ],
])('%s', (name, position, extent) => {
  const cwd = newFolder();
  const pipeline = {
    environment: {
      use: 'ocean',
      range: 5000,
      bathymetry: { file: referencePath('files/bathymetry', name) },
      water: { speed: 1500 },
      halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 },
    },
    starter: { use: 'self-starter', position, depth: 100, frequency: 10 },
    propagator: 'split-step-pade-3d',
    imager: { use: 'transmission-loss', depth: 50, bearings: 36, difference: true },
    output: ['map.nc', 'difference.csv', 'tl.png'],
  };
  writeFileSync(join(cwd, 'map.yaml'), JSON.stringify(pipeline));

  it('gives a map, which over so gentle a seabed is near that of radials', async () => {
    const { status, stderr } = await paraxial(['run', 'map.yaml'], { cwd });
    expect([status, stderr.includes('warning')], stderr).toEqual([0, false]);
    expect(execFileSync('ncdump', ['-h', 'map.nc'], { cwd, encoding: 'utf8' })).toContain(
      `source_latitude = ${position.latitude}`,
    );
    const gaps = rowsOf(join(cwd, 'difference.csv'))
      .map((row) => Math.abs(row[2]))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    expect(gaps.length).toBeGreaterThan(50_000);
    expect(gaps[gaps.length >> 1]).toBeLessThan(0.5);
  });

  it('refuses a source off the grid, with its position and the extent', async () => {
    const { status, stderr } = await paraxial(
      ['run', 'map.yaml', '--set', 'starter.position=[3, 40]'],
      { cwd },
    );
    expect(stderr).toMatch(new RegExp(`\\[3, 40\\].*${extent}`));
    expect(status).toBe(2);
  });
});

it('the tutorial leads from a GEBCO file to a map and an outline about the source', async () => {
  const cwd = newFolder();
  copyFileSync(referencePath('files/bathymetry/gebco2014.nc'), join(cwd, 'gebco.nc'));
  await follow('docs/ocean-3d.md', cwd);
  const [ring] = JSON.parse(readFileSync(join(cwd, 'reach.geojson'), 'utf8')).features[1].geometry
    .coordinates;
  // 8 km is 0.14° of longitude there, and 0.072° of latitude.
  const shares = ring.map(([longitude, latitude]) =>
    Math.hypot((longitude + 10.1) / 0.14, (latitude - 59.2) / 0.072),
  );
  expect(shares.filter((share) => !(share > 0.2 && share < 1.01))).toEqual([]);
});
