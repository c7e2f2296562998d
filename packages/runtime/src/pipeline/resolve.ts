import {
  InputError,
  isInputError,
  type OptionPath,
  type Plugin,
  type StageKind,
} from '@paraxial/core';
import type { Catalog } from '../catalog.ts';
import { sideNames, type Stage, type StageSet } from '../job/stages.ts';
import type { Output } from '../output/targets.ts';
import { isRecord, type PipelineDocument } from './document.ts';
import { checkOptions } from './options.ts';
import { inKnownCase, listed } from './spelling.ts';

/** A pipeline whose plugins are found and whose options are valid. No data has been read yet. */
export interface Pipeline {
  readonly document: PipelineDocument;
  readonly stages: StageSet;
  readonly outputs: readonly Output[];
  readonly plugins: readonly string[];
}

/** Gives an error that names no place the line of `path`, or of the option below it that it names. */
export function located(error: unknown, document: PipelineDocument, path: OptionPath): unknown {
  if (!isInputError(error) || error.details.place !== undefined) return error;
  const { option = [], problem, cure } = error.details;
  const full = [...path, ...option];
  const name = full.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return new InputError({ place: `${document.placeOf(full)}: ${name.slice(1)}`, problem, cure });
}

class Resolver {
  constructor(
    private readonly document: PipelineDocument,
    private readonly catalog: Catalog,
  ) {}

  async at<Result>(path: OptionPath, work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      throw located(error, this.document, path);
    }
  }

  stage<Kind extends StageKind>(
    kind: Kind,
    value: unknown = this.document.values[kind],
    path: OptionPath = [kind],
  ): Promise<Stage<Kind>> {
    return this.at(path, async () => {
      const record = isRecord(value) ? value : { use: value };
      const { [inKnownCase('use', Object.keys(record)) ?? 'use']: name, ...options } = record;
      if (typeof name !== 'string') {
        const names = this.catalog.names(kind);
        throw new InputError({
          problem: value === undefined ? 'the pipeline lacks this stage' : 'this names no plugin',
          cure: `Write "${path.at(-1)}: NAME" or "${path.at(-1)}: { use: NAME, ... }", with ${listed(names) || 'a plugin of your own'}.`,
        });
      }
      const plugin = await this.catalog.find(kind, name);
      const { written, parsed } = checkOptions(plugin as Plugin, options);
      return { plugin, written, options: parsed, path, folder: this.document.folderOf(kind) };
    });
  }

  /** `use` and its options hold for every side that has no key of its own. */
  async boundaries(fallback: string): Promise<Pick<StageSet, 'boundary' | 'sides'>> {
    const value = this.document.values.boundary ?? fallback;
    if (!isRecord(value)) return { boundary: await this.stage('boundary', value), sides: {} };
    const sides: Record<string, Stage<'boundary'>> = {};
    const rest: Record<string, unknown> = {};
    for (const [key, content] of Object.entries(value)) {
      const side = inKnownCase(key, Object.values(sideNames).flat());
      if (side) sides[side] = await this.stage('boundary', content, ['boundary', side]);
      else rest[key] = content;
    }
    return {
      boundary: await this.stage('boundary', Object.keys(rest).length > 0 ? rest : fallback),
      sides,
    };
  }

  /** The items under a key, each read by `parse`, which gives nothing for one that will not do. */
  list<Item>(
    key: 'output' | 'plugins',
    example: string,
    parse: (item: unknown) => Item | undefined,
  ): Promise<Item[]> {
    const written = [this.document.values[key] ?? []].flat();
    const items = written.map(parse);
    const bad = items.indexOf(undefined);
    return this.at([key], () => {
      if (bad < 0 && (items.length > 0 || key === 'plugins')) return items as Item[];
      throw new InputError({
        problem:
          bad < 0
            ? 'the pipeline names no file to write'
            : `${JSON.stringify(written[bad])} is not a name`,
        cure: `Write it like "${key}: ${example}".`,
      });
    });
  }
}

function asName(item: unknown): string | undefined {
  return typeof item === 'string' && item.trim() !== '' ? item : undefined;
}

/** `name`, or `{ file, result }`. */
function asOutput(item: unknown): Output | undefined {
  const entries = Object.entries(isRecord(item) ? item : { file: item });
  const { file, result, ...others } = Object.fromEntries(
    entries.map(([key, value]) => [key.toLowerCase(), asName(value) ?? null]),
  );
  if (!file || result === null || Object.keys(others).length > 0) return undefined;
  return { file, result };
}

export async function resolvePipeline(
  document: PipelineDocument,
  catalog: Catalog,
): Promise<Pipeline> {
  const resolver = new Resolver(document, catalog);
  const plugins = await resolver.list('plugins', '[./scheme.js]', asName);
  for (const [index, specifier] of plugins.entries()) {
    await resolver.at(['plugins', index], () =>
      catalog.add(specifier, document.folderOf('plugins')),
    );
  }
  const environment = await resolver.stage('environment');
  const starter = await resolver.stage('starter');
  const propagator = await resolver.stage('propagator');
  const boundaries = await resolver.boundaries(
    propagator.plugin.traits(propagator.options).defaultBoundary,
  );
  const imager = await resolver.stage('imager');
  if (document.values.optimizer !== undefined) {
    await resolver.stage('optimizer');
    await resolver.at(['optimizer'], () => {
      throw new InputError({
        problem: `${imager.plugin.name} gives no objective to lower`,
        cure: 'Remove the optimizer.',
      });
    });
  }
  const outputs = await resolver.list('output', '[image.sgy, image.png]', asOutput);
  return {
    document,
    stages: { environment, starter, propagator, imager, ...boundaries },
    outputs,
    plugins,
  };
}
