// Does what a page of the manual says, block by block.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { lastValueFrom } from 'rxjs';
import { parse, stringify } from 'yaml';
import { installBeside, node, typeErrors } from '../support/beside.ts';
import { paraxial, root } from '../support/product.ts';
import { readPage } from './markdown.ts';
import { needs } from './needs.ts';
import { stepsOf } from './steps.ts';

/** In this thread, where the built library is warm: a command would cost half a second more. */
async function runPipeline(cwd, { pipeline, text, over, within }) {
  const path = join(cwd, pipeline);
  if (over) {
    const given = within ? { [within]: parse(text) } : parse(text);
    writeFileSync(join(cwd, `base-of-${pipeline}`), stringify(over));
    writeFileSync(path, stringify({ extends: `base-of-${pipeline}`, ...given }));
  } else if (text) writeFileSync(path, text);
  const { run } = await import(pathToFileURL(join(root, 'dist/api.js')).href);
  const { results, warnings } = await lastValueFrom(run(path, { workers: 1 }));
  return { path, results, warnings };
}

function runProgram(cwd, file) {
  const script = file.replace(/ts$/, 'js');
  const source = readFileSync(join(cwd, file), 'utf8');
  writeFileSync(join(cwd, script), transformSync(source, { loader: 'ts' }).code);
  return node(cwd, script);
}

async function take(step, cwd) {
  if (step.file) writeFileSync(join(cwd, step.file), step.text);
  if (step.pipeline) return runPipeline(cwd, step);
  if (!step.words && !step.program) return { warnings: [] };
  const { status, stdout, stderr } = await (step.words
    ? paraxial(step.words, { cwd })
    : runProgram(cwd, step.program));
  if (status !== 0) throw new Error(`the status is ${status}.\n${stderr}`);
  return { stdout, warnings: stderr.match(/warning:.*/g) ?? [] };
}

/** Throws at a step that fails or warns, and at a wrong type. Gives the steps with their outcomes. */
export async function followBlocks(blocks, cwd, { files, warns, packageType, ...more } = {}) {
  const steps = stepsOf(blocks, more);
  const sources = steps.map(({ file }) => file).filter((file) => file?.endsWith('ts'));
  if (sources.length > 0) installBeside(cwd, packageType);
  await files?.(cwd);
  const done = [];
  for (const step of steps) {
    const outcome = await take(step, cwd).catch((cause) => {
      throw new Error(`${step.place}: ${cause.message}`, { cause });
    });
    const surprises = outcome.warnings.filter((warning) => !warns?.test(warning));
    if (surprises.length > 0) throw new Error(`${step.place} warns: ${surprises.join('\n')}`);
    done.push({ ...step, ...outcome });
  }
  const complaints = sources.length > 0 ? await typeErrors(cwd, sources) : [];
  if (complaints.length > 0) throw new Error(complaints.join('\n'));
  return { cwd, steps: done };
}

/** Name the page in the call itself: that is how test/docs.test.ts knows not to run it again. */
export async function follow(page, cwd) {
  return followBlocks((await readPage(page)).blocks, cwd, needs[page]);
}
