import { InputError } from '@paraxial/core';
import {
  Catalog,
  describePlugins,
  inKnownCase,
  suggest,
  type Installation,
  type PluginEntry,
} from '@paraxial/runtime';
import { aligned, print, printJson } from '../text.ts';

function describeInFull({ name, kind, summary, details, options }: PluginEntry): string {
  const lines = options.map((option) => {
    const fallback =
      option.default === undefined ? '' : `, default ${JSON.stringify(option.default)}`;
    return `  ${option.name} (${option.type}${option.required ? ', required' : fallback})\n      ${option.description}`;
  });
  const list = lines.length > 0 ? `Options:\n${lines.join('\n')}` : 'It has no options.';
  return [`${name} (${kind})`, summary, details, list].filter(Boolean).join('\n\n');
}

export async function plugins(
  name: string | undefined,
  json: boolean,
  modules: readonly string[],
  { builtIns }: Installation,
): Promise<void> {
  const catalog = new Catalog(builtIns);
  for (const module of modules) await catalog.add(module, '.');
  const all = await describePlugins(catalog);
  const chosen = all.filter((plugin) => name === undefined || inKnownCase(name, [plugin.name]));
  if (name !== undefined && chosen.length === 0) {
    const names = all.map((plugin) => plugin.name);
    throw new InputError({
      problem: `there is no plugin "${name}"`,
      cure: suggest(name, names, 'plugins'),
    });
  }
  if (json) printJson(chosen);
  else if (name === undefined)
    print(aligned(all.map((plugin) => [plugin.kind, plugin.name, plugin.summary])));
  else print(chosen.map(describeInFull).join('\n\n'));
}
