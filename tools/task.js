// What each npm script does. Every one works in a fresh clone, since it installs first.
import { install } from './install.js';
import { node, run, toStderr } from './programs.js';
import { commands } from './commands.js';

const [name, ...extra] = process.argv.slice(2);

const build = () => node(commands.build, toStderr);

/** nx hands arguments to a shell, so a run with arguments of its own goes around it, uncached. */
function cached(target) {
  if (extra.length > 0) node([...commands[target], ...extra]);
  else
    node([...commands.nx, 'run', `paraxial:${target}`, '--output-style=stream-without-prefixes']);
}

function afterBuild(script) {
  build();
  node([script, ...extra]);
}

// Some tasks read what nx cannot see (reference data, the commit, the clock) and are never cached.
const tasks = {
  start: () => afterBuild('tools/example.js'),
  build: () => cached('build'),
  test: () => cached('test-all'),
  'test:reference': () => node([...commands.vitest, '--project=reference', ...extra]),
  'test:install': () => node([...commands.vitest, '--project=install', ...extra]),
  'test:slurm': () =>
    run('bash', [
      'tools/with-slurm.sh',
      process.execPath,
      ...commands.vitest,
      '--project=slurm',
      ...extra,
    ]),
  lint: () => cached('lint'),
  format: () => node([...commands.prettier, '--write', ...(extra.length > 0 ? extra : ['.'])]),
  'format:check': () => cached('format-check'),
  typecheck: () => cached('typecheck'),
  bench: () => afterBuild('bench/run.js'),
  docs: () => afterBuild('tools/plugin-reference.js'),
  prepare: build,
};

if (!Object.hasOwn(tasks, name)) {
  console.error(`There is no task "${name}". Give one of: ${Object.keys(tasks).join(', ')}.`);
  process.exit(2);
}
install();
tasks[name]();
