import { dirname, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInputError } from '@paraxial/core';
import { planRun, writeWhole, type Installation } from '@paraxial/runtime';
import { gapMark, gapsIn, withSettings } from '@paraxial/runtime/composing';
import { aligned, print, tell } from '../text.ts';
import { checkNewPipeline } from './new-file.ts';
import { shellWord } from './shell.ts';

export interface InitFlags {
  readonly out: string;
  readonly set?: readonly string[];
  readonly force?: boolean;
}

/** What a run would say, now that it can be planned. */
async function doubtsOf(pipeline: string, installation: Installation): Promise<readonly string[]> {
  try {
    return (await planRun({ pipeline }, installation)).summary.warnings;
  } catch (error) {
    if (!isInputError(error)) throw error;
    return [`the pipeline does not run yet: ${error.message}`];
  }
}

export async function init(
  paths: readonly string[],
  { out, set = [], force = false }: InitFlags,
  installation: Installation,
): Promise<void> {
  checkNewPipeline(out, [], force);
  const folder = dirname(out);
  const { draftPipeline } = await installation.importers();
  const draft = await draftPipeline(paths.length > 0 ? paths : ['.'], folder, gapMark);
  checkNewPipeline(
    out,
    draft.files.map(({ path }) => path),
    force,
  );
  const values = await withSettings(draft.values, set, installation);
  const schema = relative(folder, fileURLToPath(installation.schema))
    .split(sep)
    .map(encodeURIComponent)
    .join('/');
  await writeWhole(out, `# yaml-language-server: $schema=${schema}\n${draft.text(values)}`);

  tell(aligned(draft.files.map(({ path, role }) => [path, role])));
  print(out);
  const gaps = gapsIn(values).map((path) => `  ${path.join('.')}`);
  if (gaps.length > 0)
    tell(
      [
        `The files do not tell these. Fill in each ${gapMark}, or add --set KEY=VALUE:`,
        ...gaps,
      ].join('\n'),
    );
  else for (const doubt of await doubtsOf(out, installation)) tell(`warning: ${doubt}`);
  tell(`Then: npx paraxial run ${shellWord(out)}`);
}
