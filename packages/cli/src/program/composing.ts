import type { Command } from 'commander';
import { dialectOption, type Product } from './product.ts';

/** The commands that help to write a pipeline. */
export function addComposing(program: Command, product: Product): void {
  program
    .command('convert')
    .description("turn another program's input file into a pipeline that can be edited")
    .argument('<file>', 'a ram.in or ramgeo.in, or an Acoustics Toolbox .env')
    .argument('[pipeline]', 'the YAML file to write (default: standard output)')
    .addOption(dialectOption())
    .option('--force', 'replace the pipeline if it is there already')
    .action((file, pipeline, flags) => product.commands().convert(file, pipeline, flags));
}
