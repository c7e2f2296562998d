// Builds dist/: the bundles, the assets of pictures, type declarations and the licences of what is bundled.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function writeDeclarations() {
  const compiler = 'node_modules/ts7/bin/tsc';
  execFileSync(process.execPath, [compiler, '-p', 'packages/distribution'], {
    stdio: ['ignore', 2, 2],
  });
  // The workspace's packages are not published, so their names become relative paths.
  for (const name of readdirSync('dist/types', { recursive: true })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join('dist/types', name);
    const root = relative(dirname(file), 'dist/types').replaceAll('\\', '/');
    const text = readFileSync(file, 'utf8')
      .replaceAll(/(['"])@paraxial\/([\w-]+)\1/g, `'${root}/$2/src/index.js'`)
      .replaceAll(/(['"])(\.[^'"]*)\.ts\1/g, "'$2.js'");
    writeFileSync(file, text);
  }
}

function writeLicences(bundledFiles) {
  const folders = bundledFiles.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  const notices = [...new Set([...folders.filter(Boolean), 'node_modules/dejavu-fonts-ttf'])].map(
    (folder) => {
      const { name, version, license } = JSON.parse(
        readFileSync(join(folder, 'package.json'), 'utf8'),
      );
      const texts = readdirSync(folder)
        .filter((file) => /^(licen[cs]e|notice)/i.test(file))
        .map((file) => readFileSync(join(folder, file), 'utf8'));
      return [`${name} ${version} (${license})`, ...texts].join('\n\n');
    },
  );
  writeFileSync('dist/THIRD-PARTY-LICENCES.txt', notices.sort().join(`\n${'='.repeat(78)}\n`));
}

rmSync('dist', { recursive: true, force: true });
const entries = ['paraxial', 'worker', 'plugin'].map(
  (name) => `packages/distribution/src/${name}.ts`,
);
const { metafile } = await bundle(entries, 'dist');
cpSync('node_modules/@resvg/resvg-wasm/index_bg.wasm', 'dist/assets/resvg.wasm');
cpSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', 'dist/assets/DejaVuSans.ttf');
writeLicences(Object.keys(metafile.inputs));
writeDeclarations();
