import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stageKinds } from '@paraxial/core';
import { describe, expect, it } from 'vitest';
import { installBeside, node, typeErrors } from './support/beside.ts';
import { misfit, readNpy, scratchFolders } from './support/files.ts';
import { rowsOf } from './support/ocean.ts';
import { paraxial, root } from './support/product.ts';
import { follow } from './manual/follow.ts';

const newFolder = scratchFolders();
const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);
const impulse = join(root, 'pipelines/impulse-response/pipeline.yaml');

function save(cwd, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

/** The depth, in metres, of the largest value on a trace of an image with 10 m cells. */
function peakDepth(path, position) {
  const { shape, values } = readNpy(path);
  const trace = values.filter((_, at) => at % shape[1] === position);
  return 10 * trace.indexOf(Math.max(...trace));
}

describe('paraxial create', () => {
  const cwd = installBeside(newFolder());
  const made = new Map();
  function created(kind) {
    const make = async () => {
      await paraxial(['create', kind, `my-${kind}`], { cwd });
      return paraxial(['run', `my-${kind}/pipeline.yaml`, '--workers', '2'], { cwd });
    };
    if (!made.has(kind)) made.set(kind, make());
    return made.get(kind);
  }

  it.each(stageKinds)('makes a %s whose pipeline runs at once', async (kind) => {
    const { status, stderr } = await created(kind);
    expect([status, /(warning|error):/.test(stderr)]).toEqual([0, false]);
    expect(stderr).toContain(`my-${kind}`);
  });

  // The boundary's own test pairs it with every scheme, which takes long.
  it.each(stageKinds.filter((kind) => kind !== 'boundary'))(
    'makes a %s whose test passes',
    async (kind) => {
      await created(kind);
      const { status, stdout } = await node(
        join(cwd, `my-${kind}`),
        '--test',
        '--test-reporter=tap',
      );
      expect([status, /^# pass 1$/m.test(stdout)]).toEqual([0, true]);
    },
  );

  it('makes a boundary that conforms', async () => {
    await created('boundary');
    const { status } = await paraxial(['conform', './my-boundary', '--with', 'crank-nicolson'], {
      cwd,
    });
    expect(status).toBe(0);
  });

  it('makes plugins that do what their pipelines say', async () => {
    await Promise.all(stageKinds.map(created));
    const image = (kind) => join(cwd, `my-${kind}/image.npy`);
    expect(peakDepth(image('starter'), 100)).toBe(600);
    // The half derivative of migration moves a wavelet's peak by an eighth of a period: 12 m.
    expect(Math.abs(peakDepth(image('propagator'), 100) - 800)).toBeLessThanOrEqual(20);
    expect(
      Math.abs(peakDepth(image('environment'), 100) - 3000 * Math.expm1(0.24)),
    ).toBeLessThanOrEqual(20);
    // Lee and Suh's Table 1, for 65°.
    const found = rowsOf(join(cwd, 'my-optimizer/coefficients.csv')).map(([, value]) => value);
    expect(found).toEqual([expect.closeTo(0.47824, 3), expect.closeTo(0.37637, 3)]);
  });

  it('makes plugins whose types are sound', async () => {
    await Promise.all(stageKinds.map(created));
    expect(
      await typeErrors(
        cwd,
        stageKinds.map((kind) => `my-${kind}/index.ts`),
      ),
    ).toEqual([]);
  });

  it.each([
    [['scheme', 'a'], /no kind of plugin "scheme".*propagator/],
    [['imager', 'My Imager'], /lower case and hyphens/],
    [['boundary', 'sponge'], /built-in plugin has this name/],
    [['imager', 'taken'], /taken: this is there already/],
  ])('refuses %j', async (words, message) => {
    const folder = save(newFolder(), { 'taken/notes.txt': 'mine' });
    const { status, stderr } = await paraxial(['create', ...words], { cwd: folder });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(readdirSync(folder, { recursive: true })).toEqual(['taken', 'taken/notes.txt']);
  });
});

describe('the guide', () => {
  it('builds a scheme three ways and a boundary, which agree and have sound types', async () => {
    const { cwd } = await follow('docs/writing-plugins.md', newFolder());
    const lines = (name) => readFileSync(join(cwd, name), 'utf8').split('\n').length;
    expect([
      lines('fast-halves.ts') < 60,
      lines('halves/index.ts') < 60,
      lines('taper.ts') < 40,
    ]).toEqual([true, true, true]);

    const image = async (name, ...settings) => {
      const varying = 'environment.speed={ value: 1800, gradient: { x: 0.3 } }';
      await paraxial(['run', 'both.yaml', '--out', name, ...set(varying, ...settings)], { cwd });
      return readNpy(join(cwd, name, 'image.npy')).values;
    };
    expect(misfit(await image('plain', 'propagator=halves'), await image('kernel'))).toBeLessThan(
      1e-4,
    );
  });
});

const formula = (kz, name = 'mine') => `import { defineFormulaScheme } from 'paraxial/plugin';

export default defineFormulaScheme({ name: '${name}', summary: '', kz: ({ k, kx }): number => ${kz} });
`;
const exact = 'Math.sqrt(k ** 2 - kx ** 2)';

async function migrate(cwd, ...settings) {
  save(cwd, {
    'job.yaml': `extends: ${impulse}\nstarter: { wavelet: { ricker: 8 } }\noutput: image.npy\n`,
  });
  const outcome = await paraxial(
    ['run', 'job.yaml', '--workers', '2', '--json', ...set(...settings)],
    { cwd },
  );
  return { ...outcome, image: outcome.status === 0 && readNpy(join(cwd, 'image.npy')).values };
}

describe('a plugin from outside', () => {
  it('with the exact root as its formula is split-step Fourier, on both threads', async () => {
    const cwd = save(newFolder(), {
      'mine/index.ts': `import { root } from './root.js';\n${formula('root(k, kx)')}`,
      'mine/root.ts': `import { sqrt } from './more';\nexport const root = (k: number, kx: number) => sqrt(k ** 2 - kx ** 2);`,
      'mine/more.ts': `import 'node:fs';\nexport const sqrt = import.meta.url && (await Promise.resolve(Math.sqrt));`,
    });
    const varying = ['environment.speed={ value: 1800, gradient: { x: 0.3 } }', 'starter.period=8'];
    const own = await migrate(cwd, 'plugins=./mine', 'propagator=mine', ...varying);
    const builtIn = await migrate(cwd, 'propagator=split-step-fourier', ...varying);
    expect(misfit(own.image, builtIn.image)).toBeLessThan(1e-4);
    const { unitsByWorker, inputs } = JSON.parse(own.stdout);
    expect(Math.min(...unitsByWorker)).toBeGreaterThan(0);
    expect(inputs.filter(({ path }) => path.endsWith('.ts'))).toHaveLength(3);
  });

  it('may be a built-in one, packed alone and installed from its tarball', async () => {
    const cwd = newFolder();
    const npm = (...words) =>
      execFileSync('npm', [...words, '--offline', '--no-audit', '--silent'], {
        cwd,
        encoding: 'utf8',
      });
    for (const path of ['propagators/fourier-fd', 'boundaries/sponge'])
      cpSync(join(root, 'plugins', path), join(cwd, path), { recursive: true });
    save(cwd, { 'package.json': '{}' });
    const tarballs = npm('pack', './propagators/fourier-fd', './boundaries/sponge')
      .trim()
      .split('\n');
    npm('install', ...tarballs.map((name) => `./${name}`));
    const varying = 'environment.speed={ value: 1800, gradient: { x: 0.3 } }';
    const outside = await migrate(
      cwd,
      "plugins=[{ from: '@paraxial/fourier-fd', as: scheme }, { from: '@paraxial/sponge', as: sides }]",
      'propagator=scheme',
      'boundary=sides',
      varying,
    );
    expect(JSON.parse(outside.stdout).inputs.map(({ path }) => path)).toContain(
      join(cwd, 'node_modules/@paraxial/sponge/src/index.ts'),
    );
    expect(
      misfit(outside.image, (await migrate(cwd, 'propagator=fourier-fd', varying)).image),
    ).toBe(0);
  });

  const bare = (more) =>
    `export default { apiVersion: 1, kind: 'propagator', name: 'mine', ${more} };`;
  it.each([
    [
      'a name that is taken',
      formula('k', 'pspi'),
      2,
      /"pspi", which is taken by a built-in.*as: my-pspi/,
    ],
    ['another API', bare('apiVersion: 7'), 2, /is for plugin API 7, not 1.*"mine"/],
    ['an unknown kind', bare("kind: 'scheme'"), 2, /gives "mine" the kind "scheme"/],
    ['no traits', bare('options: {}, create() {}'), 2, /propagator "mine" with no `traits`/],
    ['no default export', 'export const a = 1;', 2, /mine\.ts" offers no plugin/],
    ['bad syntax', 'const a = 1;\nconst = 2;', 2, /did not load: .*mine\.ts, line 2/],
    ['a missing import', "import './gone.ts';", 2, /did not load: .*gone\.ts/],
    [
      'an error as it loads',
      "\nthrow new Error('oh');",
      2,
      /did not load: oh \(.*mine\.ts, line 2\)/,
    ],
    [
      'an error in its traits',
      formula('[][0].x'),
      1,
      /^error: The propagator mine failed: .*mine\.ts, line 3\)$/m,
    ],
    [
      'an error in its step',
      formula('(k < 0.5 ? [][0].x : k)'),
      1,
      /^error: The propagator mine failed: .*mine\.ts, line 3\)$/m,
    ],
    [
      'a thrown text',
      formula("{ if (k < 0.5) throw 'oh'; return k; }"),
      1,
      /^error: The propagator mine failed: oh$/m,
    ],
  ])('with %s is reported by its name', async (_, code, expected, message) => {
    const cwd = save(newFolder(), { 'mine.ts': code });
    const { status, stderr } = await migrate(cwd, 'plugins=./mine.ts', 'propagator=mine');
    expect([status, stderr]).toEqual([expected, expect.stringMatching(message)]);
    expect(existsSync(join(cwd, 'image.npy'))).toBe(false);
  });

  it('whose name another has is refused with both', async () => {
    const cwd = save(newFolder(), { 'a.ts': formula(exact), 'b.ts': formula('k') });
    const { stderr } = await migrate(cwd, 'plugins=[./a.ts, ./a.ts, ./b.ts]');
    expect(stderr).toMatch(
      /plugins\[2\].*b\.ts" names its propagator "mine", which is taken by .*a\.ts/,
    );
  });
});

describe('paraxial conform', () => {
  it('prints the table of a built-in scheme, with its options', async () => {
    const { status, stdout } = await paraxial([
      'conform',
      'implicit-fd',
      '--set',
      'angle=45',
      '--with',
      'dirichlet',
    ]);
    expect(status).toBe(0);
    // The 45° equation is within 0.01 of the cosine up to 47.6°, where it gives 0.6843 for 0.6743.
    expect(stdout).toMatch(/^accurate angle .* 47\.6°, declared 47\.6°$/m);
    expect(stdout).toMatch(/^march order .* (1\.9|2\.0)\d, declared 2$/m);
    for (const row of ['adjoint error', 'stability', 'reflection', 'ns per point'])
      expect(stdout).toMatch(new RegExp(`^${row} with dirichlet +-?\\d`, 'm'));
  });

  it.each([
    [
      'boundary',
      ['.default(5)', '.default(0.5)'],
      'reflection with crank-nicolson',
      '--with',
      'crank-nicolson',
    ],
    [
      'environment',
      ['summary: summariseSpeeds(table)', 'summary: { ...summariseSpeeds(table), fastest: 2000 }'],
      'speeds outside the declared range',
    ],
    ['starter', ['(2 / period)', '(Math.random() / period)'], 'independence of units'],
    [
      'imager',
      ['results: [description]', 'results: [{ ...description, axes: [grid.march] }]'],
      'results unlike their description',
    ],
    [
      'optimizer',
      ['let move = 0.1', 'let move = 0.1 * Math.random()'],
      'a second search that differs',
    ],
  ])('fails a broken %s', async (kind, [right, wrong], check, ...flags) => {
    const cwd = newFolder();
    await paraxial(['create', kind, 'broken'], { cwd });
    save(cwd, {
      'broken/index.ts': readFileSync(join(cwd, 'broken/index.ts'), 'utf8').replace(right, wrong),
    });
    const { status, stdout } = await paraxial(['conform', './broken', '--json', ...flags], { cwd });
    expect(status).toBe(1);
    expect(JSON.parse(stdout).failures.map(({ name }) => name)).toContain(check);
  });

  it.each([
    [['implicit'], /no plugin "implicit".*implicit-fd/],
    [['pspi', '--set', 'angel=3'], /the option angel: pspi has no such option/],
    [['snapshot'], /only within a job.*--pipeline/],
    [['snapshot', '--pipeline', impulse], /does not use snapshot/],
    [['pspi', '--with', 'transparent'], /pairs with none/],
  ])('refuses %j', async (words, message) => {
    const { status, stderr } = await paraxial(['conform', ...words], { cwd: newFolder() });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
