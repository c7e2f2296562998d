// Jobs of over 4 GiB under a bound of 1 GiB, beside the same jobs at a tenth of the size.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { nodeCount } from '@paraxial/core';
import type { PlanSummary, RunRecord, TimeEstimate } from '@paraxial/runtime';
import { writeCube, writeShots } from './large-inputs.ts';
import { printHead, printRow } from './markdown.ts';
import { timed } from './programs.ts';

const mebibyte = 2 ** 20;

const sum = (values: readonly number[]): number => values.reduce((all, each) => all + each, 0);

/** What a look from outside finds, in bytes. It needs Linux, and a file may vanish while it looks. */
function lookAt(process: number, folder: string): { memory: number; disk: number } {
  const orZero = (measure: () => number): number => {
    try {
      return measure();
    } catch {
      return 0;
    }
  };
  const sizesIn = (within: string, counts: (path: string) => boolean): number =>
    orZero(() =>
      sum(
        readdirSync(within, { recursive: within === folder, encoding: 'utf8' })
          .map((name) => join(within, name))
          .map((path) => orZero(() => (counts(path) ? 512 * statSync(path).blocks : 0))),
      ),
    );
  const status = (): string => readFileSync(`/proc/${process}/status`, 'utf8');
  return {
    memory: orZero(() => 1024 * Number(/VmHWM:\s*(\d+)/.exec(status())![1])),
    disk:
      sizesIn(folder, () => true) +
      sizesIn(`/proc/${process}/fd`, (path) => readlinkSync(path).includes('.scratch')),
  };
}

async function watchRun(
  words: readonly string[],
  folder: string,
): Promise<{ record: RunRecord; seconds: number; memory: number; disk: number }> {
  const started = performance.now();
  const child = spawn(process.execPath, words);
  const peak = { memory: 0, disk: 0 };
  const watch = setInterval(() => {
    const { memory, disk } = lookAt(child.pid!, folder);
    [peak.memory, peak.disk] = [Math.max(peak.memory, memory), Math.max(peak.disk, disk)];
  }, 50);
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  clearInterval(watch);
  if (child.exitCode !== 0) throw new Error(`The run failed: ${stderr}`);
  const record = JSON.parse(stdout) as RunRecord;
  return {
    record,
    seconds: (performance.now() - started) / 1000,
    // The last look may come before the peak.
    memory: Math.max(peak.memory, record.peakMemoryBytes),
    disk: peak.disk || NaN,
  };
}

/** Nodes times frequencies, of all the marches. */
function pointsOf({ grid, window, shots, frequencies }: RunRecord['plan']): number {
  const [levels, ...lateral] = grid!;
  const width = window?.reduce((all, count) => all * count) ?? nodeCount(lateral);
  return levels.count * width * frequencies!.count * (shots?.count ?? 1);
}

const jobs = [
  { name: '3-D post-stack', write: writeCube },
  { name: '2-D prestack', write: writeShots },
];

/** Each job runs once, since it is long. */
export async function benchmark(command: string, scratch: string): Promise<void> {
  printHead(
    'Large jobs under --memory 1G. Each pair is predicted / measured',
    'Job',
    'Input, GiB',
    'Memory, MiB',
    'Disk, MiB',
    'Seconds',
    'ns per point',
    'Growth',
    'Checkpoints, %',
  );
  for (const { name, write } of jobs) {
    let smallest: number | undefined;
    for (const share of [0.1, 1]) {
      const [folder, out] = [join(scratch, 'job'), join(scratch, 'job', 'out')];
      mkdirSync(folder);
      const flags = [write(folder, share), '--memory', '1G', '--out', out, '--json'];
      const { stdout } = timed(process.execPath, [command, 'validate', ...flags], {});
      const plan = JSON.parse(stdout) as PlanSummary & { seconds: TimeEstimate };
      const { record, seconds, memory, disk } = await watchRun([command, 'run', ...flags], out);
      rmSync(folder, { recursive: true });

      const pace = (1e9 * seconds) / pointsOf(record.plan);
      smallest ??= pace;
      const pair = (unit: number, ...both: number[]): string =>
        both.map((value) => (value / unit).toFixed(unit === 1 ? 1 : 0)).join(' / ');
      printRow(
        name,
        sum(record.inputs.map(({ bytes }) => bytes)) / 2 ** 30,
        pair(mebibyte, plan.memoryBytes, memory),
        pair(mebibyte, sum(Object.values(plan.diskBytes)), disk),
        pair(1, plan.seconds.total, seconds),
        pace,
        pace / smallest,
        (100 * record.timings.checkpoints) / record.timings.total,
      );
    }
  }
}
