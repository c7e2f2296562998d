const vitest = ['node_modules/vitest/vitest.mjs', 'run'];
const prettier = ['node_modules/prettier/bin/prettier.cjs'];
// Called by its path, since the `typescript` package, which nx needs, also claims `tsc`.
const compiler = ['node_modules/ts7/bin/tsc'];

/** Each command's arguments to `node`, at the root. The npm scripts and nx's targets share them. */
export const commands = {
  nx: ['node_modules/nx/dist/bin/nx.js'],
  vitest,
  prettier,
  compiler,
  build: ['tools/build.js'],
  'test-all': [...vitest, '--project=packages', '--project=product'],
  lint: ['node_modules/oxlint/bin/oxlint', '--deny-warnings', '--report-unused-disable-directives'],
  'format-check': [...prettier, '--check', '.'],
  // The report's script has the browser's types, and so a project of its own.
  typecheck: [...compiler, '--build', '--force', 'tsconfig.json', 'packages/report'],
};
