import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commands } from '../../tools/commands.js';
import { root } from './product.ts';

/** Makes a folder a project in which the built product and its libraries are installed. */
export function installBeside(folder, type = 'module') {
  mkdirSync(join(folder, 'node_modules'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
  symlinkSync(root, join(folder, 'node_modules/paraxial'));
  for (const name of ['rxjs', 'apache-arrow', '@types'])
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name));
  return folder;
}

export function node(cwd, ...words) {
  return new Promise((resolve) =>
    execFile(process.execPath, words, { cwd }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );
}

/** The compiler's complaints about these files, a line each. */
export async function typeErrors(cwd, files) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
  };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const { stdout } = await node(cwd, join(root, ...commands.compiler), '--pretty', 'false');
  return stdout.match(/^\S.*/gm) ?? [];
}
