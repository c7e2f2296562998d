import type { Command } from 'commander';
import { appendTo } from '../arguments.ts';
import { dialectOption, jsonCommand, type Product } from './product.ts';

/** The commands that help to write a pipeline. */
export function addComposing(program: Command, product: Product): void {
  program
    .command('init')
    .description('write a commented pipeline that fits your data files')
    .argument('[files...]', 'data files, or a folder of them (default: this folder)')
    .option('--set <key=value>', 'give what the files do not state; may be repeated', appendTo)
    .option('--out <pipeline>', 'the YAML file to write', 'pipeline.yaml')
    .option('--force', 'replace the pipeline if it is there already')
    .action((paths, flags) => product.commands().init(paths, flags));
  jsonCommand(program, 'examples', 'list the examples, or copy one')
    .argument('[name]', 'an example')
    .argument('[folder]', 'where its files go (default: a folder of its name)')
    .action((name, folder, { json }) => product.commands().examples(name, folder, json));
  program
    .command('schema')
    .description('print the JSON Schema of a pipeline, for an editor')
    .argument('[pipeline]', 'a pipeline whose plugins are to be included')
    .option('--plugin <module>', 'include a plugin of your own; may be repeated', appendTo)
    .option('--out <file>', 'the JSON file to write (default: standard output)')
    .action((pipeline, { plugin = [], out }) =>
      product.commands().schema({ pipeline, plugins: plugin }, out),
    );
  program
    .command('convert')
    .description("turn another program's input file into a pipeline that can be edited")
    .argument('<file>', 'a ram.in or ramgeo.in, or an Acoustics Toolbox .env')
    .argument('[pipeline]', 'the YAML file to write (default: standard output)')
    .addOption(dialectOption())
    .option('--force', 'replace the pipeline if it is there already')
    .action((file, pipeline, flags) => product.commands().convert(file, pipeline, flags));
}
