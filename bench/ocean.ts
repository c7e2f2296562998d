import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { equalGrid, errorAgainstTime, wholeCommand } from './beside-ram.ts';
import { printHead, printRow } from './markdown.ts';
import { peakMemory, runOurs } from './programs.ts';
import { findRam } from './ram.ts';
import { medians } from './rounds.ts';

/** One line of 1000 losses over a seabed that slopes all the way. `range` is in metres. */
function writeSlope(path: string, range: number, frequency: number | object): string {
  const pipeline = {
    environment: {
      use: 'ocean',
      range,
      bathymetry: [
        [0, 200],
        [range, 300],
      ],
      water: { speed: 1500 },
      halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 },
    },
    starter: { use: 'self-starter', depth: 50, frequency },
    propagator: 'split-step-pade',
    imager: { use: 'transmission-loss', depth: 50, rangeStep: range / 1000 },
    output: 'tl.npy',
  };
  writeFileSync(path, JSON.stringify(pipeline));
  return path;
}

function manyFrequencies(command: string, scratch: string, rounds: number): void {
  const pipeline = writeSlope(join(scratch, 'band.json'), 10_000, { from: 102, to: 300, step: 2 });
  const counts = [1, availableParallelism()];
  const shares: string[] = [];
  const seconds = medians(rounds, () =>
    counts.flatMap((workers, row) => {
      const run = runOurs(command, pipeline, ['--workers', String(workers)]);
      shares[row] = run.record.unitsByWorker.join(', ');
      return [run.seconds, run.record.timings.march];
    }),
  );
  printHead(
    '100 frequencies from 102 to 300 Hz, down a slope of 10 km',
    'Workers',
    'Command, s',
    'March, s',
    'March, times as fast',
    'Units by worker, in the last run',
  );
  counts.forEach((workers, row) => {
    const [whole, march] = seconds.slice(2 * row);
    printRow(String(workers), whole, march, seconds[1] / march, shares[row]);
  });
}

function memoryAgainstRange(command: string, scratch: string, rounds: number): void {
  const ranges = [100_000, 1_000_000];
  const pipelines = ranges.map((range) => writeSlope(join(scratch, `${range}.json`), range, 200));
  const bytes = medians(rounds, () => pipelines.map((pipeline) => peakMemory(command, pipeline)));
  printHead('One line of 1000 losses at 200 Hz', 'Range, km', 'Range steps', 'Peak memory, MB');
  ranges.forEach((range, row) => {
    const { mesh } = runOurs(command, pipelines[row], []).record.plan;
    printRow(range / 1000, String(mesh!.rangeSteps), bytes[row] / 1e6);
  });
}

export function benchmark(command: string, scratch: string, rounds: number): void {
  const [data, ram] = [process.env.PARAXIAL_REFERENCE_DATA, findRam()];
  console.log(`Medians of ${rounds} runs in the ocean.`);
  if (!ram) console.log('RAM was not found. Set PARAXIAL_RAM to its program to compare with it.');
  if (data) {
    const comparison = { command, ram, cases: join(data, 'cases'), scratch, rounds };
    const ramSecondsPerPoint = equalGrid(comparison);
    wholeCommand(comparison);
    errorAgainstTime(comparison, ramSecondsPerPoint);
  } else {
    console.log('Set PARAXIAL_REFERENCE_DATA for the tables that need the reference cases.');
  }
  manyFrequencies(command, scratch, rounds);
  memoryAgainstRange(command, scratch, rounds);
}
