import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { printHead, printRow } from './markdown.ts';
import { oversize } from './oversize.ts';
import { measured } from './programs.ts';

const badInputStatus = 2;
const [mostSeconds, mostMegabytes] = [2, 300];

/** The cost of the whole command that refuses each input: its least time, and its greatest memory. */
export function benchmark(command: string, scratch: string, rounds: number): void {
  const target = `within ${mostSeconds} s and ${mostMegabytes} MB`;
  printHead('Refusals', 'input', 'seconds', 'peak MB', target);
  for (const { name, prepare } of oversize) {
    const folder = mkdtempSync(join(scratch, 'case-'));
    const words = prepare(folder);
    const runs = Array.from({ length: rounds }, () => measured(command, words, badInputStatus));
    rmSync(folder, { recursive: true });
    const seconds = Math.min(...runs.map((run) => run.seconds));
    const megabytes = Math.max(...runs.map(({ bytes }) => bytes)) / 1e6;
    const isWithin = seconds < mostSeconds && megabytes < mostMegabytes;
    printRow(name, seconds, megabytes, isWithin ? 'yes' : 'no');
  }
}
