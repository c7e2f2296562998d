import type { Command } from 'commander';
import { jsonCommand, type Product } from './product.ts';

/** The commands that look at data and results. */
export function addSeeing(program: Command, product: Product): void {
  jsonCommand(program, 'inspect', 'tell what a data file holds')
    .argument(
      '<file>',
      'a SEG-Y, SU, RSF, NPY, Arrow, NetCDF, ESRI ASCII, XYZ, RAM or Acoustics Toolbox file',
    )
    .action((file, { json }) => product.commands().inspect(file, json));
}
