import { existsSync, lstatSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@paraxial/core';

/** Refuses a path where no file can be made, and one that is taken if there is a cure `whenTaken`. */
export function checkNewFile(target: string, inputs: readonly string[], whenTaken?: string): void {
  const refusal = (problem: string, cure: string = 'Choose another name.'): InputError =>
    new InputError({ place: target, problem, cure });
  let nearest = target;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  const present = statSync(nearest);
  if (nearest === target) {
    // The same file may have other names, through links or letter case.
    const isTarget = (input: string): boolean => {
      const { dev, ino } = statSync(input);
      return dev === present.dev && ino === present.ino;
    };
    if (inputs.some(isTarget)) throw refusal('this would overwrite an input');
    if (!present.isFile()) throw refusal('this is not a file');
  } else if (!present.isDirectory()) throw refusal(`${nearest} is not a folder`);
  // A link that leads nowhere is still the user's.
  if (whenTaken && lstatSync(target, { throwIfNoEntry: false })) {
    throw refusal('the file is there already', whenTaken);
  }
}

export function checkNewPipeline(target: string, inputs: readonly string[], force: boolean): void {
  if (!/\.ya?ml$/i.test(target)) {
    const cure = 'Give it a name that ends in .yaml.';
    throw new InputError({ place: target, problem: 'the pipeline will be YAML', cure });
  }
  checkNewFile(target, inputs, force ? undefined : 'Choose another name, or add --force.');
}
