import { stageKinds, type Plugin } from '@paraxial/core';
import type { Catalog } from '../catalog.ts';
import { isRecord, type PipelineDocument } from './document.ts';
import { childSchema, keysOf, optionSchema, type JsonSchema } from './option-schema.ts';
import { inKnownCase } from './spelling.ts';

/** The paths to `key`, among the options that a schema allows or that a value has. */
function pathsTo(key: string, schema: JsonSchema, value: unknown, above: string[]): string[][] {
  const record = isRecord(value) ? value : {};
  const keys = [...new Set([...keysOf(schema), ...Object.keys(record)])];
  const own = inKnownCase(key, keys);
  if (own !== undefined) return [[...above, own]];
  return keys.flatMap((step) =>
    pathsTo(key, childSchema(schema, step), record[step], [...above, step]),
  );
}

/** Where the pipeline's stages have an option called `key`: the shortest paths, dotted. */
export async function homesOf(
  key: string,
  document: PipelineDocument,
  catalog: Catalog,
): Promise<string[]> {
  const paths: string[][] = [];
  for (const kind of stageKinds) {
    const value = document.values[kind];
    const name = inKnownCase(String(isRecord(value) ? value.use : value), catalog.names(kind));
    const schema = name ? optionSchema((await catalog.find(kind, name)) as Plugin) : {};
    paths.push(...pathsTo(key, schema, value, [kind]));
  }
  const shortest = Math.min(...paths.map(({ length }) => length));
  return paths.filter(({ length }) => length === shortest).map((path) => path.join('.'));
}
