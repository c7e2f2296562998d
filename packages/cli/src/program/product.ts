import { Option, type Command } from 'commander';
import type { Commands } from '../commands/index.ts';

/** What the command line needs before the rest of the product is loaded. */
export interface Product {
  readonly version: string;
  readonly workerEntry: URL;
  commands(): Commands;
}

/** A command that can print its result as JSON. */
export function jsonCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--json', 'print the result as JSON');
}

export function dialectOption(): Option {
  return new Option(
    '--dialect <name>',
    'the program that a RAM file is for (default: ramgeo if its name says so)',
  ).choices(['ram', 'ramgeo']);
}
