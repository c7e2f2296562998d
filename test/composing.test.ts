import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scratchFolders } from './support/files.ts';
import { paraxial, root } from './support/product.ts';
import { follow } from './manual/follow.ts';

const newFolder = scratchFolders();
const read = (...path) => readFileSync(join(...path), 'utf8');
const tracked = execFileSync('git', ['ls-files', 'pipelines'], { cwd: root, encoding: 'utf8' })
  .trim()
  .split('\n');
const compile = (schema) =>
  new Ajv({ strictTypes: false, strictTuples: false, code: { optimize: false } }).compile(schema);

it('the page on composing runs from top to bottom', async () => {
  const { cwd } = await follow('docs/composing.md', newFolder());
  const { halfspace } = JSON.parse(read(cwd, 'silt/run.json')).pipeline.environment;
  expect(halfspace).toEqual({ speed: 1575, density: 1.5, attenuation: 0.5 });
  expect(readdirSync(join(cwd, 'study'))).toHaveLength(5);
  expect(existsSync(join(cwd, 'study/frequency-50_speed-1600/tl.csv'))).toBe(true);
  expect(read(cwd, 'munk/profile.csv')).toBe(read(root, 'pipelines/munk/profile.csv'));
});

describe('examples', () => {
  it('lists every file of every example, with a line on what it shows', async () => {
    const listed = JSON.parse((await paraxial(['examples', '--json'])).stdout);
    const files = listed.flatMap(({ name, files: own }) =>
      own.map((file) => `pipelines/${name}/${file}`),
    );
    expect(files).toEqual(expect.arrayContaining(tracked));
    expect(listed.filter(({ shows }) => !/^[^\n#]{15,160}$/.test(shows))).toEqual([]);
  });

  it('copies nothing if one file is in the way', async () => {
    const cwd = newFolder();
    writeFileSync(join(cwd, 'profile.csv'), 'mine');
    const { status, stderr } = await paraxial(['examples', 'MUNK', '.'], { cwd });
    expect([status, readdirSync(cwd), read(cwd, 'profile.csv')]).toEqual([
      2,
      ['profile.csv'],
      'mine',
    ]);
    expect(stderr).toMatch(/profile\.csv: the file is there already/);
  });
});

describe('the schema', () => {
  const schema = JSON.parse(read(root, 'dist/pipeline.schema.json'));
  const accepts = compile(schema);

  it('accepts every example', () => {
    const examples = tracked.filter((path) => path.endsWith('.yaml'));
    expect(examples.length).toBeGreaterThan(40);
    expect(examples.filter((path) => !accepts(parse(read(root, path))))).toEqual([]);
  });

  it.each([
    ['propagator: { use: implicit-fd, angle: 80 }', 'angle', 'angel'],
    ['propagator: { use: implicit-fd, angle: 80 }', '80', 'steep'],
    ['propagator: { use: implicit-fd, angle: 80 }', 'implicit-fd', 'phase-shift'],
    ['propagator: { use: fourier-fd, coefficients: own.csv }', 'own.csv', 'own'],
    ['propagator: pspi', 'pspi', 'sponge'],
    ['starter: { use: zero-offset-section, file: a.sgy }', ', file: a.sgy', ''],
    ['environment: { halfspace: { speed: 1600, attenuation: null } }', '1600', 'TODO'],
    ['environment: { scale: 0.95 }', '0.95', '95'],
    ['boundary: { use: pml, left: { use: sponge } }', 'sponge', 'sponge, wet: true'],
    ['boundary: { top: dirichlet }', 'top', 'above'],
    ['output: [a.npy, { file: b.csv, result: line }]', 'result', 'results'],
    ['plugins: [./a.ts, { from: b, as: c }]', 'from: b, ', ''],
    ['sweep: { propagator: [pspi] }', '[pspi]', 'pspi'],
    ['extends: [a.yaml, b.yaml]', 'extends', 'extend'],
  ])('accepts %s, but not with %j as %j', (text, right, wrong) => {
    expect([accepts(parse(text)), accepts(parse(text.replace(right, wrong)))]).toEqual([
      true,
      false,
    ]);
  });

  it('gives descriptions and defaults', () => {
    expect(schema.definitions['environment.velocity-model'].properties.scale).toMatchObject({
      default: 1,
      description: expect.stringContaining('every speed'),
    });
  });

  it("includes a pipeline's plugins and those of the flag", async () => {
    const cwd = newFolder();
    for (const name of ['listed', 'flagged']) {
      writeFileSync(
        join(cwd, `${name}.mjs`),
        `import { definePlugin, z } from '${new URL('../dist/plugin.js', import.meta.url)}';
const tree = z.strictObject({ pace: z.number(), get inner() { return z.array(tree).optional(); } });
export default definePlugin({ kind: 'optimizer', name: '${name}', summary: 'Own.', options: z.strictObject({ tree }), wants: [], create() {} });`,
      );
    }
    writeFileSync(join(cwd, 'p.yaml'), 'plugins: ./listed.mjs');
    const own = compile(
      JSON.parse(
        (await paraxial(['schema', 'p.yaml', '--plugin', './flagged.mjs'], { cwd })).stdout,
      ),
    );
    const using = (use, pace) => ({ optimizer: { use, tree: { pace: 1, inner: [{ pace }] } } });
    expect([own(using('listed', 2)), own(using('flagged', 2))]).toEqual([true, true]);
    expect([own(using('listed', 'fast')), accepts(using('listed', 2))]).toEqual([false, false]);
  });

  it('is not written over a file of another kind', async () => {
    const cwd = newFolder();
    writeFileSync(join(cwd, 'p.json'), '{}');
    const { status } = await paraxial(['schema', 'p.json', '--out', 'p.json'], { cwd });
    expect([status, read(cwd, 'p.json')]).toEqual([2, '{}']);
  });
});
