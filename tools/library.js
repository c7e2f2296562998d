// Makes the one script that holds the product, its bytecode, and the small modules that load it.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { bundling, requireBanner } from './bundle.js';

const source = (name) => `packages/distribution/src/${name}.ts`;

const hdf5 = 'node_modules/h5wasm/dist/node';

/** h5wasm is 4 MB that only a NetCDF-4 file needs, so it ships beside the script as it comes. */
const hdf5Apart = {
  name: 'h5wasm apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^h5wasm\/node$/ }, () => ({
      path: './h5wasm/hdf5_hl.js',
      external: true,
    })),
};

/** A script cannot import by itself, so the loader hands it a function that does. */
function asFunction(text) {
  const parts = text.split(/(?<=await\s)import\(/);
  if (parts.length !== 3)
    throw new Error(
      `the library imports ${parts.length - 1} modules, not a user's plugin and h5wasm alone`,
    );
  return `(function(module,require,importModule){"use strict";${parts.join('importModule(')}\n})`;
}

/** The loader reads Latin-1, which is quickest. Only regular expressions hold other letters by now. */
function inAscii(text) {
  return text.replaceAll(
    /[\u0080-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The names that `paraxial/plugin` exports. */
async function pluginNames() {
  const { metafile } = await build({
    entryPoints: [source('plugin')],
    bundle: true,
    packages: 'external',
    format: 'esm',
    write: false,
    metafile: true,
  });
  return Object.values(metafile.outputs)[0].exports;
}

/** Gives the paths of all that was bundled. */
export async function writeLibrary(folder) {
  const { outputFiles, metafile } = await build({
    ...bundling,
    entryPoints: [source('library')],
    format: 'cjs',
    write: false,
    plugins: [hdf5Apart],
  });
  cpSync(hdf5, join(folder, 'h5wasm'), { recursive: true });
  const text = asFunction(inAscii(outputFiles[0].text));
  const name = `library-${createHash('sha256').update(text).digest('hex').slice(0, 12)}`;
  writeFileSync(join(folder, `${name}.cjs`), text);
  const bytecode = join(folder, `${name}.bytecode`);
  writeFileSync(bytecode, '');

  const front = await build({
    ...bundling,
    banner: requireBanner,
    entryPoints: ['paraxial', 'api', 'worker', 'load'].map(source),
    outdir: folder,
    external: ['apache-arrow'],
    format: 'esm',
    define: { libraryName: JSON.stringify(name) },
    plugins: [
      {
        name: 'one loader',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\/load\.ts$/ }, () => ({ path: './load.js', external: true })),
      },
    ],
  });
  writeFileSync(
    join(folder, 'plugin.js'),
    `import { library } from './load.js';\n\n` +
      `export const { ${(await pluginNames()).join(', ')} } =\n` +
      `  await library().pluginApi();\n`,
  );
  execFileSync(process.execPath, ['tools/bytecode.js', folder, bytecode], { stdio: 'ignore' });
  return [...Object.keys({ ...metafile.inputs, ...front.metafile.inputs }), hdf5];
}
