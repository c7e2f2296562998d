// All of the product, as one script that `load.ts` runs. Each part is set up when it is first asked for.
import { parentPort, workerData } from 'node:worker_threads';
import { commandsOf, type Commands } from '@paraxial/cli/commands';
import {
  describeTable,
  isInputError,
  type Conformance,
  type ConformOptions,
  type RunEvent,
  type RunOptions,
} from '@paraxial/core';
import type { Installation } from '@paraxial/runtime';
import type { Observable } from 'rxjs';
import { files, version } from '../../../package.json';
import { builtIns } from './built-ins.ts';
import type { inHostArrow } from './host-arrow.ts';
import { preferences } from './preferences.ts';

/** Where dist/ is, and the name of the script in it. */
export interface Home {
  readonly folder: URL;
  readonly build: string;
}

function installationIn({ folder, build }: Home): Installation {
  return {
    version,
    build,
    builtIns,
    preferences,
    examples: {
      folder: new URL('../pipelines/', folder),
      files: files.flatMap((pattern) => /^pipelines\/\*\*\/(.*)/.exec(pattern)?.[1] ?? []),
    },
    schema: new URL('pipeline.schema.json', folder),
    importers: () => import('@paraxial/importers'),
    assets: {
      font: new URL('assets/DejaVuSans.ttf', folder),
      templates: new URL('assets/templates', folder),
      script: new URL('assets/report.js', folder),
      style: new URL('assets/report.css', folder),
    },
  };
}

export function commands(home: Home): Commands {
  return commandsOf(installationIn(home));
}

interface Api {
  run(pipeline: string | object, options: RunOptions): Observable<RunEvent>;
  conform(plugin: string, options: ConformOptions): Promise<Conformance>;
  describeTable: typeof describeTable;
  isInputError: typeof isInputError;
}

export async function api(home: Home, handOver: typeof inHostArrow): Promise<Api> {
  const { observeRun } = await import('@paraxial/runtime/library');
  const product = {
    installation: installationIn(home),
    workerEntry: new URL('worker.js', home.folder),
    handOver,
  };
  return {
    run: (pipeline, options) => observeRun(pipeline, options, product),
    conform: async (plugin, options) =>
      (await import('@paraxial/testing')).conformPlugin(plugin, options, product.installation),
    describeTable,
    isInputError,
  };
}

export async function serve(): Promise<void> {
  const { serveUnits } = await import('@paraxial/runtime/worker');
  serveUnits(parentPort!, workerData as Int32Array, builtIns);
}

export function pluginApi(): Promise<object> {
  return import('./plugin.ts');
}
