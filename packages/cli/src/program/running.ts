import type { RunRequest } from '@paraxial/runtime';
import { earlyThreads, Threads } from '@paraxial/runtime/threads';
import type { Command } from 'commander';
import { appendTo, numberWithin, parseSize, parseWorkers } from '../arguments.ts';
import { dialectOption, jsonCommand, type Product } from './product.ts';
import { addSlurmOptions, slurmOptionsOf } from './slurm.ts';

interface PipelineFlags {
  out?: string;
  set?: string[];
  sweep?: string[];
  workers?: number;
  memory?: number;
  check?: boolean;
  dialect?: string;
  scratch?: string;
  checkpoint?: number;
  json?: boolean;
}

function requestFrom(pipeline: string, flags: PipelineFlags): RunRequest {
  const { out, set = [], sweep = [], workers, memory, check, dialect, scratch, checkpoint } = flags;
  const swept = sweep.map((flag) => ({ text: `sweep.${flag}`, place: `--sweep ${flag}` }));
  return {
    pipeline,
    folder: out,
    settings: [...set, ...swept],
    workers,
    memory,
    check,
    dialect,
    scratch,
    checkpoint,
  };
}

async function startRun(
  pipeline: string,
  flags: PipelineFlags,
  command: Command,
  product: Product,
): Promise<void> {
  const slurm = slurmOptionsOf(command);
  const threads = new Threads(product.workerEntry);
  if (!slurm) threads.take(earlyThreads({ pipeline, ...flags }));
  await product.commands().run(requestFrom(pipeline, flags), flags.json ?? false, threads, slurm);
}

/** The commands that take a pipeline. */
export function addRunning(program: Command, product: Product): void {
  const pipelineCommand = (name: string, description: string): Command =>
    jsonCommand(program, name, description)
      .argument(
        '<pipeline>',
        'a YAML or JSON file, a ram.in or ramgeo.in, or an Acoustics Toolbox .env',
      )
      .addOption(dialectOption())
      .option('--set <key=value>', 'replace a stage or an option; may be repeated', appendTo)
      .option(
        '--workers <count>',
        'threads to compute on (default: one for each core)',
        parseWorkers,
      )
      .option(
        '--memory <size>',
        'the most memory to use, such as 4G; the rest goes to disk (default: 80% of all)',
        parseSize,
      );
  const runningCommand = (name: string, description: string): Command =>
    pipelineCommand(name, description)
      .option('--out <folder>', 'where outputs go (default: beside the pipeline)')
      .option(
        '--sweep <key=[a,b]>',
        'a run for each value, in its own folder; may be repeated',
        appendTo,
      )
      .option(
        '--scratch <folder>',
        'where what is too large for memory goes (default: with the outputs)',
      )
      .option('--check', 'in the ocean, run again on a finer grid and report the difference');

  const run = runningCommand('run', 'run a pipeline, or go on with it, and write its outputs')
    .option(
      '--checkpoint <seconds>',
      'time between checkpoints (default: what costs 2% of the run)',
      numberWithin(0, 1e9),
    )
    .action((pipeline, flags, command) => startRun(pipeline, flags, command, product));
  addSlurmOptions(run);
  runningCommand('validate', 'check a pipeline and its data, and print the plan').action(
    (pipeline, flags) => product.commands().validate(requestFrom(pipeline, flags), flags.json),
  );
  pipelineCommand('gradient', "check an inversion's adjoint gradient against differences").action(
    (pipeline, flags) =>
      product
        .commands()
        .gradient(
          requestFrom(pipeline, flags),
          flags.json ?? false,
          new Threads(product.workerEntry),
        ),
  );
}
