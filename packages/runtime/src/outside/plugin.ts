import { pathToFileURL } from 'node:url';
import {
  InputError,
  isInputError,
  pluginApiVersion,
  pluginNamePattern,
  stageKinds,
  type Plugin,
  type StageKind,
} from '@paraxial/core';
import { failureOf, messageOf } from '../failure.ts';
import { listed } from '../pipeline/spelling.ts';
import { moduleUrl } from './locate.ts';
import { ModuleLoader } from './typescript.ts';

/** One entry of a pipeline's `plugins`. */
export interface PluginSource {
  /** A package's name, a path, or a URL. */
  readonly from: string;
  /** A name to use in place of the plugin's own. */
  readonly as?: string;
}

/** A plugin that does not ship with the product. */
export interface OutsidePlugin {
  readonly plugin: Plugin;
  /** With a URL, so that any thread finds it. */
  readonly source: PluginSource;
  readonly files: readonly string[];
}

/** What each kind must declare, beyond `options` and `create`. */
const declarations: Readonly<Record<StageKind, readonly string[]>> = {
  environment: [],
  starter: ['direction'],
  propagator: ['traits'],
  boundary: ['traits'],
  imager: ['directions'],
  optimizer: ['wants'],
};

/** `path, line 12`: the innermost call in one of these files, of those that led to an error. */
function placeAmong(error: unknown, files: readonly string[]): string | undefined {
  const calls = error instanceof Error ? (error.stack?.match(/^\s+at .*/gm) ?? []) : [];
  for (const call of calls) {
    const file = files.find((path) =>
      [path, pathToFileURL(path).href].some((name) => call.includes(`${name}:`)),
    );
    if (file) return `${file}, line ${/:(\d+):\d+\)?$/.exec(call)?.[1]}`;
  }
  return undefined;
}

export async function loadOutsidePlugin(
  { from, as }: PluginSource,
  folder: string,
  api: () => Promise<object>,
): Promise<OutsidePlugin> {
  const refuse = (problem: string, cure: string): never => {
    throw new InputError({ problem: `the plugin module "${from}" ${problem}`, cure });
  };
  const loader = new ModuleLoader(api);
  let url: string | undefined;
  let found: Partial<Plugin> | undefined;
  try {
    url = await moduleUrl(from, folder);
    found = (await loader.load(url)).default as typeof found;
  } catch (error) {
    const place = placeAmong(error, loader.files);
    refuse(
      `did not load: ${messageOf(error).replace(/\.$/, '')}${place ? ` (${place})` : ''}`,
      url
        ? 'Mend it, and install what it imports.'
        : 'Give an installed package, or a path such as ./scheme.ts.',
    );
  }
  if (found?.apiVersion === undefined) {
    refuse('offers no plugin', 'Its default export must come from definePlugin.');
  }
  const plugin = found as Plugin;
  const { kind, name, apiVersion } = plugin;
  if (apiVersion !== pluginApiVersion) {
    refuse(
      `is for plugin API ${apiVersion}, not ${pluginApiVersion}`,
      `Install versions of paraxial and of "${name ?? from}" that match.`,
    );
  }
  if (!stageKinds.includes(kind)) {
    refuse(`gives "${name}" the kind "${kind}"`, `The kinds are ${listed([...stageKinds])}.`);
  }
  const lacking = ['options', 'create', ...declarations[kind]].find((key) => !(key in plugin));
  if (lacking) {
    refuse(
      `offers the ${kind} "${name}" with no \`${lacking}\``,
      `\`paraxial create ${kind} NAME\` shows all that one needs.`,
    );
  }
  if (as !== undefined && !pluginNamePattern.test(as)) {
    refuse(`cannot be called "${as}"`, 'A name is in lower case, with hyphens.');
  }
  return {
    plugin: { ...plugin, name: as ?? name },
    source: { from: url!, as },
    files: loader.files,
  };
}

/** An error that arose in an outside plugin's code gains that plugin's name, and the line. */
export function tracedTo(plugins: readonly OutsidePlugin[], error: unknown): unknown {
  if (isInputError(error)) return error;
  for (const { plugin, files } of plugins) {
    const place = placeAmong(error, files);
    if (place) return failureOf(plugin, error, place);
  }
  // The product itself throws only errors, which have a stack.
  if (plugins.length === 0 || (error instanceof Error && error.stack)) return error;
  const name = listed(plugins.map(({ plugin }) => plugin.name));
  return failureOf({ kind: plugins.length === 1 ? plugins[0].plugin.kind : 'plugin', name }, error);
}
