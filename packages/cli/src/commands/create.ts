import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, pluginNamePattern, stageKinds, type StageKind } from '@paraxial/core';
import { inKnownCase, suggest, type Installation } from '@paraxial/runtime';
import { print, tell } from '../text.ts';

/** The name that the templates use, so that they are sound code as they stand. */
const placeholder = 'my-plugin';

function filesOf(
  kind: StageKind,
  name: string,
  { assets, version }: Installation,
): [string, string][] {
  const folders = ['common', kind].map((part) => join(fileURLToPath(assets.templates), part));
  // Quoted in YAML, since a name such as `null` would otherwise be no text.
  const filled = (text: string): string =>
    text
      .replaceAll(placeholder, name)
      .replaceAll(/(?<=: )(null|true|false)$/gm, (word) => (word === name ? `'${word}'` : word));
  const manifest = {
    name,
    version: '0.1.0',
    description: `A ${kind} for paraxial`,
    type: 'module',
    exports: './index.ts',
    files: ['*.ts', 'pipeline.yaml'],
    keywords: ['paraxial-plugin'],
    scripts: { test: 'node --test' },
    peerDependencies: { paraxial: `>=${version}` },
    peerDependenciesMeta: { paraxial: { optional: true } },
  };
  return [
    ...folders.flatMap((folder) =>
      readdirSync(folder).map((file): [string, string] => [
        file.replace(/\.template$/, ''),
        filled(readFileSync(join(folder, file), 'utf8')),
      ]),
    ),
    ['package.json', `${JSON.stringify(manifest, undefined, 2)}\n`],
  ];
}

function checkedKind(written: string): StageKind {
  const kind = inKnownCase(written, stageKinds);
  if (kind) return kind as StageKind;
  const cure = suggest(written, stageKinds, 'kinds');
  throw new InputError({ problem: `there is no kind of plugin "${written}"`, cure });
}

/** Makes the folder whole or not at all. Its last part is the plugin's name. */
export function create(writtenKind: string, folder: string, installation: Installation): void {
  const [kind, name] = [checkedKind(writtenKind), basename(folder)];
  const refuse = (problem: string, cure: string): never => {
    throw new InputError({ place: folder, problem, cure });
  };
  if (!pluginNamePattern.test(name))
    refuse('this cannot name a plugin', 'Use lower case and hyphens, as in my-scheme.');
  if (stageKinds.some((each) => Object.hasOwn(installation.builtIns[each], name)))
    refuse('a built-in plugin has this name', `Choose another, such as my-${name}.`);
  if (existsSync(folder)) refuse('this is there already', 'Choose another name, or remove it.');

  const files = filesOf(kind, name, installation);
  let staging: string | undefined;
  try {
    mkdirSync(dirname(resolve(folder)), { recursive: true });
    staging = mkdtempSync(join(dirname(folder), '.paraxial-'));
    mkdirSync(join(staging, name));
    for (const [file, text] of files) writeFileSync(join(staging, name, file), text);
    renameSync(join(staging, name), folder);
  } catch (error) {
    refuse(`the folder cannot be made (${(error as Error).message})`, 'Make it elsewhere.');
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
  for (const [file] of files) print(join(folder, file));
  const path = /^[./]/.test(folder) ? folder : `./${folder}`;
  tell(
    `Edit index.ts, and try it:\n  npx paraxial run ${join(folder, 'pipeline.yaml')}\n  npx paraxial conform ${path}`,
  );
}
