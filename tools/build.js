// Builds dist/: the bundles, the font of pictures, type declarations and the licences of what is
// bundled.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { writeDeclarations } from './declarations.js';
import { writeLibrary } from './library.js';
import { writeLicences } from './licences.js';
import { writePipelineTypes } from './pipeline-types.js';
import { root } from './programs.js';
import { writeReportAssets } from './report-assets.js';
import { writeSchema } from './schema.js';

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

/** File by file, so that a run under way does not find dist/ gone. */
function publish(staging) {
  const files = filesIn(staging);
  for (const file of files) {
    mkdirSync(dirname(join('dist', file)), { recursive: true });
    renameSync(join(staging, file), join('dist', file));
  }
  for (const file of filesIn('dist')) {
    if (!files.includes(file)) rmSync(join('dist', file), { force: true });
  }
}

process.chdir(root);
// A build that fails leaves the last good dist/ in place.
const staging = mkdtempSync('.build-');
process.on('exit', () => rmSync(staging, { recursive: true, force: true }));

const bundled = await writeLibrary(staging);
bundled.push(...(await writeReportAssets(join(staging, 'assets'))));
cpSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', join(staging, 'assets/DejaVuSans.ttf'));
cpSync('templates', join(staging, 'assets/templates'), { recursive: true });
writeSchema(staging);
writeLicences(bundled, join(staging, 'THIRD-PARTY-LICENCES.txt'));
writeDeclarations(join(staging, 'types'));
writePipelineTypes(staging);
publish(staging);
