// CONTRIBUTING.md gives the settings for a long run.
import { createHash } from 'node:crypto';
import { cpSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isInputError } from '@paraxial/core';
import { expect, test } from 'vitest';
import { scratchFolders } from '../support/files.ts';
import { mutateBytes, mutateText, randomSource } from './mutate.ts';
import { targetsIn, type Seed, type Target } from './targets.ts';
import { withTimeLimit } from '../../packages/formats/src/time-limit.ts';

const isLong = process.env.PARAXIAL_FUZZ_CASES !== undefined;
const cases = Number(process.env.PARAXIAL_FUZZ_CASES ?? 40);
const firstSeed = Number(process.env.PARAXIAL_FUZZ_SEED ?? 1);

/** What a file of a few kilobytes may cost in a long run, which has the process to itself. */
const [mostSeconds, mostBytes] = [2, 300e6];

const newFolder = scratchFolders();

/** The path to the first number in a result that is not finite. */
function nonFinite(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : ` = ${value}`;
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, part] of Object.entries(value)) {
    const found = nonFinite(part);
    if (found) return `.${/^\d+$/.test(key) ? 'n' : key}${found}`;
  }
  return undefined;
}

function faultOfError(error: unknown): string | undefined {
  if (!isInputError(error))
    return String((error as Error).stack)
      .split('\n', 3)
      .join(' ');
  const { problem, cure, place, option } = error.details;
  const start = problem.slice(0, 60);
  if (!cure || !(place || option)) return `no place or no cure: ${start}`;
  if (/\bundefined\b|\[object /.test(error.message))
    return `a garbled message: ${problem.replaceAll(/\d+/g, 'n').slice(0, 200)}`;
  if (error.message.length > 13_000) return `an endless message: ${start.slice(0, 20)}`;
  return undefined;
}

async function faultOf(reader: Target['readers'][number], path: string) {
  try {
    const found = nonFinite(await withTimeLimit(60, () => reader(path)));
    return { fault: found && `result${found}`, refused: false };
  } catch (error) {
    return { fault: faultOfError(error), refused: true };
  }
}

/** Gives the path of the first. */
function save(folder: string, files: Seed['files']): string {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return join(folder, Object.keys(files)[0]);
}

function mutated({ files, words }: Seed, random): Seed['files'] {
  const name = random.pick([Object.keys(files)[0], ...Object.keys(files)]);
  const content = files[name];
  const changed = Buffer.isBuffer(content)
    ? mutateBytes(content, random, words)
    : mutateText(Buffer.from(content), random);
  return { ...files, [name]: changed };
}

function costs(): [seconds: number, bytes: number] {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  // Memory that was asked for and never touched is not resident.
  return [(userCPUTime + systemCPUTime) / 1e6, 1024 * maxRSS + process.memoryUsage().arrayBuffers];
}

async function fuzz({ name, seeds, readers }: Target) {
  const folders = seeds.map(() => newFolder());
  for (const [at, { files }] of seeds.entries()) await readers[0](save(folders[at], files));
  const findings = new Map<string, string>();
  // Otherwise every target would get the same changes.
  const salt = createHash('sha256').update(name).digest().readInt32LE();
  let refusals = 0;
  for (let seed = firstSeed; seed < firstSeed + cases; seed++) {
    const [random, folder] = [randomSource(seed + salt), folders[seed % seeds.length]];
    const path = save(folder, mutated(seeds[seed % seeds.length], random));
    const before = isLong ? costs() : undefined;
    const faults = [];
    for (const reader of readers) {
      const { fault, refused } = await faultOf(reader, path);
      faults.push(fault);
      if (refused && reader === readers[0]) refusals++;
    }
    const [seconds, bytes] = before ? costs().map((cost, at) => cost - before[at]) : [0, 0];
    if (seconds > mostSeconds) faults.push(`${seconds.toFixed(1)} s`);
    if (bytes > mostBytes) faults.push(`${(bytes / 1e6).toFixed(0)} MB`);
    for (const fault of faults.filter((each) => each && !findings.has(each))) {
      const kept = join(tmpdir(), 'paraxial-findings', `${name.replaceAll(/\W+/g, '-')}-${seed}`);
      cpSync(folder, kept, { recursive: true });
      findings.set(fault, `${fault} (${kept})`);
    }
  }
  if (isLong)
    console.log(`${name}: ${cases} cases, ${refusals} refused, ${findings.size} findings`);
  return { findings: [...findings.values()], refusals };
}

const targets = await targetsIn(newFolder());

test.each(targets.map((target) => [target.name, target] as const))(
  'a changed file of %s gives a result or a clear refusal',
  async (_, target) => {
    const { findings, refusals } = await fuzz(target);
    expect(findings.join('\n')).toBe('');
    // Changes that were all refused, or never, would have tried only half of the reader.
    expect(cases < 40 || (refusals > 0 && refusals < cases)).toBe(true);
  },
  isLong ? 0 : undefined,
);
