import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ncgen, smallSeabed } from '../../packages/formats/src/netcdf/library.fixture.ts';
import { commands } from '../../tools/commands.js';
import { expectPicture } from './picture.fixture.ts';
import {
  attempt,
  freshClone,
  installInEmptyFolder,
  paraxial,
  root,
  runSaltExample,
  scratchFolder,
  succeed,
} from './user.fixture.ts';

const scratch = scratchFolder();
let project;
let packed;

beforeAll(async () => {
  const clone = await freshClone(scratch);
  // As if an example had been run in place.
  writeFileSync(join(clone, 'pipelines/salt/section.sgy'), 'a result');
  [packed] = JSON.parse(await succeed(clone, 'npm', 'pack', '--json'));
  project = await installInEmptyFolder(scratch, join(clone, packed.filename));
});

describe('the tarball', () => {
  it('holds the build, the manual and the pipelines, but no source or results', () => {
    const paths = packed.files.map(({ path }) => path);
    expect(paths).toContain('dist/THIRD-PARTY-LICENCES.txt');
    expect(paths).toContain('docs/plugins.md');
    const wanted =
      /^(dist\/|docs\/|pipelines\/.*(\.yaml|\.in|(profile|picks)\.csv|seabed\.(asc|csv))$|package\.json$|(README|CONTRIBUTING)\.md$)/;
    expect(paths.filter((path) => !wanted.test(path))).toEqual([]);
  });

  it('holds every file of every example', () => {
    const tracked = execFileSync('git', ['ls-files', 'pipelines'], { encoding: 'utf8' })
      .trim()
      .split('\n');
    expect(packed.files.map(({ path }) => path)).toEqual(expect.arrayContaining(tracked));
  });

  it('runs the salt example', async () => {
    expectPicture(await runSaltExample(project));
  });

  it('lists its examples, and copies one with its data', async () => {
    const listed = JSON.parse(await paraxial(project, 'examples', '--json'));
    const files = listed.flatMap((each) =>
      each.files.map((file) => `pipelines/${each.name}/${file}`),
    );
    const shipped = packed.files
      .map(({ path }) => path)
      .filter((path) => path.startsWith('pipelines/'));
    expect(files.sort()).toEqual(shipped.sort());
    await paraxial(project, 'examples', 'munk', 'deep sea');
    expect(await paraxial(project, 'validate', 'deep sea/pipeline.yaml')).toContain('would write');
  });

  it('holds the schema that a new pipeline points to', async () => {
    await paraxial(project, 'init', 'node_modules/paraxial/pipelines/munk', '--out', 'new.yaml');
    const [, schema] = /\$schema=(.*)/.exec(readFileSync(join(project, 'new.yaml'), 'utf8'));
    expect(schema).toBe('node_modules/paraxial/dist/pipeline.schema.json');
    expect(JSON.parse(readFileSync(join(project, schema), 'utf8')).properties).toHaveProperty(
      'sweep',
    );
  });

  it('reads NetCDF-4', async () => {
    ncgen(project, 'bank.nc', smallSeabed, 'nc4');
    const summary = JSON.parse(await paraxial(project, 'inspect', 'bank.nc', '--json'));
    expect(summary).toMatchObject({ format: 'NetCDF-4', min: -40, max: -10 });
  });
});

// Both JavaScript and TypeScript, since all of its types are inferred.
const plugin = `import { definePlugin, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'boundary',
  name: 'mirror',
  summary: 'Copies the edge value outwards, with a sign.',
  options: z.strictObject({ sign: z.number().describe('1 for a rigid wall, -1 for a soft one.') }),
  traits: ({ sign }) => ({
    form: 'closure',
    effect: { kind: 'reflects', coefficient: sign, wall: 0.5 },
  }),
  create: (options) => ({
    form: 'closure',
    cells: 0,
    outside: () => ({
      edge: { real: options.sign, imaginary: 0 },
      neighbour: { real: 0, imaginary: 0 },
    }),
  }),
});
`;

describe('a third-party plugin in JavaScript', () => {
  async function image(name, boundary) {
    const pipeline = {
      extends: 'node_modules/paraxial/pipelines/impulse-response/pipeline.yaml',
      plugins: ['./mirror.js'],
      propagator: 'implicit-fd',
      boundary,
      output: ['image.npy'],
    };
    writeFileSync(join(project, `${name}.json`), JSON.stringify(pipeline));
    await paraxial(project, 'run', `${name}.json`, '--out', name, '--workers', '2');
    return readFileSync(join(project, name, 'image.npy'));
  }

  it('runs on the workers, with its options', async () => {
    writeFileSync(join(project, 'mirror.js'), plugin);
    const builtIn = await image('built-in', 'neumann');
    expect((await image('rigid', { use: 'mirror', sign: 1 })).equals(builtIn)).toBe(true);
    expect((await image('soft', { use: 'mirror', sign: -1 })).equals(builtIn)).toBe(false);
  });
});

describe('a third-party plugin in TypeScript', () => {
  function typeCheck(source, settings = {}) {
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', ...settings };
    writeFileSync(join(project, 'typed.ts'), source);
    writeFileSync(
      join(project, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, files: ['typed.ts'] }),
    );
    return attempt(
      project,
      process.execPath,
      join(root, ...commands.compiler),
      '--pretty',
      'false',
    );
  }

  // The declarations are checked too: an import that failed in them would silently give `any`.
  it.each(['nodenext', 'preserve'])('type-checks with module: %s', async (module) => {
    expect(await typeCheck(plugin, { module, types: ['node'] })).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  it.each([
    ['a misspelt option', 'options.sign', 'options.sing', "Property 'sing' does not exist"],
    ['an option of the wrong type', 'z.number()', 'z.string()', "'string' is not assignable"],
    ['a broken contract', 'neighbour:', 'neighbor:', "'neighbour' is missing"],
    ['a service out of its reach', 'kind:', "needs: ['field'], kind:", 'typed.ts(4,11): error'],
  ])('does not compile with %s', async (_, right, wrong, complaint) => {
    const { status, stdout } = await typeCheck(plugin.replace(right, wrong), {
      skipLibCheck: true,
    });
    expect(status).not.toBe(0);
    expect(stdout).toContain(complaint);
  });
});
