// Only what parses arguments is imported here. The rest is loaded when a command is chosen.
import { claimProcess } from '@paraxial/runtime/threads';
import { Command, CommanderError } from 'commander';
import { addAuthoring } from './program/authoring.ts';
import { addComposing } from './program/composing.ts';
import type { Product } from './program/product.ts';
import { addRunning } from './program/running.ts';
import { addSeeing } from './program/seeing.ts';
import { addSlurm } from './program/slurm.ts';
import { tell } from './text.ts';

const exitStatus = { done: 0, failed: 1, badInput: 2 };

function createProgram(product: Product): Command {
  const program = new Command('paraxial')
    .description('One-way wave equations, composed from plugins in a YAML pipeline.')
    .version(product.version)
    .option('--stack', 'print the stack trace of an error')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  for (const add of [addRunning, addSlurm, addComposing, addSeeing, addAuthoring])
    add(program, product);
  return program;
}

/** Runs the command line on the words after the program's name, and gives the exit status. */
export async function main(words: readonly string[], product: Product): Promise<number> {
  // A reader that has seen enough, as `head` does, is no reason to fail.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  claimProcess();
  const program = createProgram(product);
  try {
    await program.parseAsync(words, { from: 'user' });
    return exitStatus.done;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError)
      return error.exitCode === 0 ? exitStatus.done : exitStatus.badInput;
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    tell(`error: ${message}${program.opts().stack ? `\n${stack}` : ''}`);
    return product.commands().isInputError(error) ? exitStatus.badInput : exitStatus.failed;
  }
}
