import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolders } from './support/files.ts';
import { computeFile, paraxial } from './support/product.ts';

const newFolder = scratchFolders();

// The bottom matches the water, so the field is that of the source and its image in the surface.
const mirror = `Lloyd's mirror, by Søren
50.0 40.0 30.5       freq zs zr
1990.0 20.0 10       rmax dr ndr
600.0 0.5 21 90.0    zmax dz ndz zmplt
1500.0 6 1 0.0       c0 np ns rs
0.0 100.0
-1 -1
0.0 1500.0
-1 -1
0.0 1500.0
-1 -1
0.0 1.0
-1 -1
0.0 0.0
-1 -1
`;
const slope = mirror
  .replace('0.0 100.0', '0.0 100.0\n2000.0 60.0')
  .replace('0.0 1500.0\n-1 -1\n0.0 1.0', '0.0 1550.0\n40.0 1800.0\n-1 -1\n0.0 1.5');
const bellhop = `'Mirror'\n50\n1\n'CVW'\n0 0 100\n0 1500 /\n100 /\n'A~' 0\n100 /\n1\n40 /\n2\n30.5 70 /\n5\n0 2 /\n'C'\n`;
const bathymetry = "'L'\n2\n0 100\n2 90\n";

function mirrorLoss(range, depth) {
  const [direct, image] = [depth - 40, depth + 40].map((down) => Math.hypot(range, down));
  const phase = ((2 * Math.PI * 50) / 1500) * (image - direct);
  return -10 * Math.log10(direct ** -2 + image ** -2 - (2 * Math.cos(phase)) / (direct * image));
}

function folderWith(files) {
  const folder = newFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return {
    folder,
    run: (...words) => paraxial(words, { cwd: folder }),
    read: (name) => readFileSync(join(folder, name)),
  };
}

const rowsOf = (bytes) =>
  String(bytes)
    .trim()
    .split('\n')
    .map((line) =>
      line
        .trim()
        .split(/[\s,]+/)
        .map(Number),
    );

describe('running ram.in', () => {
  const { folder, run, read } = folderWith({ 'ram.in': mirror });
  let outcome;
  beforeAll(async () => void (outcome = await run('run', 'ram.in')));

  it("writes RAM's files, a table and a picture", () => {
    expect(outcome).toMatchObject({ status: 0 });
    expect(readdirSync(folder).sort().join(' ')).toBe(
      'ram.in run.json tl.csv tl.grid tl.line tl.png',
    );
  });

  it('gives the loss at every range step in tl.line, up to the first that reaches rmax', () => {
    const rows = rowsOf(read('tl.line'));
    expect(rows.map(([range]) => range)).toEqual(
      Array.from({ length: 100 }, (_, at) => 20 * at + 20),
    );
    for (const [range, loss] of rows.slice(9)) {
      expect(Math.abs(loss - mirrorLoss(range, 30.5))).toBeLessThan(0.1);
    }
  });

  it('gives the loss at depths of (j·ndz − 1)·dz in tl.grid', () => {
    const bytes = read('tl.grid');
    expect([bytes.readInt32LE(4), bytes.length]).toEqual([8, 12 + 10 * (8 + 4 * 8)]);
    for (let record = 2; record < 10; record++) {
      for (let j = 1; j <= 8; j++) {
        const loss = bytes.readFloatLE(12 + 40 * record + 4 * j);
        expect(Math.abs(loss - mirrorLoss(200 * (record + 1), (21 * j - 1) * 0.5))).toBeLessThan(
          0.1,
        );
      }
    }
  });

  it.each([
    ['RAM.IN', Buffer.from(`\ufeff${mirror.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['mirror.txt', Buffer.from(mirror.replaceAll('.', ',').replaceAll(/ +/g, ';'), 'latin1')],
  ])('gives the same from %s, as Windows saved it', async (name, bytes) => {
    const other = folderWith({ [name]: bytes });
    await other.run('run', name, '--set', 'output=tl.line');
    expect(other.read('tl.line')).toEqual(read('tl.line'));
  });

  it('shortens every output with the range', async () => {
    await run('run', 'ram.in', '--out', 'short', '--set', 'environment.range=400');
    expect([rowsOf(read('short/tl.line')).length, read('short/tl.grid').length]).toEqual([20, 92]);
  });

  it.each([
    ['starter.frequency=[50,60]', ['tl.line', 'tl.grid'], ['tl.csv', 'tl.png']],
    ['imager.depth=[30,70]', ['tl.line'], ['tl.grid', 'tl.csv', 'tl.png']],
  ])(
    'leaves out the files that cannot hold %s, unless they are named',
    async (setting, lost, kept) => {
      const other = folderWith({ 'ram.in': mirror });
      const words = ['run', 'ram.in', '--set', setting];
      const { pipeline, warnings } = JSON.parse((await other.run(...words, '--json')).stdout);
      expect(pipeline.output).toEqual(kept);
      expect(readdirSync(other.folder).sort()).toEqual(['ram.in', 'run.json', ...kept].sort());
      expect(warnings).toEqual(
        lost.map((name) => expect.stringContaining(`${name} is not written`)),
      );
      expect(await other.run(...words, '--set', 'output=[tl.line]')).toMatchObject({ status: 2 });
    },
  );

  it('can be inspected', async () => {
    const { stdout } = await run('inspect', 'ram.in', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ format: 'ram', freq: 50, bathymetryPoints: 1 });
  });
});

it("RAMGeo's sediment follows the seabed, as layers do", async () => {
  const { folder } = folderWith({
    'ram.in': slope,
    'ramgeo.in': slope,
    'layers.yaml': `extends: ram.in
environment:
  use: ocean
  range: 1990
  bathymetry: [[0, 100], [2000, 60]]
  water: { speed: 1500 }
  layers: [{ thickness: 40, speed: { top: 1550, bottom: 1800 }, density: 1.5 }]
  halfspace: { speed: 1800, density: 1.5 }`,
  });
  const [level, draped, layers] = await Promise.all(
    ['ram.in', 'ramgeo.in', 'layers.yaml'].map((name) => computeFile(join(folder, name))),
  );
  const meanDifference = ({ values }) =>
    values.reduce((sum, loss, at) => sum + Math.abs(loss - layers.values[at]), 0) / values.length;
  expect(meanDifference(draped)).toBeLessThan(0.02);
  expect(meanDifference(level)).toBeGreaterThan(1);
});

it('a Toolbox file gives the loss at its receivers, and records its companions', async () => {
  const { run, read } = folderWith({ 'a.env': bellhop.replace("'C'", "'I'"), 'a.bty': bathymetry });
  const { inputs, warnings } = JSON.parse((await run('run', 'a.env', '--json')).stdout);
  expect(inputs.map(({ path }) => basename(path))).toEqual(['a.env', 'a.bty']);
  expect(warnings.join()).toMatch(/a\.env, line 16: .* incoherent/);
  const rows = rowsOf(read('tl.csv')).slice(1);
  expect(rows.map(([range, depth]) => [range, depth])).toEqual(
    [500, 1000, 1500, 2000].flatMap((range) => [30.5, 70].map((depth) => [range, depth])),
  );
  for (const [range, depth, loss] of rows) {
    expect(Math.abs(loss - mirrorLoss(range, depth))).toBeLessThan(0.1);
  }
});

describe('bad input', () => {
  const deepSource = bellhop.replace('40 /', '400 /');
  it.each([
    [['ram.in'], /^error: ram\.in, line 7: a lone -1 .* Write "-1 -1"\.\n$/],
    [['a.env'], /^error: a\.env, line 11: starter\.depth: the source at 400 m is below the domain/],
    [['b.yaml'], /^error: a\.env, line 11: starter\.depth/],
    [['a.env', '--set', 'starter.depth=-1'], /^error: --set starter\.depth=-1: starter\.depth/],
    [['a.env', '--dialect', 'ram'], /^error: --dialect: a\.env is a file of the Acoustics Toolbox/],
    [['c.yaml', '--dialect', 'ram'], /^error: --dialect: c\.yaml is a pipeline/],
  ])('%j names its place, and nothing is written', async (words, message) => {
    const files = {
      'a.bty': bathymetry,
      'a.env': deepSource,
      'b.yaml': 'extends: a.env\noutput: b.csv',
      'c.yaml': 'output: c.csv',
      'ram.in': mirror.replace('-1 -1', '-1'),
    };
    const { folder, run } = folderWith(files);
    const { status, stderr } = await run('run', ...words);
    expect(stderr).toMatch(message);
    expect([status, readdirSync(folder).sort()]).toEqual([2, Object.keys(files)]);
  });
});

describe('convert', () => {
  it.each([
    ['ram.in', ['--dialect', 'ramgeo'], ['tl.line', 'tl.grid', 'tl.csv', 'tl.png']],
    ['a.env', [], ['tl.csv', 'tl.png']],
  ])('makes a pipeline that gives the same bytes as %s', async (name, flags, outputs) => {
    const { run, read } = folderWith({ 'ram.in': slope, 'a.env': bellhop, 'a.bty': bathymetry });
    expect(await run('convert', name, 'new/sea.yaml', ...flags)).toMatchObject({ status: 0 });
    await Promise.all([run('run', name, ...flags), run('run', 'new/sea.yaml')]);
    for (const output of outputs) expect(read(`new/${output}`).equals(read(output))).toBe(true);
    expect((await run('convert', name, ...flags)).stdout).toBe(String(read('new/sea.yaml')));
  });

  it('replaces a pipeline only when told to, and an input never', async () => {
    const { folder, run, read } = folderWith({ 'ram.in': mirror, 'mine.yaml': 'mine' });
    symlinkSync('ram.in', join(folder, 'link.yaml'));
    mkdirSync(join(folder, 'folder.yaml'));
    for (const [words, message] of [
      [['mine.yaml'], /there already.*--force/],
      [['link.yaml', '--force'], /overwrite an input/],
      [['ram.in', '--force'], /ends in \.yaml/],
      [['folder.yaml', '--force'], /not a file/],
      [['ram.in/sea.yaml'], /not a folder/],
    ]) {
      const outcome = await run('convert', 'ram.in', ...words);
      expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    }
    expect([read('mine.yaml'), read('ram.in')].map(String)).toEqual(['mine', mirror]);
    await run('convert', 'ram.in', 'mine.yaml', '--force');
    expect(String(read('mine.yaml'))).toMatch(/^# Lloyd's mirror, by Søren\n/);
  });
});
