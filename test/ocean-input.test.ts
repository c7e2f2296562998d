import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { misfit, scratchFolders } from './support/files.ts';
import { paraxial } from './support/product.ts';

const newFolder = scratchFolders();

const pipeline = ({
  bathymetry = '100',
  speed = '1500',
  starter = '{ use: self-starter, depth: 36, frequency: [50, 60] }',
  imager = '{ use: receivers, range: 4000, depth: { from: 10, to: 90, step: 10 } }',
  output = 'far.csv',
}) => `\
environment:
  use: ocean
  bathymetry: ${bathymetry}
  water:
    speed: ${speed}
  halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 }
starter: ${starter}
propagator: { use: split-step-pade, tolerance: 0.01 }
imager: ${imager}
output: ${output}
`;

function run(folder, parts, files = {}) {
  for (const [name, bytes] of Object.entries({ ...files, 'sea.yaml': pipeline(parts) })) {
    writeFileSync(join(folder, name), bytes);
  }
  return paraxial(['run', 'sea.yaml', '--out', '.', '--workers', '2'], { cwd: folder });
}

/** The real and imaginary parts that a run gives. */
async function pressures(folder, parts, files) {
  const { status, stderr } = await run(folder, parts, files);
  expect(status, stderr).toBe(0);
  const lines = readFileSync(join(folder, parts.output ?? 'far.csv'), 'utf8')
    .trim()
    .split('\n');
  return lines.slice(1).flatMap((line) => line.split(',').slice(-2).map(Number));
}

test("a spreadsheet's files give the same pressure as inline tables", async () => {
  const inline = { bathymetry: '[[0, 100], [3500, 95.5]]', speed: '[[0, 1510.5], [100, 1490]]' };
  const files = {
    'track.csv': Buffer.from('\ufeffRange (km)\tDEPTH\r\n0\t100\r\n3,5\t95,5\r\n', 'utf16le'),
    'profile.csv': Buffer.from('Côte;\r\n;\r\nSpeed;Depth\r\n1.510,5;0\r\n1.490;100\r\n', 'latin1'),
  };
  const named = { bathymetry: '{ file: track.csv }', speed: '{ file: profile.csv }' };
  expect(await pressures(newFolder(), named, files)).toEqual(await pressures(newFolder(), inline));
});

test('a march restarted from its own receivers goes on in level and phase', async () => {
  const folder = newFolder();
  const imager = '{ use: receivers, range: 2000, depth: { from: 3, to: 600, step: 3 } }';
  await pressures(folder, { imager, output: 'near.csv' });
  const restarted = await pressures(folder, { starter: '{ use: field-file, file: near.csv }' });
  const direct = await pressures(newFolder(), {});
  expect(misfit(restarted, direct)).toBeLessThan(0.002);
});

test.each([
  [
    '\n      - [0, 1500]\n      - [50, 1490]\n      - [40, 1495]',
    /sea.yaml, line 8.*40 m follows 50/s,
  ],
  ['\n      - [0, 1500]\n      - [50, .nan]', /sea.yaml, line 7.*NaN/s],
  ['{ file: profile.csv }', /profile.csv, line 3.*km\/s/s],
])('a bad row is named by its line: %j', async (speed, message) => {
  const files = { 'profile.csv': 'depth,speed\n0,1500\n50,1.49\n' };
  const { status, stderr } = await run(newFolder(), { speed }, files);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  [['starter.frequency=50,100'], 2, /\[50, 100\].*decimal point/],
  [['starter.depth=36,5'], 2, /will not do\. Write numbers with a decimal point/],
  [['rangeStep=10'], 2, /Write --set propagator\.rangeStep=10\./],
  [['Frequency=50'], 2, /Write --set starter\.frequency=50\./],
  [['depth=50'], 2, /--set starter\.depth=50 or --set imager\.depth=50/],
  [['water.speed=1490'], 2, /--set environment\.water\.speed=1490/],
  [['imagr.depth=5'], 2, /Did you mean "imager"/],
  [['environment.halfspace.shear=400'], 2, /the seabed is a fluid/],
  [['environment.halfspace.sped=1600'], 2, /Did you mean "speed"/],
  [['imager.depth=46000'], 0, /46000 m is far below the seabed/],
  [['output=p.npy'], 0, /p\.npy holds only the column `re`, and not `im`/],
  [
    ['imager={use: time-series, range: 60000, depth: 50, start: 39.901}', 'output=p.sgy'],
    2,
    /multiples of 0\.01 s.* at 39\.9 s.*reductionSpeed/,
  ],
])('--set %j is answered with its cure', async (settings, status, message) => {
  const cwd = newFolder();
  const starter = '{ use: self-starter, depth: 36, frequency: { from: 5, to: 50, step: 1 } }';
  writeFileSync(join(cwd, 'sea.yaml'), pipeline({ starter }));
  const words = settings.flatMap((setting) => ['--set', setting]);
  const outcome = await paraxial(['validate', 'sea.yaml', ...words], { cwd });
  expect(outcome.status).toBe(status);
  expect(status === 0 ? outcome.stdout : outcome.stderr).toMatch(message);
});
