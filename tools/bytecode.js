// Writes the bytecode of the library in a folder. The engine compiles a function when it is first
// called, so a few examples are run first.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const examples = ['impulse-response/pipeline.yaml', 'pekeris/pipeline.yaml', 'ram-file/ram.in'];

const [folder, target] = process.argv.slice(2);
const urlOf = (name) => pathToFileURL(resolve(folder, name)).href;
const out = mkdtempSync(join(tmpdir(), 'paraxial-build-'));
try {
  for (const example of examples) {
    process.argv = ['', '', 'run', join('pipelines', example), '--out', out, '--workers', '1'];
    await import(`${urlOf('paraxial.js')}?${example}`);
  }
} finally {
  rmSync(out, { recursive: true, force: true });
}
writeFileSync(target, (await import(urlOf('load.js'))).bytecode());
// An example that fails is the tests' business, and costs only speed here.
process.exitCode = 0;
