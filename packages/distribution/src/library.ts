// All of the product, as one script that `load.ts` runs. Each part is set up when it is first asked for.
import { parentPort, workerData } from 'node:worker_threads';
import { commandsOf, type Commands } from '@paraxial/cli/commands';
import { version } from '../../../package.json';
import { builtIns } from './built-ins.ts';
import { preferences } from './preferences.ts';

/** `folder` is dist/. */
export function commands(folder: URL): Commands {
  return commandsOf({
    version,
    builtIns,
    preferences,
    importers: () => import('@paraxial/importers'),
    assets: { font: new URL('assets/DejaVuSans.ttf', folder) },
  });
}

export async function serve(): Promise<void> {
  const { serveUnits } = await import('@paraxial/runtime/worker');
  serveUnits(parentPort!, workerData as Int32Array, builtIns);
}

export function pluginApi(): Promise<object> {
  return import('./plugin.ts');
}
