import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { RunRecord } from '@paraxial/runtime';
import { shape, type Section } from './sections.ts';

export function timed(
  program: string,
  words: string[],
  options: SpawnSyncOptions,
  expectedStatus: number = 0,
): { seconds: number; stdout: string; stderr: string } {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, words, options);
  if (status !== expectedStatus)
    throw new Error(`${program} failed: ${error?.message ?? String(stderr)}`);
  return {
    seconds: (performance.now() - started) / 1000,
    stdout: String(stdout),
    stderr: String(stderr),
  };
}

export function runOurs(
  command: string,
  pipeline: string,
  flags: string[],
): { seconds: number; record: RunRecord } {
  const { seconds, stdout } = timed(
    process.execPath,
    [command, 'run', pipeline, '--json', ...flags],
    {},
  );
  return { seconds, record: JSON.parse(stdout) as RunRecord };
}

/** The time of a whole command, and its peak resident memory. */
export function measured(
  command: string,
  words: string[],
  expectedStatus?: number,
): { seconds: number; bytes: number } {
  // Linux's maxRSS starts from that of the parent, which may be the larger. VmHWM starts afresh.
  const kilobytes =
    process.platform === 'linux'
      ? "/VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status','utf8'))[1]"
      : 'process.resourceUsage().maxRSS';
  const report = `data:text/javascript,import{readFileSync}from'node:fs';process.on('exit',()=>console.error(${kilobytes}))`;
  const all = ['--import', report, command, ...words];
  const { seconds, stderr } = timed(process.execPath, all, {}, expectedStatus);
  return { seconds, bytes: 1024 * Number(stderr.trim().split('\n').at(-1)) };
}

/** The peak resident memory of a whole run, in bytes. */
export function peakMemory(command: string, pipeline: string, flags: string[] = []): number {
  return measured(command, ['run', pipeline, ...flags]).bytes;
}

/** The folder that holds Seismic Unix's programs, if the setting names one. */
export function findSeismicUnix(): string | undefined {
  const folder = process.env.PARAXIAL_SEISMIC_UNIX;
  if (!folder) return undefined;
  const missing = ['sumigfd', 'sumigsplit', 'sumigffd', 'sumigpspi'].find(
    (name) => !existsSync(join(folder, name)),
  );
  if (missing) throw new Error(`PARAXIAL_SEISMIC_UNIX is ${folder}, which holds no ${missing}.`);
  return folder;
}

/** Seconds for a whole run of a program such as `sumigfd dip=80`. */
export function runSeismicUnix(folder: string, program: string, section: Section): number {
  const [name, ...words] = program.split(' ');
  const grid = [`nz=${shape.depths}`, `dz=${shape.step}`, `dx=${shape.step}`, 'vfile=mid-step.f32'];
  const files = [
    openSync(join(section.folder, 'section.su'), 'r'),
    openSync(join(section.folder, 'image.su'), 'w'),
  ];
  try {
    return timed(join(folder, name), [...grid, ...words], {
      cwd: section.folder,
      stdio: [...files, 'pipe'],
    }).seconds;
  } finally {
    files.forEach((file) => closeSync(file));
  }
}
