import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  InputError,
  pluginApiVersion,
  stageKinds,
  type Plugin,
  type StageKind,
} from '@paraxial/core';
import { messageOf } from './failure.ts';
import { inKnownCase, suggest } from './pipeline/spelling.ts';

/** For each kind, each built-in plugin's name and what imports it. */
export type BuiltIns = Readonly<
  Record<StageKind, Readonly<Record<string, () => Promise<{ default: unknown }>>>>
>;

/** The plugins that a pipeline can name. A built-in one is imported when it is first used. */
export class Catalog {
  /** URLs of the outside modules, from which another thread can make the same catalog. */
  readonly modules: string[] = [];
  private readonly outside: Plugin[] = [];

  constructor(private readonly builtIns: BuiltIns) {}

  names(kind: StageKind): string[] {
    const outside = this.outside.filter((plugin) => plugin.kind === kind);
    return [...Object.keys(this.builtIns[kind]), ...outside.map(({ name }) => name)];
  }

  async find<Kind extends StageKind>(kind: Kind, written: string): Promise<Plugin<Kind>> {
    const name = inKnownCase(written, this.names(kind));
    if (name === undefined) {
      const other = stageKinds.find((candidate) => inKnownCase(written, this.names(candidate)));
      throw new InputError({
        problem: other
          ? `"${written}" is a plugin for "${other}"`
          : `there is no ${kind} "${written}"`,
        cure: suggest(written, this.names(kind), `${kind} plugins`),
      });
    }
    const outside = this.outside.find((plugin) => plugin.kind === kind && plugin.name === name);
    return (outside ?? (await this.builtIns[kind][name]()).default) as Plugin<Kind>;
  }

  all<Kind extends StageKind>(kind: Kind): Promise<Plugin<Kind>[]> {
    return Promise.all(this.names(kind).map((name) => this.find(kind, name)));
  }

  /** Adds the default export of a module: a package's name, a path from `folder`, or a URL. */
  async add(specifier: string, folder: string): Promise<void> {
    const refuse = (problem: string, cure: string): never => {
      throw new InputError({ problem: `the plugin module "${specifier}" ${problem}`, cure });
    };
    let url: string;
    let plugin: Partial<Plugin> | undefined;
    try {
      url = await moduleUrl(specifier, folder);
      plugin = ((await import(url)) as { default?: Plugin }).default;
    } catch (error) {
      const reason = messageOf(error).replace(/\.$/, '');
      return refuse(
        `did not load: ${reason}`,
        'Give an installed package, or a path such as ./scheme.js.',
      );
    }
    if (plugin?.apiVersion === undefined) {
      return refuse('offers no plugin', 'Its default export must come from definePlugin.');
    }
    const { kind, name, apiVersion } = plugin as Plugin;
    if (apiVersion !== pluginApiVersion) {
      refuse(
        `is for plugin API ${apiVersion}, not ${pluginApiVersion}`,
        'Install versions that match.',
      );
    }
    if (this.modules.includes(url)) return;
    if (this.names(kind).includes(name)) {
      refuse(`names its ${kind} "${name}", which is taken`, 'Rename the plugin.');
    }
    this.outside.push(plugin as Plugin);
    this.modules.push(url);
  }
}

async function moduleUrl(specifier: string, folder: string): Promise<string> {
  if (specifier.startsWith('file:')) return specifier;
  if (/^[./]|\.[cm]?js$/.test(specifier)) return pathToFileURL(resolve(folder, specifier)).href;
  // Node can only resolve a name from our own module, and the package lies beside the pipeline.
  const resolver = await import('import-meta-resolve');
  return resolver.resolve(specifier, pathToFileURL(resolve(folder, 'pipeline')).href);
}
