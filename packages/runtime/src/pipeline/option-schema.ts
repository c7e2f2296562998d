import type { Plugin } from '@paraxial/core';
import { toJSONSchema, type core } from 'zod';

export type JsonSchema = core.JSONSchema.JSONSchema;

/** A plugin's options, as the user writes them. */
export function optionSchema(plugin: Plugin, target?: 'draft-7'): JsonSchema {
  return toJSONSchema(plugin.options, { target, io: 'input', unrepresentable: 'any' });
}

/** The plain alternatives of a schema, with unions opened. */
export function alternatives(schema: JsonSchema): JsonSchema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(alternatives) ?? [schema];
}

/** The schema of what lies under one key or index. */
export function childSchema(schema: JsonSchema, step: PropertyKey): JsonSchema {
  const found = alternatives(schema)
    .map(({ properties, prefixItems, items }) =>
      typeof step === 'number' ? (prefixItems?.[step] ?? items) : properties?.[String(step)],
    )
    .filter((child): child is JsonSchema => typeof child === 'object' && !Array.isArray(child));
  return found.length === 1 ? found[0] : { anyOf: found };
}

export function keysOf(schema: JsonSchema): string[] {
  return [
    ...new Set(alternatives(schema).flatMap(({ properties }) => Object.keys(properties ?? {}))),
  ];
}

export function choicesOf(schema: JsonSchema): unknown[] {
  return alternatives(schema).flatMap(
    (one) => one.enum ?? (one.const === undefined ? [] : [one.const]),
  );
}

/** What to write, in a few words: `number`, `big | little`, `list of number`. */
export function describeType(schema: JsonSchema): string {
  return alternatives(schema)
    .map((one) => {
      if (choicesOf(one).length > 0) return choicesOf(one).join(' | ');
      if (typeof one.additionalProperties === 'object')
        return `{ name: ${describeType(one.additionalProperties)}, … }`;
      if (one.type === 'object') return `{ ${keysOf(one).join(', ')} }`;
      if (one.prefixItems)
        return `[${one.prefixItems.map((_, at) => describeType(childSchema(one, at))).join(', ')}]`;
      if (one.type === 'array') return `list of ${describeType(childSchema(one, 0))}`;
      const words: Record<string, string> = {
        integer: 'whole number',
        string: 'text',
        boolean: 'true | false',
      };
      return [one.type ?? 'any']
        .flat()
        .map((type) => words[type] ?? type)
        .join(' | ');
    })
    .join(' | ');
}
