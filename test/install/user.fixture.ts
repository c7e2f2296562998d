import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

// A user's shell has nothing that npm, nx, vitest or a git hook set up for this repository.
const inherited =
  /^(npm_(package|lifecycle|config_(local_)?prefix)|NX_|VITEST|PARAXIAL_|GIT_(DIR|INDEX_FILE|WORK_TREE)$|(NODE_ENV|NODE_PATH|INIT_CWD)$)/;
const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

export function attempt(folder, program, ...parameters) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, parameters, {
      cwd: folder,
      env: environment,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const printed = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => (printed[stream] += text));
    }
    child.on('error', reject).on('close', (status) => resolve({ status, ...printed }));
  });
}

/** Gives what the program printed to stdout, or throws with all that it printed. */
export async function succeed(folder, ...command) {
  const { status, stdout, stderr } = await attempt(folder, ...command);
  if (status !== 0) throw new Error(`${command.join(' ')} gave ${status}:\n${stdout}\n${stderr}`);
  return stdout;
}

/** A folder with a space in its name, which goes when the file's tests end. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'paraxial install ')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What is committed at HEAD, and nothing else. */
export async function freshClone(scratch) {
  await succeed(scratch, 'git', 'clone', '--quiet', root, 'clone');
  return join(scratch, 'clone');
}

export async function installInEmptyFolder(scratch, source) {
  const folder = join(scratch, 'project');
  mkdirSync(folder);
  // Without a manifest, npm would install into any project that it found above the folder.
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await succeed(folder, 'npm', 'install', source);
  return folder;
}

export function paraxial(folder, ...parameters) {
  return succeed(folder, join(folder, 'node_modules/.bin/paraxial'), ...parameters);
}

/** Runs the installed copy's salt example, and gives the path of its picture. */
export async function runSaltExample(folder) {
  cpSync(join(folder, 'node_modules/paraxial/pipelines/salt'), join(folder, 'salt'), {
    recursive: true,
  });
  await paraxial(folder, 'run', 'salt/model.yaml', '--out', 'salt');
  await paraxial(folder, 'run', 'salt/migrate.yaml', '--out', 'salt');
  return join(folder, 'salt/image.png');
}
