import { InputError, type OptionPath, type Plugin } from '@paraxial/core';
import type { core } from 'zod';
import { isRecord } from './document.ts';
import {
  alternatives,
  childSchema,
  choicesOf,
  describeType,
  keysOf,
  optionSchema,
  type JsonSchema,
} from './option-schema.ts';
import { inKnownCase, suggest } from './spelling.ts';

type Issue = core.$ZodIssue;

/** Respells keys and choices that differ from the schema's in letter case alone. */
function inSchemaCase(value: unknown, schema: JsonSchema): unknown {
  if (Array.isArray(value)) {
    return value.map((item, index) => inSchemaCase(item, childSchema(schema, index)));
  }
  if (typeof value === 'string') {
    const words = choicesOf(schema).filter((choice) => typeof choice === 'string');
    return inKnownCase(value, words) ?? value;
  }
  if (!isRecord(value)) return value;
  const respelt = new Map<string, unknown>();
  for (const [written, child] of Object.entries(value)) {
    const known = inKnownCase(written, keysOf(schema)) ?? written;
    // A key given in two spellings keeps the second as it is, and is refused as unknown.
    const key = known !== written && (known in value || respelt.has(known)) ? written : known;
    respelt.set(key, inSchemaCase(child, childSchema(schema, key)));
  }
  return Object.fromEntries(respelt);
}

/** The issue most worth telling: a misspelt key explains the missing one that it causes. */
function mostTelling(issues: readonly Issue[], above: PropertyKey[] = []): Issue {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = [...above, ...issue.path];
  if (issue.code === 'invalid_union') {
    const ofAnotherKind = ({ code, path: within }: Issue): boolean =>
      within.length === 0 && (code === 'invalid_type' || code === 'invalid_value');
    const meant = issue.errors.find((branch) => !branch.some(ofAnotherKind));
    if (meant) return mostTelling(meant, path);
  }
  return { ...issue, path };
}

/** A schema's own messages are clauses in lower case; zod's begin with a capital. */
function ownCure({ message }: Issue): string | undefined {
  return /^[a-z]/.test(message) ? `${message[0].toUpperCase()}${message.slice(1)}.` : undefined;
}

function cureFor(issue: Issue, found: unknown, schema: JsonSchema): string {
  if (typeof found === 'string' && found.includes(',') && schema.type === 'array')
    return `Write a list in brackets: [${found}].`;
  const items = typeof found === 'string' ? found.trim().split(/[\s,;]+/) : [];
  const mayBeDecimal = typeof found === 'string' && /^[-+]?\d+,\d+$/.test(found);
  const takesNumbers = alternatives(childSchema(schema, 0)).some(
    ({ type }) => type === 'number' || type === 'integer',
  );
  if (
    takesNumbers &&
    items.length > 1 &&
    items.every((item) => /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(item))
  ) {
    const single = mayBeDecimal ? ' Write one number with a decimal point and no commas.' : '';
    return `Write a list in brackets: [${items.join(', ')}].${single}`;
  }
  if (mayBeDecimal) return 'Write numbers with a decimal point and no commas.';
  if (
    typeof found === 'string' &&
    /\d/.test(found) &&
    Number.isFinite(Number(found)) &&
    /number|\d/.test(describeType(schema))
  ) {
    return 'Write a number without quotes.';
  }
  const own = ownCure(issue);
  if (own) return own;
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const small = issue.code === 'too_small';
    const limit = small ? issue.minimum : issue.maximum;
    const bound =
      issue.inclusive === false ? (small ? 'above' : 'below') : small ? 'at least' : 'at most';
    if (typeof found === 'number') return `It must be ${bound} ${limit}.`;
    return `Its length must be ${bound} ${limit}.`;
  }
  return `Expected: ${describeType(schema)}.`;
}

function explain(plugin: Plugin, options: unknown, issue: Issue): InputError {
  const option = issue.path as OptionPath;
  const schemas = [optionSchema(plugin)];
  let found = options;
  for (const step of option) {
    schemas.push(childSchema(schemas.at(-1)!, step));
    found = (found as Record<PropertyKey, unknown> | undefined)?.[step];
  }
  const schema = schemas.at(-1)!;
  if (issue.code === 'unrecognized_keys') {
    const [key] = issue.keys;
    return new InputError({
      problem: `${plugin.name} has no such option`,
      cure: /^\d+$/.test(key)
        ? 'Write numbers with a decimal point: a comma starts a new option.'
        : (ownCure(issue) ?? suggest(key, keysOf(schema), 'options')),
      option: [...option, key],
    });
  }
  const meaning = schemas.findLast(({ description }) => description)?.description;
  const value = typeof found === 'number' ? String(found) : JSON.stringify(found);
  return new InputError({
    problem: found === undefined ? `${plugin.name} needs this option` : `${value} will not do`,
    cure: [cureFor(issue, found, schema), meaning].filter(Boolean).join(' '),
    option,
  });
}

/** Checks a plugin's options. Returns them as written, but for letter case, and with defaults. */
export function checkOptions(
  plugin: Plugin,
  options: unknown,
): { written: unknown; parsed: unknown } {
  const plain = plugin.options.safeParse(options);
  if (plain.success) return { written: options, parsed: plain.data };
  const written = inSchemaCase(options, optionSchema(plugin));
  const respelt = plugin.options.safeParse(written);
  if (respelt.success) return { written, parsed: respelt.data };
  throw explain(plugin, written, mostTelling(respelt.error.issues));
}
