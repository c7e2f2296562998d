import { Option, type Command } from 'commander';
import { jsonCommand, type Product } from './product.ts';

/** The commands that look at data and results. */
export function addSeeing(program: Command, product: Product): void {
  jsonCommand(program, 'inspect', 'tell what a data file holds')
    .argument(
      '<file>',
      'a SEG-Y, SU, RSF, NPY, Arrow, NetCDF, ESRI ASCII, XYZ, RAM or Acoustics Toolbox file, a table or a CTD cast',
    )
    .action((file, { json }) => product.commands().inspect(file, json));

  program
    .command('plot')
    .description('draw a data file, as a picture or as a page to explore')
    .argument('<file>', 'any file that inspect takes, or raw floats')
    .option('--out <file>', 'a .png or .html file (default: the name with .png added, here)')
    .option(
      '--axes <list>',
      "of an NPY or raw file, slowest first: '[{ name: z, count: 300, step: 10 }, …]'",
    )
    .addOption(new Option('--type <type>', 'of raw values').choices(['float32', 'float64']))
    .addOption(new Option('--byte-order <order>', 'of raw values').choices(['little', 'big']))
    .action((file, flags) => product.commands().plot({ file, ...flags }));

  jsonCommand(program, 'compare', 'tell how runs differ from the first, and their times')
    .argument('<runs...>', 'run folders or result files, or one folder of run folders')
    .option('--out <file>', 'an .html page with a wipe, the difference and overlaid curves')
    .option('--reference <run>', 'the folder or file that the others are set against')
    .option('--interpolate', "where grids differ, interpolate linearly onto the reference's")
    .action((paths, { json, ...flags }) => product.commands().compare({ paths, ...flags }, json));
}
