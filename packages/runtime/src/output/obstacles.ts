import { accessSync, constants, statSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Why a file cannot be made at `path`, if it cannot. Missing folders will be made. */
export function obstacleTo(path: string, inputs: readonly Stats[]): string | undefined {
  const present = statOf(path);
  if (present && !present.isFile()) return 'is there already, and is not a file';
  // The same file may have other names, through links or letter case.
  if (inputs.some(({ dev, ino }) => present?.dev === dev && present.ino === ino)) {
    return 'would overwrite an input of this run';
  }
  return obstacleIn(dirname(path));
}

/** The folder itself, or the nearest above it that exists. */
export function nearestFolder(folder: string): string {
  while (!statOf(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** Why no file can be made in a folder, which need not exist yet. */
export function obstacleIn(wanted: string): string | undefined {
  const folder = nearestFolder(wanted);
  if (!statOf(folder)?.isDirectory()) return `cannot be made, since ${folder} is not a folder`;
  try {
    accessSync(folder, constants.W_OK | constants.X_OK);
    return undefined;
  } catch {
    return `cannot be made, since ${folder} may not be written to`;
  }
}
