import { Option, type Command } from 'commander';
import { appendTo, numberWithin } from '../arguments.ts';
import { jsonCommand, type Product } from './product.ts';

/** The commands about plugins. */
export function addAuthoring(program: Command, product: Product): void {
  jsonCommand(program, 'plugins', 'list the plugins, or describe one')
    .argument('[name]', 'a plugin')
    .option('--plugin <module>', 'load a plugin of your own; may be repeated', appendTo)
    .action((name, { json, plugin = [] }) => product.commands().plugins(name, json, plugin));
  program
    .command('create')
    .description('make a folder with a working plugin, its test and a pipeline')
    .argument('<kind>', 'environment, starter, propagator, boundary, imager or optimizer')
    .argument('<name>', 'of the plugin and its folder: lower case, with hyphens')
    .action((kind, name) => product.commands().create(kind, name));
  jsonCommand(program, 'conform', 'hold a plugin to what it declares, and time it')
    .argument('<plugin>', "a built-in plugin's name, a package's name, or a path")
    .option('--set <option=value>', 'an option of the plugin; may be repeated', appendTo)
    .option(
      '--with <plugin>',
      'pair it with this boundary or propagator alone; may be repeated',
      appendTo,
    )
    .option('--pipeline <file>', 'the job in which to try an environment, a starter or an imager')
    .action((plugin, flags) => product.commands().conform(plugin, flags));
  jsonCommand(
    program,
    'dispersion',
    "tabulate and plot propagators' errors against angle, contrast, sampling and azimuth",
  )
    .argument(
      '<propagators...>',
      "up to six, each a name or YAML such as '{ use: implicit-fd, angle: 80 }'",
    )
    .option('--set <option=value>', 'an option for all of them; may be repeated', appendTo)
    .option(
      '--contrast <ratio>',
      'the reference speed over the local one',
      numberWithin(0.05, 1),
      0.5,
    )
    .option(
      '--angle <degrees>',
      'the dip for the sampling and the azimuth',
      numberWithin(1, 85),
      45,
    )
    .option('--aspect <ratio>', 'dy/dx, for the azimuth', numberWithin(0.1, 10), 1)
    .option('--step-ratio <ratio>', 'dz/dx, for the sampling', numberWithin(0.01, 10), 1)
    .addOption(
      new Option('--relative-to <wavenumber>', 'what an error in kz is a share of')
        .choices(['kz', 'k'])
        .default('kz'),
    )
    .option('--plugin <module>', 'load a propagator of your own; may be repeated', appendTo)
    .option('--out <folder>', 'where the tables and the picture go', 'dispersion')
    .action((propagators, { set = [], plugin = [], relativeTo, out, json, ...wave }) =>
      product
        .commands()
        .dispersion(
          { ...wave, propagators, settings: set, plugins: plugin, scale: relativeTo, folder: out },
          json,
        ),
    );
}
