import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { OptionPath, Plugin } from '@paraxial/core';
import type { PipelineDocument, PipelineKey } from './document.ts';
import { movedName } from './inherit.ts';
import { childSchema, choicesOf, keysOf, optionSchema, type JsonSchema } from './option-schema.ts';
import { isPlainRecord } from './records.ts';
import { inKnownCase } from './spelling.ts';

/**
 * A stage has one folder, but its options may come from files in several. This makes each file name
 * relative to the stage's folder. A plugin does not declare which of its options name files, so they
 * are taken to be the free text that has an extension, or that names a file in either folder.
 */
export function withNamesFromOneFolder(
  options: Readonly<Record<string, unknown>>,
  plugin: Plugin,
  document: PipelineDocument,
  stagePath: OptionPath,
): Record<string, unknown> {
  const folder = document.folderOf(stagePath[0] as PipelineKey);
  const isChoice = (text: string, path: OptionPath): boolean => {
    const schema = path.reduce<JsonSchema>(
      (above, step) =>
        childSchema(
          above,
          typeof step === 'number' ? step : (inKnownCase(step, keysOf(above)) ?? step),
        ),
      optionSchema(plugin),
    );
    return inKnownCase(text, choicesOf(schema).map(String)) !== undefined;
  };
  const moved = (value: unknown, path: OptionPath): unknown => {
    if (Array.isArray(value)) return value.map((item, index) => moved(item, [...path, index]));
    if (isPlainRecord(value)) {
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, moved(item, [...path, key])]),
      );
    }
    if (typeof value !== 'string' || value === '') return value;
    const own = document.writtenIn([...stagePath, ...path]) ?? folder;
    if (own === folder) return value;
    const isFile =
      /\.[a-z]\w*$/i.test(value) || [own, folder].some((each) => isFileIn(each, value));
    return isFile && !isChoice(value, path) ? movedName(value, own, folder) : value;
  };
  return moved(options, []) as Record<string, unknown>;
}

function isFileIn(folder: string, name: string): boolean {
  const path = resolve(folder, name);
  return existsSync(path) && statSync(path).isFile();
}
