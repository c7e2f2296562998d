import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@paraxial/core';
import { writeWhole, type Installation } from '@paraxial/runtime';
import { print, tell } from '../text.ts';

export interface ConvertFlags {
  readonly dialect?: string;
  readonly force?: boolean;
}

function checkTarget(target: string, inputs: readonly string[], force: boolean): void {
  const refusal = (problem: string, cure: string): InputError =>
    new InputError({ place: target, problem, cure });
  if (!/\.ya?ml$/i.test(target)) {
    throw refusal('the pipeline will be YAML', 'Give it a name that ends in .yaml.');
  }
  let nearest = target;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  const present = statSync(nearest);
  if (nearest !== target) {
    if (present.isDirectory()) return;
    throw refusal(`${nearest} is not a folder`, 'Choose another name.');
  }
  // The same file may have other names, through links or letter case.
  const isTarget = (input: string): boolean => {
    const { dev, ino } = statSync(input);
    return dev === present.dev && ino === present.ino;
  };
  if (inputs.some(isTarget)) throw refusal('this would overwrite an input', 'Choose another name.');
  if (!present.isFile()) throw refusal('this is not a file', 'Choose another name.');
  if (!force) throw refusal('the file is there already', 'Choose another name, or add --force.');
}

export async function convert(
  source: string,
  target: string | undefined,
  { dialect, force = false }: ConvertFlags,
  installation: Installation,
): Promise<void> {
  const { convertFile } = await installation.importers();
  const { text, companions, warnings } = convertFile(source, dialect);
  if (target !== undefined) {
    checkTarget(target, [source, ...companions], force);
    await writeWhole(target, text);
  }
  for (const warning of warnings) tell(`warning: ${warning}`);
  print(target ?? text.trimEnd());
}
