import { accessSync, constants, readFileSync, statSync, type Stats } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { InputError, type OptionPath, type TableDescription } from '@paraxial/core';
import { findWriter, writableExtensions, type Writer } from '@paraxial/formats';
import type { Installation } from '../installation.ts';
import { suggest } from '../pipeline/spelling.ts';

export const recordName = 'run.json';

/** One entry of the pipeline's `output`, and the absolute paths of the files that it makes. */
export interface Target {
  readonly writer: Writer;
  readonly paths: readonly string[];
}

async function pictureWriter({ assets }: Installation): Promise<Writer> {
  const { checkPlottable, renderPng } = await import('@paraxial/plot');
  return {
    check: checkPlottable,
    fileNames: (name) => [name],
    async encode(result) {
      const [resvgWasm, font] = [readFileSync(assets.resvgWasm), readFileSync(assets.font)];
      return [[await renderPng(result, { resvgWasm, font })]];
    },
  };
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Why a file cannot be made at `path`, if it cannot. Missing folders will be made. */
function obstacleTo(path: string, inputs: readonly Stats[]): string | undefined {
  const present = statOf(path);
  if (present && !present.isFile()) return 'is there already, and is not a file';
  // The same file may have other names, through links or letter case.
  if (inputs.some(({ dev, ino }) => present?.dev === dev && present.ino === ino)) {
    return 'would overwrite an input of this run';
  }
  let folder = dirname(path);
  while (!statOf(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (!statOf(folder)?.isDirectory()) return `cannot be made, since ${folder} is not a folder`;
  try {
    accessSync(folder, constants.W_OK | constants.X_OK);
    return undefined;
  } catch {
    return `cannot be made, since ${folder} may not be written to`;
  }
}

/** Checks, before the run, that every output can hold the result and can be written. */
export async function planTargets(
  names: readonly string[],
  context: { folder: string; result: TableDescription; inputs: readonly string[] },
  installation: Installation,
): Promise<Target[]> {
  const inputs = context.inputs.map((path) => statSync(path));
  const taken = new Set<string>();
  const claim = (name: string, option: OptionPath): string => {
    const path = resolve(context.folder, name);
    const obstacle = taken.has(path) ? 'is named twice' : obstacleTo(path, inputs);
    taken.add(path);
    if (obstacle === undefined) return path;
    const cure = 'Choose another name, or another folder with --out.';
    throw new InputError({ problem: `${path} ${obstacle}`, cure, option });
  };

  const targets: Target[] = [];
  for (const [index, name] of names.entries()) {
    const option = ['output', index];
    const extension = extname(name).toLowerCase();
    const writer = extension === '.png' ? await pictureWriter(installation) : findWriter(name);
    if (!writer) {
      throw new InputError({
        problem: `the extension of "${name}" names no format`,
        cure: suggest(extension, [...writableExtensions, '.png'], 'extensions'),
        option,
      });
    }
    writer.check(context.result, name);
    targets.push({ writer, paths: writer.fileNames(name).map((file) => claim(file, option)) });
  }
  claim(recordName, ['output']);
  return targets;
}
