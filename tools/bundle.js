import { build } from 'esbuild';

/** Every library goes inside a bundle, which loads several times as fast as the libraries' own files. */
export const bundling = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  // These pick the libraries' ES modules, from which unused code can be dropped.
  mainFields: ['module', 'main'],
  alias: {
    rxjs: './node_modules/rxjs/dist/esm/index.js',
    yaml: './node_modules/yaml/browser/index.js',
  },
  // Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};

/** Libraries in CommonJS ask for Node's own modules with `require`, which an ES module lacks. */
export const requireBanner = {
  js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
};

/** Bundles TypeScript tools as ES modules, each in one piece: Arrow's circular imports break between chunks. */
export function bundle(entryPoints, outdir) {
  return build({
    ...bundling,
    entryPoints,
    outdir,
    format: 'esm',
    banner: requireBanner,
  });
}
