// Tells nx the targets: those of the whole repository, and `test` for each package that has tests.
import { commands } from './commands.js';

function target(parameters, inputs, settings = {}) {
  return { command: ['node', ...parameters].join(' '), cache: true, inputs, ...settings };
}

function rootProject() {
  const built = { dependsOn: ['build'] };
  const targets = {
    build: target(commands.build, ['everything'], { outputs: ['{workspaceRoot}/dist'] }),
    test: target([...commands.vitest, '--project=product'], ['everything'], built),
    // One process for all tests is far quicker than one for each package.
    'test-all': target(commands['test-all'], ['everything'], built),
    lint: target(commands.lint, ['everything']),
    'format-check': target(commands['format-check'], ['everything']),
    typecheck: target(commands.typecheck, ['everything']),
  };
  return { name: 'paraxial', targets };
}

function packageProject(folder) {
  // The closing slash keeps `split-step-pade` from also selecting `split-step-pade-3d`.
  const parameters = [...commands.vitest, '--project=packages', `${folder}/`];
  return { targets: { test: target(parameters, ['default', '^default', 'settings']) } };
}

function projectsOf(file) {
  if (file === 'package.json') return { '.': rootProject() };
  const [folder] = /^(packages|plugins\/[^/]+)\/[^/]+/.exec(file);
  return { [folder]: packageProject(folder) };
}

export const createNodesV2 = [
  '{package.json,packages/*/**/*.test.ts,plugins/*/*/**/*.test.ts}',
  (files) => files.map((file) => [file, { projects: projectsOf(file) }]),
];
