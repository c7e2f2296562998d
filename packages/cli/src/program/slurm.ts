import { Threads } from '@paraxial/runtime/threads';
import { Option, type Command } from 'commander';
import { appendTo, parseWorkers } from '../arguments.ts';
import type { Running } from '../commands/run.ts';
import { jsonCommand, type Product } from './product.ts';

export function addSlurmOptions(run: Command): void {
  run
    .addOption(
      new Option('--executor <name>', 'where units are computed')
        .choices(['threads', 'slurm'])
        .default('threads'),
    )
    .optionsGroup('With --executor slurm, where --workers and --memory are for each task:')
    .option('--partition <name>', 'passed to sbatch')
    .option('--account <name>', 'passed to sbatch')
    .option('--time <limit>', 'for each task, passed to sbatch')
    .option('--tasks <count>', 'the most tasks in the array', parseWorkers)
    .option(
      '--sbatch <option>',
      'any other, such as --sbatch=--qos=long; may be repeated',
      appendTo,
    )
    .option('--detach', 'submit, and do not wait');
}

/** Nothing for a run on threads, which takes none of these. */
export function slurmOptionsOf(run: Command): Running['slurm'] {
  const { executor, partition, account, time, tasks, sbatch, detach } = run.opts();
  const options = { partition, account, time, tasks, sbatch, detach };
  if (executor === 'slurm') return options;
  const [stray] = Object.entries(options).find(([, value]) => value !== undefined) ?? [];
  return stray
    ? run.error(`error: --${stray} is for Slurm. Add --executor slurm, or leave it out.`)
    : undefined;
}

/** The commands that follow up a run on Slurm, and the one that its jobs run. */
export function addSlurm(program: Command, product: Product): void {
  const folder = ['[folder]', 'that of its outputs', '.'] as const;
  jsonCommand(program, 'status', 'tell how a run on Slurm stands')
    .argument(...folder)
    .action((path, { json }) => product.commands().status(path, json));
  program
    .command('cancel')
    .description('end a run on Slurm, and keep its finished work')
    .argument(...folder)
    .action((path) => product.commands().cancel(path));
  program
    .command('slurm-job', { hidden: true })
    .argument('<words...>')
    .action((words) => product.commands().slurmJob(words, new Threads(product.workerEntry)));
}
