import { basename } from 'node:path';
import { InputError, isInputError } from '@paraxial/core';
import { looksLikeRam, readText } from '@paraxial/formats';
import type { Imported, Importers } from '@paraxial/runtime';
import { pipelineText } from './pipeline-text.ts';
import { translateRam } from './ram.ts';
import { translateToolbox } from './toolbox.ts';
import { placeIn, plainValues, type Translation } from './translation.ts';

function translate(path: string, dialect?: string): Translation | undefined {
  const name = basename(path).toLowerCase();
  if (name.endsWith('.env')) {
    if (dialect === undefined) return translateToolbox(path);
    throw new InputError({
      place: '--dialect',
      problem: `${path} is a file of the Acoustics Toolbox, and not of RAM`,
      cure: 'Leave the flag out.',
    });
  }
  const text = readText(path);
  if (dialect === undefined && !name.endsWith('.in') && !looksLikeRam(text)) return undefined;
  return translateRam(text, path, (dialect ?? name).includes('ramgeo') ? 'ramgeo' : 'ram');
}

function imported({ tree, companions, warnings, settle }: Translation, path: string): Imported {
  const values = plainValues(tree) as Imported['values'];
  return { values, companions, warnings, settle, placeOf: (at) => placeIn(tree, at) ?? path };
}

export const importFile: Importers['importFile'] = (path, dialect) => {
  const translation = translate(path, dialect);
  return translation && imported(translation, path);
};

export const convertFile: Importers['convertFile'] = (path, dialect) => {
  const translation = translate(path, dialect);
  if (!translation) {
    throw new InputError({
      place: path,
      problem: 'this is not an input file of RAM, RAMGeo or the Acoustics Toolbox',
      cure: 'Give a ram.in, a ramgeo.in or a .env file.',
    });
  }
  const { values, companions, settle } = imported(translation, path);
  const warnings = [...translation.warnings];
  try {
    warnings.push(...settle(values));
  } catch (error) {
    // What a run would lack, the user can add to the pipeline.
    if (!isInputError(error)) throw error;
    warnings.push(error.message);
  }
  return { text: pipelineText(translation, basename(path)), companions, warnings };
};

// Loaded on demand, since a run of a RAM file loads this module too.
export const draftPipeline: Importers['draftPipeline'] = async (paths, folder, gap) =>
  (await import('./draft/index.ts')).draftPipeline(paths, folder, gap, importFile);
