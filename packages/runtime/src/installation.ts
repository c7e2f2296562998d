import type { BuiltIns } from './catalog.ts';

/** What the shipped package tells the runtime, which itself names no plugin and no file. */
export interface Installation {
  readonly version: string;
  readonly builtIns: BuiltIns;
  /** The module that calls `serveUnits`. */
  readonly workerEntry: URL;
  /** The renderer and the font of pictures. */
  readonly assets: { readonly resvgWasm: URL; readonly font: URL };
}
