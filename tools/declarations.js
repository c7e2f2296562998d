import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { commands } from './commands.js';
import { node, toStderr } from './programs.js';

/** Writes the types of `paraxial/plugin`, and of every package that they name, into `folder`. */
export function writeDeclarations(folder) {
  node([...commands.compiler, '--project', 'packages/distribution', '--outDir', folder], toStderr);
  // The workspace's packages are not published, so their names become relative paths.
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(folder, name);
    const top = relative(dirname(file), folder).replaceAll('\\', '/');
    const text = readFileSync(file, 'utf8')
      .replaceAll(/(['"])@paraxial\/([\w-]+)\1/g, `'${top}/$2/src/index.js'`)
      .replaceAll(/(['"])(\.[^'"]*)\.ts\1/g, "'$2.js'");
    writeFileSync(file, text);
  }
}
