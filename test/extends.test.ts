import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from './support/files.ts';
import { plan } from './support/product.ts';

const newFolder = scratchFolders();

const base = `environment:
  use: ocean
  range: 500
  bathymetry: { file: seabed.csv }
  water: { speed: 1500, density: 1.03 }
  halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 }
starter: { use: self-starter, depth: 30, frequency: [50, 60] }
propagator: split-step-pade
imager: { use: transmission-loss, depth: 40 }
output: [tl.csv, tl.png]`;

/** The path of child.yaml, among these files and shared/base.yaml. */
function family(files) {
  const folder = newFolder();
  const all = { 'shared/base.yaml': base, 'shared/seabed.csv': '0,100\n500,80\n', ...files };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return join(folder, 'child.yaml');
}
const child = (text, files) =>
  family({ 'child.yaml': `extends: shared/base.yaml\n${text}`, ...files });
const stagesOf = async (path) => (await plan(path)).pipeline.stages;

it('changes one option at any depth, in any letter case, and keeps the rest', async () => {
  const { environment, starter, propagator } = await stagesOf(
    child(`environment: { HalfSpace: { Speed: 1600, attenuation: null } }
starter: { frequency: [70] }
propagator: { tolerance: 0.5 }`),
  );
  expect(environment.options.halfspace).toEqual({ speed: 1600, density: 1.5, attenuation: 0 });
  expect(environment.options.water.density).toBe(1.03);
  expect(starter.written).toEqual({ depth: 30, frequency: [70] });
  expect([propagator.plugin.name, propagator.written]).toEqual([
    'split-step-pade',
    { tolerance: 0.5 },
  ]);
});

it('replaces a stage that has `use`, and removes a key that is null', async () => {
  const middle = 'extends: shared/base.yaml\noptimizer: lbfgsb\nboundary: { bottom: neumann }';
  const { imager, optimizer, sides } = await stagesOf(
    family({
      'middle.yaml': middle,
      'child.yaml':
        'extends: middle.yaml\nimager: { use: transmission-loss }\noptimizer: null\nboundary: { top: dirichlet }',
    }),
  );
  expect([imager.written, optimizer]).toEqual([{}, undefined]);
  expect([sides.top.plugin.name, sides.bottom.plugin.name]).toEqual(['dirichlet', 'neumann']);
});

it('keeps each file name of one stage relative to the file that wrote it', async () => {
  const path = child('environment: { water: { speed: { file: seabed.csv } } }', {
    'seabed.csv': '0,1500\n100,1490\n',
  });
  const { inputs } = await plan(path);
  expect(inputs.slice(2).sort()).toEqual(
    ['seabed.csv', 'shared/seabed.csv'].map((name) => join(dirname(path), name)),
  );
});

it("does not take the child's file for one that the base lacks", async () => {
  const path = child('environment: { range: 400 }', {
    'shared/base.yaml': base.replace('seabed.csv', 'floor'),
    floor: '0,100\n500,80\n',
  });
  await expect(plan(path)).rejects.toThrow(/shared\/floor does not exist/);
});

it('lays a list of bases in order, and reads the one that they share once', async () => {
  const { starter, environment } = await stagesOf(
    family({
      'deep.yaml': 'extends: shared/base.yaml\nstarter: { depth: 60, frequency: 40 }',
      'near.yaml':
        'extends: shared/base.yaml\nenvironment: { range: 300 }\nstarter: { frequency: 45 }',
      'child.yaml': 'extends: [deep.yaml, near.yaml]',
    }),
  );
  expect([starter.written, environment.options.range]).toEqual([{ depth: 60, frequency: 45 }, 300]);
});

it("adds a child's plugins to those of its base, each from its own folder", async () => {
  const wall = (name) => `import { definePlugin, z } from 'paraxial/plugin';
export default definePlugin({ kind: 'optimizer', name: '${name}', summary: '', options: z.strictObject({}), wants: [], create() {} });`;
  const api = new URL('../dist/plugin.js', import.meta.url).href;
  const path = child('plugins: [./own.mjs]', {
    'shared/base.yaml': `${base}\nplugins: ./own.mjs`,
    'shared/own.mjs': wall('first').replace('paraxial/plugin', api),
    'own.mjs': wall('second').replace('paraxial/plugin', api),
  });
  await expect(plan(path, ['optimizer=third'])).rejects.toThrow(/first and second\.$/);
});

it.each([
  ['in the child', 'starter:\n  depth: deep', {}, /child\.yaml, line 3: starter\.depth/],
  [
    'in a stage of the base that the child changes',
    'environment: { range: 400 }',
    { 'shared/base.yaml': base.replace('1.03', 'heavy') },
    /base\.yaml, line 5: environment\.water\.density/,
  ],
  [
    'that a null makes',
    'starter:\n  depth: null',
    {},
    /child\.yaml, line 3: starter\.depth: .*needs/,
  ],
  [
    'of a missing base',
    '',
    { 'child.yaml': 'extends:\n  - shared/base.yaml\n  - absent.yaml' },
    /child\.yaml, line 3: "extends" names .*absent\.yaml/,
  ],
  [
    'of a circle',
    '',
    { 'shared/base.yaml': `${base}\nextends: ../child.yaml` },
    /base\.yaml, line 11: .*circle: \S*child\.yaml → \S*base\.yaml → \S*child\.yaml/,
  ],
])('names the line of a fault %s', async (_, text, files, message) => {
  await expect(plan(child(text, files))).rejects.toThrow(message);
});

it('finds a circle through a link', async () => {
  const path = family({ 'child.yaml': 'extends: here/child.yaml' });
  symlinkSync('.', join(dirname(path), 'here'));
  await expect(plan(path)).rejects.toThrow(/circle/);
});

it("changes one option of a RAM file, whose other values keep that file's lines", async () => {
  const ram = (density) =>
    `t\n50 30 40\n500 10 1\n300 1 1 100\n1500 4 1 0\n0 100\n-1 -1\n0 1500\n-1 -1\n0 1700\n-1 -1\n0 ${density}\n-1 -1\n0 0.5\n-1 -1\n`;
  const files = {
    'child.yaml': 'extends: ram.in\nstarter: { depth: 20 }\nenvironment: { range: 400 }',
  };
  const { starter } = await stagesOf(family({ ...files, 'ram.in': ram(1.5) }));
  expect(starter.written).toMatchObject({ depth: 20, frequency: 50 });
  await expect(plan(family({ ...files, 'ram.in': ram(1500) }))).rejects.toThrow(/ram\.in, line 12/);
});
