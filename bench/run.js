// Bundles the benchmarks, which are TypeScript, as the product is bundled, and runs them.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle } from '../tools/bundle.js';

const scratch = mkdtempSync(join(tmpdir(), 'paraxial-bench-'));
try {
  await bundle(['bench/migration.ts'], scratch);
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  const { benchmark } = await import(pathToFileURL(join(scratch, 'migration.js')).href);
  await benchmark(resolve('dist/paraxial.js'), scratch, process.argv.slice(2));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
