import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import type * as Library from './library.ts';

/** The build names the script and its bytecode by their content, so that the two cannot be mixed up. */
declare const libraryName: string;

/** This module runs as dist/load.js. */
const folder = new URL('.', import.meta.url);

export const home: Library.Home = { folder, build: libraryName };

let loaded: { script: Script; exports: typeof Library } | undefined;

/**
 * The library of this thread, which a user's plugin shares with the command. It runs on the bytecode
 * that the build made, which spares a tenth of a second. The engine ignores bytecode from another of
 * its versions, and compiles the text instead.
 */
export function library(): typeof Library {
  if (loaded) return loaded.exports;
  const filename = fileURLToPath(new URL(`${libraryName}.cjs`, folder));
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: readFileSync(new URL(`${libraryName}.bytecode`, folder)),
  });
  const module = { script, exports: {} as typeof Library };
  script.runInThisContext()(module, createRequire(filename), (url: string) => import(url));
  loaded = module;
  return module.exports;
}

/** For the build: the bytecode of all that has run so far. */
export function bytecode(): Buffer {
  return loaded!.script.createCachedData();
}
