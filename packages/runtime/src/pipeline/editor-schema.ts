// The JSON Schema of a pipeline. It is in draft 7, which is the latest that editors all know.
import { stageKinds, type Plugin, type StageKind } from '@paraxial/core';
import { Catalog } from '../catalog.ts';
import type { Installation } from '../installation.ts';
import { sideNames } from '../job/stages.ts';
import { PipelineDocument, pipelineFormatVersion, type PipelineKey } from './document.ts';
import { optionSchema, type JsonSchema } from './option-schema.ts';
import { isRecord } from './records.ts';
import { Resolver } from './resolve.ts';

const text: JsonSchema = { type: 'string', minLength: 1 };
const nothing: JsonSchema = { type: 'null' };

const stageMeanings: Readonly<Record<StageKind, string>> = {
  environment: 'The medium.',
  starter: 'The data or the source.',
  propagator: 'The scheme. A migration picks one if none is named.',
  boundary: "The sides. By default, the scheme's own absorbing ones.",
  imager: 'What is made of the wavefield.',
  optimizer: 'What fits an image, finds a seabed or designs coefficients.',
};

const pointerTo = (name: string): string => `#/definitions/${name}`;

function oneOrList(description: string, item: JsonSchema): JsonSchema {
  return { description, anyOf: [item, { type: 'array', items: item }, nothing] };
}

/** A name, or a record of it and one more. */
function nameOr(main: string, meanings: Readonly<Record<string, string>>): JsonSchema {
  const properties = Object.fromEntries(
    Object.entries(meanings).map(([key, description]) => [key, { ...text, description }]),
  );
  return {
    anyOf: [text, { type: 'object', properties, required: [main], additionalProperties: false }],
  };
}

const otherKeys: Readonly<Record<Exclude<PipelineKey, StageKind>, JsonSchema>> = {
  output: oneOrList(
    'The files to write. The extension picks the format.',
    nameOr('file', {
      file: 'Its name.',
      result: 'The result that it holds, where there are several.',
    }),
  ),
  plugins: oneOrList(
    'Modules with plugins of your own, which run with your rights.',
    nameOr('from', {
      from: 'A path, or an installed package.',
      as: 'Another name for its plugin.',
    }),
  ),
  sweep: {
    description: "For each option's path, its values. There is a run for every combination.",
    anyOf: [{ type: 'object', additionalProperties: { type: 'array', minItems: 1 } }, nothing],
  },
  extends: {
    description: 'The pipeline that this one changes, or a list of them.',
    anyOf: [text, { type: 'array', items: text }],
  },
  version: { description: "The format's version.", const: pipelineFormatVersion },
};

/** A plugin's options, as they stand in the definition `name`. */
function optionsOf(plugin: Plugin, name: string): JsonSchema {
  const { $schema: _, ...schema } = JSON.parse(
    JSON.stringify(optionSchema(plugin, 'draft-7')),
    // A recursive option points from the root of its own schema.
    (key, value) =>
      key === '$ref' && typeof value === 'string' ? value.replace(/^#/, pointerTo(name)) : value,
  ) as JsonSchema;
  const own = schema.properties?.coefficients;
  if (!('coefficients' in plugin) || typeof own !== 'object') return schema;
  const file: JsonSchema = { type: 'string', pattern: '[./\\\\]' };
  const coefficients = { description: own.description, default: own.default, anyOf: [own, file] };
  return { ...schema, properties: { ...schema.properties, coefficients } };
}

/** What may be laid over a value: any part of it, with `null` for a key that is to go. */
function changesTo(schema: JsonSchema | boolean): JsonSchema | boolean {
  if (typeof schema === 'boolean') return schema;
  const { required: _, anyOf, oneOf, properties, additionalProperties: others, ...rest } = schema;
  const choices = anyOf ?? oneOf;
  return {
    ...rest,
    anyOf: choices?.map(changesTo) as JsonSchema[] | undefined,
    properties:
      properties &&
      Object.fromEntries(Object.entries(properties).map(([key, each]) => [key, removable([each])])),
    additionalProperties: isRecord(others) ? removable([others]) : others,
  };
}

function removable(forms: readonly (JsonSchema | boolean)[]): JsonSchema {
  const distinct = new Map(forms.map((form) => [JSON.stringify(form), changesTo(form)]));
  const description = forms.find((form) => typeof form === 'object')?.description;
  return { description, anyOf: [...distinct.values(), nothing] as JsonSchema[] };
}

async function stageDefinitions(
  kind: StageKind,
  catalog: Catalog,
): Promise<[string, JsonSchema][]> {
  const names = catalog.names(kind);
  const plugins: Plugin[] = await catalog.all(kind);
  const sideKeys = kind === 'boundary' ? Object.values(sideNames).flat() : [];
  const side = {
    description: 'A boundary for this side alone.',
    allOf: [{ $ref: pointerTo(kind) }],
  };
  const sides = Object.fromEntries(sideKeys.map((key) => [key, side]));
  const schemas = plugins.map((plugin, at) => optionsOf(plugin, `${kind}.${names[at]}`));
  const name: JsonSchema = {
    type: 'string',
    anyOf: plugins.map(({ summary }, at) => ({ const: names[at], description: summary })),
  };
  const keys = new Set(schemas.flatMap(({ properties = {} }) => Object.keys(properties)));
  const changes: JsonSchema = {
    type: 'object',
    properties: {
      use: name,
      ...Object.fromEntries(
        [...keys].map((key) => [
          key,
          removable(
            schemas.flatMap<JsonSchema | boolean>(({ properties }) => properties?.[key] ?? []),
          ),
        ]),
      ),
      ...sides,
    },
    additionalProperties: false,
  };
  const withOptions: JsonSchema = {
    type: 'object',
    properties: { use: name },
    allOf: [
      ...names.map((each) =>
        when(
          { properties: { use: { const: each } }, required: ['use'] },
          { $ref: pointerTo(`${kind}.${each}`) },
        ),
      ),
      when({ not: { required: ['use'] } }, changes),
    ],
  };
  return [
    [kind, { anyOf: [name, withOptions, nothing] }],
    ...schemas.map((schema, at): [string, JsonSchema] => [
      `${kind}.${names[at]}`,
      {
        ...schema,
        description: plugins[at].summary,
        properties: { use: { const: names[at] }, ...schema.properties, ...sides },
      },
    ]),
  ];
}

function when(condition: JsonSchema, consequence: JsonSchema): JsonSchema {
  // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's own keyword
  return { if: condition, then: consequence };
}

export interface SchemaRequest {
  /** Path of a pipeline whose `plugins` are to be included. */
  readonly pipeline?: string;
  /** Further modules, from the working folder. */
  readonly plugins: readonly string[];
}

/** No key is required, since a pipeline may be a base of others, or extend one. */
export async function editorSchema(
  request: SchemaRequest,
  installation: Installation,
): Promise<object> {
  const catalog = new Catalog(installation.builtIns);
  if (request.pipeline !== undefined) {
    await new Resolver(
      await PipelineDocument.open(request.pipeline, installation),
      catalog,
    ).plugins();
  }
  for (const specifier of request.plugins) await catalog.add(specifier, '.');
  const definitions = await Promise.all(stageKinds.map((kind) => stageDefinitions(kind, catalog)));
  const stages = stageKinds.map((kind) => [
    kind,
    { description: stageMeanings[kind], allOf: [{ $ref: pointerTo(kind) }] },
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: `A pipeline of paraxial ${installation.version}`,
    type: 'object',
    properties: { ...Object.fromEntries(stages), ...otherKeys },
    additionalProperties: false,
    definitions: Object.fromEntries(definitions.flat()),
  };
}
