import { basename } from 'node:path';
import { InputError } from '@paraxial/core';
import { looksLikeRam, readText } from '@paraxial/formats';
import type { Imported, Importers } from '@paraxial/runtime';
import { pipelineText } from './pipeline-text.ts';
import { translateRam } from './ram.ts';
import { placeIn, plainValues, type Translation } from './translation.ts';

function translate(path: string, dialect?: string): Translation | undefined {
  const [text, name] = [readText(path), basename(path).toLowerCase()];
  if (dialect === undefined && !name.endsWith('.in') && !looksLikeRam(text)) return undefined;
  return translateRam(text, path, (dialect ?? name).includes('ramgeo') ? 'ramgeo' : 'ram');
}

export function importFile(path: string, dialect?: string): Imported | undefined {
  const translation = translate(path, dialect);
  if (!translation) return undefined;
  const { tree, companions, warnings, settle } = translation;
  const values = plainValues(tree) as Imported['values'];
  return { values, companions, warnings, settle, placeOf: (at) => placeIn(tree, at) ?? path };
}

export const convertFile: Importers['convertFile'] = (path, dialect) => {
  const translation = translate(path, dialect);
  if (!translation) {
    throw new InputError({
      place: path,
      problem: 'this is not an input file of RAM, RAMGeo or the Acoustics Toolbox',
      cure: 'Give a ram.in, a ramgeo.in or a .env file.',
    });
  }
  const { companions, warnings } = translation;
  return { text: pipelineText(translation, basename(path)), companions, warnings };
};
