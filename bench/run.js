// Bundles the benchmarks, which are TypeScript, as the product is bundled, and runs them.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundle } from '../tools/bundle.js';

const known = [
  'migration',
  'cubes',
  'prestack',
  'schemes',
  'ocean',
  'ocean-3d',
  'inversion',
  'recovery',
  'refusals',
  'large',
  'cluster',
];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' } },
});
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1) {
  throw new Error('--rounds takes a whole number above 0.');
}
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no benchmark ${unknown}. Name ${known.join(' or ')}.`);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of positionals.length > 0 ? positionals : known) {
  const scratch = mkdtempSync(join(tmpdir(), 'paraxial-bench-'));
  try {
    await bundle([`bench/${name}.ts`], scratch);
    writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
    const { benchmark } = await import(pathToFileURL(join(scratch, `${name}.js`)).href);
    console.log();
    await benchmark(resolve('dist/paraxial.js'), scratch, rounds);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
