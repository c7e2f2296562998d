// Runs other programs from the root of the repository, with no shell between.
import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** For a step whose output must not mix with results, such as the name that `npm pack` prints. */
export const toStderr = { stdio: ['ignore', 2, 2] };

/** A program that fails has said why, so this process ends with its status and adds nothing. */
export function run(program, parameters, options = {}) {
  const { error, status, signal } = spawnSync(program, parameters, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 128 + constants.signals[signal]);
}

export function node(parameters, options) {
  run(process.execPath, parameters, options);
}
