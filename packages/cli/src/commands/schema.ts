import { existsSync, readFileSync } from 'node:fs';
import { writeWhole, type Installation } from '@paraxial/runtime';
import { editorSchema, type SchemaRequest } from '@paraxial/runtime/composing';
import { print, printJson } from '../text.ts';
import { checkNewFile } from './new-file.ts';

export async function schema(
  request: SchemaRequest,
  target: string | undefined,
  installation: Installation,
): Promise<void> {
  const made = await editorSchema(request, installation);
  if (target === undefined) return printJson(made);
  checkNewFile(target, []);
  // It is made again whenever a plugin changes, so it may replace its like.
  const isEarlier = existsSync(target) && readFileSync(target).includes('"A pipeline of paraxial ');
  if (!isEarlier)
    checkNewFile(target, [], 'Choose another name: only an earlier schema is replaced.');
  await writeWhole(target, `${JSON.stringify(made, undefined, 2)}\n`);
  print(target);
}
