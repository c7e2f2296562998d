import { InputError, stageKinds, type Plugin, type StageKind } from '@paraxial/core';
import {
  loadOutsidePlugin,
  tracedTo,
  type OutsidePlugin,
  type PluginSource,
} from './outside/plugin.ts';
import { inKnownCase, suggest } from './pipeline/spelling.ts';

/** For each kind, each built-in plugin's name and what imports it. `api` imports `paraxial/plugin`. */
export type BuiltIns = Readonly<
  Record<StageKind, Readonly<Record<string, () => Promise<{ default: unknown }>>>>
> & { api(this: void): Promise<object> };

/** The plugins that a pipeline can name. A built-in one is imported when it is first used. */
export class Catalog {
  private readonly added: OutsidePlugin[] = [];

  constructor(private readonly builtIns: BuiltIns) {}

  /** The outside modules, from which another thread can make the same catalog. */
  get modules(): PluginSource[] {
    return this.added.map(({ source }) => source);
  }

  /** The paths of their code. */
  get files(): string[] {
    return this.added.flatMap(({ files }) => files);
  }

  private get outside(): Plugin[] {
    return this.added.map(({ plugin }) => plugin);
  }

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
  async add(from: string, folder: string, as?: string): Promise<Plugin> {
    const loaded = await loadOutsidePlugin({ from, as }, folder, this.builtIns.api);
    const { kind, name } = loaded.plugin;
    const rival = this.added.find(({ plugin }) => plugin.kind === kind && plugin.name === name);
    if (rival?.source.from === loaded.source.from) return rival.plugin;
    if (this.names(kind).includes(name)) {
      throw new InputError({
        problem: `the plugin module "${from}" names its ${kind} "${name}", which is taken by ${rival ? rival.files[0] : 'a built-in plugin'}`,
        cure: `Give it another name: "plugins: [{ from: ${JSON.stringify(from)}, as: my-${name} }]".`,
      });
    }
    this.added.push(loaded);
    return loaded.plugin;
  }

  /** Names the outside plugin in whose code an error arose, if it arose in one. */
  traced(error: unknown): unknown {
    return tracedTo(this.added, error);
  }
}
