import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@paraxial/core';
import { inKnownCase, suggest, type Installation } from '@paraxial/runtime';
import { Staging } from '@paraxial/runtime/composing';
import { aligned, print, printJson, tell } from '../text.ts';
import { checkNewFile } from './new-file.ts';
import { shellWord } from './shell.ts';

interface Example {
  readonly name: string;
  /** One sentence. */
  readonly shows: string;
  /** In the order in which to run them. */
  readonly pipelines: readonly string[];
  readonly files: readonly string[];
}

/** The others of its folder read what it makes. */
const dataMaker = 'model.yaml';

function firstSentence(path: string): string {
  const comment = /^(#.*\r?\n)*/.exec(readFileSync(path, 'utf8'))![0].replaceAll(/\s*^#\s*/gm, ' ');
  return comment.split(/(?<!\bet al)\.\s/)[0].trim();
}

function examplesOf({ folder, files: patterns }: Installation['examples']): Example[] {
  const root = fileURLToPath(folder);
  // In a clone, the results of a run may lie among them.
  const shipped = new RegExp(
    `^(${patterns.join('|').replaceAll('.', '\\.').replaceAll('*', '.*')})$`,
  );
  return readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const files = readdirSync(join(root, name))
        .filter((file) => shipped.test(file))
        .sort();
      const rank = (file: string): number =>
        file === dataMaker ? 0 : file === 'migrate.yaml' ? 1 : 2;
      const pipelines = files
        .filter((file) => /\.(yaml|in)$/.test(file))
        .sort((a, b) => rank(a) - rank(b));
      const main = pipelines.find((file) => file !== dataMaker);
      return main ? [{ name, shows: firstSentence(join(root, name, main)), pipelines, files }] : [];
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export async function examples(
  name: string | undefined,
  target: string | undefined,
  json: boolean,
  installation: Installation,
): Promise<void> {
  const all = examplesOf(installation.examples);
  if (name === undefined) {
    return json ? printJson(all) : print(aligned(all.map((each) => [each.name, each.shows])));
  }
  const example = all.find((each) => inKnownCase(name, [each.name]));
  if (!example) {
    const cure = suggest(
      name,
      all.map((each) => each.name),
      'examples',
    );
    throw new InputError({ problem: `there is no example "${name}"`, cure });
  }
  const folder = target ?? example.name;
  const copies = example.files.map((file) => join(folder, file));
  for (const copy of copies) checkNewFile(copy, [], 'Choose another folder. Nothing was copied.');
  const staging = new Staging(new AbortController().signal);
  try {
    for (const file of example.files) {
      const source = join(fileURLToPath(installation.examples.folder), example.name, file);
      await staging.write(join(folder, file), [readFileSync(source)]);
    }
    await staging.commit();
  } finally {
    staging.discard();
  }
  if (json) printJson({ ...example, folder });
  else print(copies.join('\n'));
  const runs = example.pipelines.map(
    (file) => `  npx paraxial run ${shellWord(join(folder, file))}`,
  );
  tell(['Run it with:', ...runs].join('\n'));
}
