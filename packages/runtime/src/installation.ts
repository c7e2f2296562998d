import type { OptionPath, Survey } from '@paraxial/core';
import type { BuiltIns } from './catalog.ts';

/** Another program's input file, as the values of a pipeline. */
export interface Imported {
  readonly values: Readonly<Record<string, unknown>>;
  /** The other files that were read. */
  readonly companions: readonly string[];
  /** Full sentences, each naming its file. */
  readonly warnings: readonly string[];
  /** The file and line that gave the value at `path`, or the nearest that holds it. */
  placeOf(path: OptionPath): string;
  /**
   * Takes the pipeline's values once the user's changes are in. It updates what it derived from
   * those that changed, throws if one is still lacking, and gives any further warnings.
   */
  settle(values: Readonly<Record<string, unknown>>): readonly string[];
}

/** A first pipeline for a user's data. */
export interface Draft {
  /** Every file that was looked at, and what it was taken for. */
  readonly files: readonly { readonly path: string; readonly role: string }[];
  readonly values: Readonly<Record<string, unknown>>;
  /** Those values, once the user's changes are in, with comments. */
  text(values: Readonly<Record<string, unknown>>): string;
}

/** Reads other programs' input files. A `dialect` is the user's word on which program's it is. */
export interface Importers {
  /** Undefined if the file is none of theirs. */
  importFile(path: string, dialect?: string): Imported | undefined;
  /** The file as the text of a pipeline. */
  convertFile(
    path: string,
    dialect?: string,
  ): Pick<Imported, 'companions' | 'warnings'> & { readonly text: string };
  /** From files and folders, for a pipeline in `folder`. `gap` stands for what they do not tell. */
  draftPipeline(paths: readonly string[], folder: string, gap: string): Promise<Draft>;
}

/** A propagator to use where a pipeline on a grid names none, if it suits the job. */
export interface Preference {
  /** As a pipeline would give it. */
  readonly propagator: object;
  readonly dimensions?: 2 | 3;
  /** `frequency`, if absent. */
  readonly domain?: Survey['domain'];
  /** Why, as a clause. */
  readonly reason: string;
}

/** What the shipped package tells the runtime, which itself names no plugin and no file. */
export interface Installation {
  readonly version: string;
  /** Differs whenever the code does. */
  readonly build: string;
  readonly builtIns: BuiltIns;
  readonly preferences: readonly Preference[];
  /** It has a folder for each example, whose own files match these patterns, such as `*.yaml`. */
  readonly examples: { readonly folder: URL; readonly files: readonly string[] };
  /** The JSON Schema of a pipeline of built-in plugins. */
  readonly schema: URL;
  readonly importers: () => Promise<Importers>;
  /** The font of pictures, the script and style of pages, and the folder of new plugins' files. */
  readonly assets: Readonly<Record<'font' | 'script' | 'style' | 'templates', URL>>;
}
