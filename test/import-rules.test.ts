import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { commands } from '../tools/commands.js';

const root = fileURLToPath(new URL('..', import.meta.url));

const inPackage = (name, ending = '.ts') => [`packages/${name}/src`, ending];
const inPlugin = (ending = '.ts') => ['plugins/boundaries/sponge/src', ending];
const importing = (place, ...names) =>
  names.map((name) => [place, `import { thing } from '${name}'; export const used = [thing];`]);

// Written out apart from the linter's own table, so that a slip in either shows.
const layers = {
  simd: [],
  core: [],
  numerics: ['core', 'simd'],
  formats: ['core'],
  plot: ['core'],
  report: ['core', 'plot'],
  runtime: ['core', 'simd', 'numerics', 'formats', 'plot', 'report'],
  importers: ['core', 'formats'],
  cli: ['runtime', 'core', 'formats', 'testing'],
  testing: ['core', 'simd', 'numerics', 'runtime'],
};
const packages = [...Object.keys(layers), 'distribution', 'sponge'];
const pairs = (wanted) =>
  Object.entries(layers).flatMap(([name, uses]) =>
    packages
      .filter((other) => other !== name && uses.includes(other) === wanted)
      .flatMap((other) => importing(inPackage(name), `@paraxial/${other}`)),
  );

const everyForm = (name) =>
  [
    `import '${name}';`,
    `import type { Thing } from '${name}'; export type Used = Thing[];`,
    `export * from '${name}';`,
    `export * as all from '${name}';`,
    `export { thing } from '${name}';`,
    `export type { Thing } from '${name}';`,
    `export type Used = import('${name}').Thing;`,
    `export const load = () => import('${name}');`,
    `export const load = () => import(\`${name}\`);`,
    `export const loaded = require('${name}');`,
    `import loaded = require('${name}'); export const used = [loaded];`,
  ].map((code) => [inPlugin(), code]);
const computed = 'export const load = (name: string) => import(name);';

const forbidden = [
  ...pairs(false),
  ...everyForm('@paraxial/core'),
  ...importing(inPackage('core'), 'node:fs', 'node:fs/promises', 'fs'),
  [inPackage('core'), "import { type Real } from '@paraxial/simd'; export type Used = Real[];"],
  [inPackage('core'), "export * from '@paraxial/simd';"],
  ...importing(inPackage('numerics'), '@paraxial/runtime/worker', 'paraxial/plugin'),
  ...importing(inPackage('runtime'), '../../core/src/index.ts', './../../core/src/index.ts'),
  ...importing(inPackage('runtime'), '../../../package.json', './files.fixture.ts'),
  [inPackage('runtime'), "export const load = () => import('@paraxial/sponge');"],
  ...importing(inPackage('distribution'), '../../core/src/index.ts'),
  ...importing(inPackage('unlisted'), '@paraxial/core'),
  ...importing(inPlugin(), 'node:fs', 'zod', 'vitest', 'paraxial', '@paraxial/pml'),
  ...importing(inPlugin(), '../../pml/src/index.ts', '../../sponge-3d/src/index.ts', '/far.ts'),
  [inPlugin(), computed],
  [inPackage('cli'), computed],
  ...importing(inPlugin('.test.ts'), '@paraxial/core', '@paraxial/pml', '../../pml/src/index.ts'),
];

const forTests = ['vitest', 'fast-check', 'node:fs', '@paraxial/testing', '@paraxial/distribution'];
const allowed = [
  ...pairs(true),
  ...everyForm('paraxial/plugin'),
  [inPackage('core'), "import type { Real } from '@paraxial/simd'; export type Used = Real[];"],
  [
    inPackage('importers'),
    "import type { Imported } from '@paraxial/runtime'; export type Used = Imported[];",
  ],
  ...importing(inPackage('core'), 'zod', './axes.ts'),
  ...importing(inPackage('formats'), 'node:fs'),
  ...importing(inPackage('cli'), '@paraxial/runtime/threads'),
  ...importing(inPackage('distribution'), '@paraxial/sponge', '../../../package.json'),
  [inPackage('runtime'), computed],
  ...importing(inPlugin(), './options.ts'),
  ...importing(['plugins/boundaries/sponge/src/deep/deeper', '.ts'], '../../options.ts'),
  ...importing(inPlugin('.test.ts'), ...forTests, 'paraxial/plugin', './files.fixture.ts'),
  ...importing(inPlugin('.fixture.ts'), ...forTests),
  ...importing(inPackage('simd', '.test.ts'), ...forTests, '@paraxial/numerics', 'yaml'),
];

const careless = [
  [inPlugin(), 'const unused = 1; export const used = 2;', 'eslint(no-unused-vars)'],
  [inPlugin(), 'export const loose: any = 1;', 'typescript(no-explicit-any)'],
  [
    inPlugin('.test.ts'),
    "import { it } from 'vitest'; it('a', () => {});",
    'vitest(expect-expect)',
  ],
];

let count = 0;
const files = (cases) =>
  cases.map(([[folder, ending], code, rule]) => ({
    path: `${folder}/case-${count++}${ending}`,
    title: `${folder}/*${ending}: ${code}`,
    code,
    rule,
  }));
const [forbiddenFiles, allowedFiles, carelessFiles] = [forbidden, allowed, careless].map(files);
const allFiles = [...forbiddenFiles, ...allowedFiles, ...carelessFiles];

let status;
let report;
const rulesBrokenBy = (path) =>
  report.diagnostics.filter(({ filename }) => filename === path).map(({ code }) => code);

// The project's own command and settings, once, on a scratch tree laid out like the repository.
beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'paraxial lint '));
  try {
    for (const { path, code } of allFiles) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), code);
    }
    const [linter, ...flags] = commands.lint;
    const result = spawnSync(
      process.execPath,
      [join(root, linter), ...flags, '--config', join(root, '.oxlintrc.json'), '--format=json'],
      { cwd: folder, encoding: 'utf8' },
    );
    if (!result.stdout.startsWith('{')) throw new Error(result.stdout + result.stderr);
    status = result.status;
    report = JSON.parse(result.stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

const titled = (list) => list.map((file) => [file.title, file]);

describe('the linter', () => {
  it('reads every file, and fails', () => {
    expect(report.number_of_files).toBe(allFiles.length);
    expect(status).toBe(1);
  });

  it.each(titled(forbiddenFiles))('rejects %s', (_, { path }) => {
    expect(rulesBrokenBy(path)).toContain('paraxial(imports)');
  });

  it.each(titled(allowedFiles))('accepts %s', (_, { path }) => {
    expect(rulesBrokenBy(path)).toEqual([]);
  });

  it.each(titled(carelessFiles))('also rejects %s', (_, { path, rule }) => {
    expect(rulesBrokenBy(path)).toEqual([rule]);
  });
});
