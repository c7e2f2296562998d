// The oxlint plugin that keeps imports running one way: cli → runtime → core ← plugins.
import { isBuiltin } from 'node:module';
import { posix, relative } from 'node:path';

/**
 * The packages that each one may import. `types` may be imported only with `import type`.
 * All may use libraries, and Node's own modules unless `node` is false.
 */
const layers = {
  simd: { uses: [] },
  core: { uses: [], types: ['simd'], node: false },
  numerics: { uses: ['core', 'simd'] },
  formats: { uses: ['core'] },
  plot: { uses: ['core'] },
  report: { uses: ['core', 'plot'] },
  runtime: { uses: ['core', 'simd', 'numerics', 'formats', 'plot', 'report'] },
  importers: { uses: ['core', 'formats'], types: ['runtime'] },
  cli: { uses: ['runtime', 'core', 'formats', 'testing'] },
  testing: { uses: ['core', 'simd', 'numerics', 'runtime'] },
};

const pluginEntry = 'paraxial/plugin';
const pluginTestsUse = ['vitest', 'fast-check', '@paraxial/testing', '@paraxial/distribution'];

const isPath = (specifier) => /^(\.\.?(\/|$)|\/|file:)/.test(specifier);
const nameOf = (specifier) => /^(@[^/]+\/)?[^/]*/.exec(specifier)[0];

function pathProblem({ path, folder }, specifier) {
  const target = specifier.startsWith('.') ? posix.join(posix.dirname(path), specifier) : '';
  if (`${target}/`.startsWith(`${folder}/`)) return undefined;
  if (folder === 'packages/distribution' && target === 'package.json') return undefined;
  return `it lies outside ${folder}. Import another package by its name.`;
}

function pluginProblem({ isTest }, specifier) {
  if (specifier === pluginEntry) return undefined;
  if (!isTest) {
    return `a plugin imports only "${pluginEntry}" and its own files. Put shared code in numerics.`;
  }
  if (isBuiltin(specifier) || pluginTestsUse.includes(nameOf(specifier))) return undefined;
  return `a plugin's tests may add only Node's modules and ${pluginTestsUse.join(', ')}.`;
}

function packageProblem({ folder }, specifier, typesOnly) {
  const name = posix.basename(folder);
  if (name === 'distribution') return undefined;
  if (!Object.hasOwn(layers, name)) {
    return `${name} has no place among the layers. Give it one in tools/import-rules.js.`;
  }
  const { uses, types = [], node = true } = layers[name];
  if (isBuiltin(specifier)) {
    return node ? undefined : `${name} uses none of Node's modules. Do this in runtime or formats.`;
  }
  if (nameOf(specifier) === 'paraxial') {
    return 'the shipped entries are for plugins. Import the package that defines it.';
  }
  const other = /^@paraxial\/([^/]+)/.exec(specifier)?.[1];
  if (other === undefined || uses.includes(other)) return undefined;
  if (types.includes(other)) {
    return typesOnly ? undefined : `${name} takes only types from ${other}. Write "import type".`;
  }
  return `${name} may import ${uses.join(', ') || 'no other package'}. Have the caller pass it in.`;
}

/** Why the file may not make this import, if it may not. A computed specifier is undefined. */
function problemOf(file, specifier, typesOnly) {
  const isPlugin = file.folder.startsWith('plugins/');
  if (file.isTest && !isPlugin) return undefined;
  if (specifier === undefined) {
    // The runtime loads the plugins that a user's pipeline lists.
    if (file.folder === 'packages/runtime') return undefined;
    // The loader imports them on its behalf.
    if (file.path === 'packages/distribution/src/load.ts') return undefined;
    return 'the linter cannot check it. Write the name out.';
  }
  if (isPath(specifier)) {
    // Otherwise source could reach anything through a fixture.
    if (!file.isTest && /\.(test|fixture)(\.[jt]s)?$/.test(specifier)) {
      return 'it belongs to the tests. Move what you need into a source file.';
    }
    return pathProblem(file, specifier);
  }
  return isPlugin ? pluginProblem(file, specifier) : packageProblem(file, specifier, typesOnly);
}

function textOf(source) {
  if (source.type === 'TemplateLiteral' && source.expressions.length === 0) {
    return source.quasis[0].value.cooked;
  }
  return typeof source.value === 'string' ? source.value : undefined;
}

function create(context) {
  const path = relative(context.cwd, context.filename).replaceAll('\\', '/');
  const folder = /^(packages|plugins\/[^/]+)\/[^/]+(?=\/)/.exec(path)?.[0];
  if (folder === undefined) return {};
  const file = { path, folder, isTest: /\.(test|fixture)\.ts$/.test(path) };

  function check(source, typesOnly) {
    if (!source) return;
    const specifier = textOf(source);
    const problem = problemOf(file, specifier, typesOnly);
    if (problem === undefined) return;
    const what = specifier === undefined ? 'a computed name' : `"${specifier}"`;
    context.report({ node: source, message: `Do not import ${what}: ${problem}` });
  }

  return {
    // `import { type A }` still loads the module, so only `import type` counts as types alone.
    ImportDeclaration: (node) => check(node.source, node.importKind === 'type'),
    ExportNamedDeclaration: (node) => check(node.source, node.exportKind === 'type'),
    ExportAllDeclaration: (node) => check(node.source, node.exportKind === 'type'),
    ImportExpression: (node) => check(node.source, false),
    TSImportType: (node) => check(node.source, true),
    TSExternalModuleReference: (node) => check(node.expression, false),
    'CallExpression[callee.name="require"]': (node) => check(node.arguments[0], false),
  };
}

export default { meta: { name: 'paraxial' }, rules: { imports: { create } } };
