import { join } from 'node:path';
import type { RunRecord } from '@paraxial/runtime';
import { lossError, readLossLine, type LossLine } from './loss-lines.ts';
import { printHead, printRow } from './markdown.ts';
import { runOurs } from './programs.ts';
import { RamRefusal, readRamInput, runRam, type RamInput } from './ram.ts';
import { medians } from './rounds.ts';

export interface Comparison {
  /** Our command, and RAM's program if it was found. */
  readonly command: string;
  readonly ram: string | undefined;
  /** The folder of reference cases. */
  readonly cases: string;
  readonly scratch: string;
  readonly rounds: number;
}

const timingCase = 'munk-200hz';

/** Each case's reference, whose second column is the loss at the receiver of its `ram.in`. */
const references = {
  pekeris: 'tl.csv',
  munk: 'tl.csv',
  'asa-wedge': 'two_way_tl.csv',
  'ram-manual': 'tl.csv',
  ridge: 'tl.csv',
};
const tolerances = [1, 0.3, 0.1, 0.03];
const divisors = [1, 2, 4];
const mostRamSeconds = 20;

const inputOf = ({ cases }: Comparison, name: string): string => join(cases, name, 'ram.in');

function runCase(
  comparison: Comparison,
  name: string,
  flags: string[],
): { seconds: number; record: RunRecord; line: LossLine } {
  const out = join(comparison.scratch, 'ours');
  const run = runOurs(comparison.command, inputOf(comparison, name), ['--out', out, ...flags]);
  return { ...run, line: readLossLine(join(out, 'tl.line')) };
}

/** [seconds, mean dB, 95th percentile dB] of RAM, none of them a number if it was not found. */
function scoreRam({ ram, scratch }: Comparison, input: RamInput, reference: LossLine): number[] {
  if (!ram) return [NaN, NaN, NaN];
  const { seconds, line } = runRam(ram, input, scratch);
  return [seconds, ...lossError(line, input.rangeStep, reference)];
}

/** Gives RAM's seconds for a point, by which its longer runs can be foreseen. */
export function equalGrid(comparison: Comparison): number {
  const { ram, scratch, rounds } = comparison;
  const input = readRamInput(inputOf(comparison, timingCase));
  const settings = (['depthStep', 'rangeStep', 'terms'] as const).flatMap((option) => [
    '--set',
    `propagator.${option}=${input[option]}`,
  ]);
  const [points, ours, theirs] = medians(rounds, () => {
    const { plan, timings } = runCase(comparison, timingCase, [
      ...settings,
      '--workers',
      '1',
    ]).record;
    const { depthNodes, rangeSteps, terms } = plan.mesh!;
    const their = ram ? runRam(ram, input, scratch).seconds : NaN;
    return [depthNodes * rangeSteps * terms!, timings.march, their];
  });
  const [our, their] = [ours / points, theirs / input.points];
  printHead(
    `An equal grid on one thread: ${timingCase}`,
    'Program',
    'Million points',
    'Seconds',
    'ns per point',
    'Times as fast',
  );
  printRow('paraxial, the march', points / 1e6, ours, 1e9 * our, their / our);
  printRow('RAM', input.points / 1e6, theirs, 1e9 * their, '');
  return their;
}

export function wholeCommand(comparison: Comparison): void {
  const input = readRamInput(inputOf(comparison, timingCase));
  const fine = runCase(comparison, timingCase, ['--set', 'propagator.tolerance=0.003', '--check']);
  const reference = fine.line.filter(([range]) => range >= 1000);
  const [ours, mean, percentile, ...theirs] = medians(comparison.rounds, () => {
    const { seconds, line } = runCase(comparison, timingCase, []);
    const error = lossError(line, input.rangeStep, reference);
    return [seconds, ...error, ...scoreRam(comparison, input, reference)];
  });
  printHead(
    `The whole command: ${timingCase}`,
    'Program',
    'Seconds',
    'Mean dB',
    '95th percentile dB',
    'Times as fast',
  );
  printRow('paraxial', ours, mean, percentile, theirs[0] / ours);
  printRow('RAM', ...theirs, '');
  const moved = fine.record.check?.differences.find(({ result }) => result === 'line');
  if (!moved || !('meanDecibels' in moved)) throw new Error('--check did not measure the line.');
  console.log(
    '\nErrors are from 1 km on, against paraxial at a tolerance of 0.003 dB. Under `--check` the ' +
      `whole of that line moves by ${moved.meanDecibels.toPrecision(2)} dB (mean) and ` +
      `${moved.percentile95Decibels.toPrecision(2)} dB (95th percentile).`,
  );
}

export function errorAgainstTime(comparison: Comparison, ramSecondsPerPoint: number): void {
  printHead(
    'Error against time',
    'Case',
    'Program',
    'Setting',
    'Command, s',
    'March, s',
    'Mean dB',
    '95th percentile dB',
  );
  for (const [name, file] of Object.entries(references)) {
    const reference = readLossLine(join(comparison.cases, name, file));
    const inputs = divisors.map((divisor) => readRamInput(inputOf(comparison, name), divisor));
    const excuses = inputs.map(({ points }): string | undefined =>
      points * ramSecondsPerPoint > mostRamSeconds
        ? `Over ${mostRamSeconds} s: not run.`
        : undefined,
    );
    const tryRam = (input: RamInput, row: number): number[] => {
      try {
        if (!excuses[row]) return scoreRam(comparison, input, reference);
      } catch (error) {
        if (!(error instanceof RamRefusal)) throw error;
        excuses[row] = `Stopped: ${error.message}`;
      }
      return [NaN, NaN, NaN];
    };
    const figures = medians(comparison.rounds, () => [
      ...tolerances.flatMap((tolerance) => {
        const flags = ['--set', `propagator.tolerance=${tolerance}`];
        const { seconds, record, line } = runCase(comparison, name, flags);
        return [seconds, record.timings.march, ...lossError(line, inputs[0].rangeStep, reference)];
      }),
      ...inputs.flatMap(tryRam),
    ]);
    for (const tolerance of tolerances) {
      printRow(name, 'paraxial', `tolerance ${tolerance}`, ...figures.splice(0, 4));
    }
    for (const [row, input] of comparison.ram ? inputs.entries() : []) {
      const [seconds, ...error] = figures.splice(0, 3);
      const setting = `dr ${input.rangeStep}, dz ${input.depthStep}`;
      printRow(name, 'RAM', setting, excuses[row] ?? seconds, '', ...error);
    }
  }
  if (comparison.ram) {
    console.log('\nRAM computes in single precision, so rounding may spoil its finer grids.');
  }
}
