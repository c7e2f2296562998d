import { build } from 'esbuild';

/**
 * Bundles entry points with every library inside, which loads several times as fast as importing
 * the libraries' own files. Entries share chunks, so each class exists once in a thread.
 */
export function bundle(entryPoints, outdir) {
  return build({
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    chunkNames: 'chunks/[name]-[hash]',
    // These pick the libraries' ES modules, from which unused code can be dropped.
    mainFields: ['module', 'main'],
    alias: {
      rxjs: './node_modules/rxjs/dist/esm/index.js',
      yaml: './node_modules/yaml/browser/index.js',
    },
    // Every thread parses this text before it can work. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: 'none',
    // Libraries in CommonJS ask for Node's own modules with `require`.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    metafile: true,
    logLevel: 'warning',
  });
}
