import {
  InputError,
  isInputError,
  type OptionPath,
  type Plugin,
  type StageKind,
} from '@paraxial/core';
import type { Catalog } from '../catalog.ts';
import { hostsFor, noFindings } from '../job/hosts.ts';
import {
  judgesScheme,
  sideNames,
  type DesignStages,
  type Stage,
  type StageSet,
} from '../job/stages.ts';
import type { Output } from '../output/targets.ts';
import type { PluginSource } from '../outside/plugin.ts';
import { choosePropagator, type Chooser } from './choose.ts';
import { blameFile, namesFile, readCoefficients } from './coefficients.ts';
import { isRecord, type PipelineDocument } from './document.ts';
import { withNamesFromOneFolder } from './file-names.ts';
import { checkOptions } from './options.ts';
import { inKnownCase, listed } from './spelling.ts';

/** A pipeline whose plugins are found and whose options are valid. */
export interface Pipeline {
  readonly document: PipelineDocument;
  readonly stages: StageSet | DesignStages;
  /** The propagator that was taken, and why, where the pipeline names none. */
  readonly choice?: string;
  readonly outputs: readonly Output[];
  readonly plugins: readonly PluginSource[];
}

/** Gives an error that names no place the line of `path`, or of the option below it that it names. */
export function located(error: unknown, document: PipelineDocument, path: OptionPath): unknown {
  if (!isInputError(error) || error.details.place !== undefined) return error;
  const { option = [], problem, cure } = error.details;
  const full = [...path, ...option];
  const name = full.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return new InputError({ place: `${document.placeOf(full)}: ${name.slice(1)}`, problem, cure });
}

export class Resolver {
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
      const { [inKnownCase('use', Object.keys(record)) ?? 'use']: name, ...given } = record;
      if (typeof name !== 'string') {
        const names = this.catalog.names(kind);
        throw new InputError({
          problem: value === undefined ? 'the pipeline lacks this stage' : 'this names no plugin',
          cure: `Write "${path.at(-1)}: NAME" or "${path.at(-1)}: { use: NAME, ... }", with ${listed(names) || 'a plugin of your own'}.`,
        });
      }
      const plugin = await this.catalog.find(kind, name);
      const folder = this.document.folderOf(kind);
      const options = withNamesFromOneFolder(given, plugin as Plugin, this.document, path);
      const key = inKnownCase('coefficients', Object.keys(options));
      let file: string | undefined;
      if (key && 'coefficients' in plugin && namesFile(options[key])) {
        file = hostsFor(noFindings())({ path, folder }).input(options[key]);
        this.document.files.push(file);
        options[key] = readCoefficients(file);
      }
      try {
        const { written, parsed } = checkOptions(plugin as Plugin, options);
        return { plugin, written, options: parsed, path, folder };
      } catch (error) {
        throw file === undefined ? error : blameFile(error, file, plugin.name);
      }
    });
  }

  /** Adds the modules under `plugins` to the catalog, and gives their names. */
  async plugins(): Promise<PluginSource[]> {
    const { catalog, document } = this;
    const plugins = await this.list('plugins', '[./scheme.ts]', asPluginSource);
    for (const [index, { from, as }] of plugins.entries()) {
      await this.at(['plugins', index], () => catalog.add(from, document.folderOf('plugins'), as));
    }
    return plugins;
  }

  async marchStages(chooser: Chooser): Promise<Pick<Pipeline, 'stages' | 'choice'>> {
    const given = {
      environment: await this.stage('environment'),
      starter: await this.stage('starter'),
    };
    const stagesWith = (propagator: unknown): Promise<StageSet> =>
      this.stagesWith(given, propagator);
    const { propagator } = this.document.values;
    const own = propagator ?? {};
    const unnamed = isRecord(own) && !inKnownCase('use', Object.keys(own));
    const withOwn = (preferred: object): Promise<StageSet> =>
      stagesWith({ ...preferred, ...(own as object) });
    const chosen =
      unnamed && (await this.at([], () => choosePropagator(given, withOwn, chooser, this.catalog)));
    if (!chosen) return { stages: await stagesWith(propagator) };
    const { plugin, written } = chosen.stages.propagator;
    const options = Object.entries(written as object).map(
      ([key, value], at) => ` ${at === 0 ? 'with' : 'and'} ${key} ${value}`,
    );
    return {
      stages: chosen.stages,
      choice: `${plugin.name}${options.join('')}, since ${chosen.reason}`,
    };
  }

  private async stagesWith(
    given: Pick<StageSet, 'environment' | 'starter'>,
    written: unknown,
  ): Promise<StageSet> {
    const propagator = await this.stage('propagator', written);
    const boundaries = await this.boundaries(
      propagator.plugin.traits(propagator.options).defaultBoundary,
    );
    const imager = await this.stage('imager');
    const single = propagator.plugin.coupling?.counterpart?.(propagator.options);
    const counterpart = single && { counterpart: await this.stage('propagator', single) };
    const stages = { ...given, propagator, ...counterpart, imager, ...boundaries };
    if (this.document.values.optimizer === undefined) return stages;
    return { ...stages, optimizer: await this.stage('optimizer') };
  }

  /** Nothing unless the imager is one that judges a scheme. */
  async designStages(): Promise<DesignStages | undefined> {
    const { values } = this.document;
    // In a march, a faulty imager waits its turn among the stages.
    const imager = await this.stage('imager').catch((error: unknown) => {
      if (values.optimizer && !values.environment) throw error;
    });
    if (!imager || !judgesScheme(imager.plugin)) return undefined;
    for (const key of ['environment', 'starter', 'boundary'] as const) {
      if (values[key] === undefined) continue;
      const problem = `${imager.plugin.name} judges a scheme by its dispersion alone, and takes no ${key}`;
      this.refuse(
        key,
        problem,
        'Keep only the propagator, the imager, the optimizer and the output.',
      );
    }
    const propagator = await this.stage('propagator');
    if (!propagator.plugin.coefficients) {
      const able = (await this.catalog.all('propagator')).filter(
        ({ coefficients }) => coefficients,
      );
      const cure = `Use the propagator ${listed(able.map(({ name }) => name))}.`;
      this.refuse('propagator', `${propagator.plugin.name} has no coefficients to design`, cure);
    }
    return { propagator, imager, optimizer: await this.stage('optimizer') };
  }

  private refuse(key: StageKind, problem: string, cure: string): never {
    throw located(new InputError({ problem, cure }), this.document, [key]);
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

/** An item that is a name alone, or a record of that name under `main`, and perhaps another under `more`. */
function asNames(item: unknown, main: string, more: string): [string, string?] | undefined {
  const entries = Object.entries(isRecord(item) ? item : { [main]: item });
  const {
    [main]: first,
    [more]: second,
    ...others
  } = Object.fromEntries(entries.map(([key, value]) => [key.toLowerCase(), asName(value) ?? null]));
  return !first || second === null || Object.keys(others).length > 0 ? undefined : [first, second];
}

function asOutput(item: unknown): Output | undefined {
  const names = asNames(item, 'file', 'result');
  return names && { file: names[0], result: names[1] };
}

function asPluginSource(item: unknown): PluginSource | undefined {
  const names = asNames(item, 'from', 'as');
  return names && { from: names[0], as: names[1] };
}

export async function resolvePipeline(
  document: PipelineDocument,
  catalog: Catalog,
  chooser: Chooser,
  needsOutput: boolean = true,
): Promise<Pipeline> {
  const resolver = new Resolver(document, catalog);
  const plugins = await resolver.plugins();
  const design = await resolver.designStages();
  const resolved = design ? { stages: design } : await resolver.marchStages(chooser);
  const outputs =
    needsOutput || document.values.output
      ? await resolver.list('output', '[image.sgy, image.png]', asOutput)
      : [];
  return { document, ...resolved, outputs, plugins };
}
