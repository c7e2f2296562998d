// `paraxial`: the library. Each name here is a promise to its users.
import type {
  Conformance,
  ConformOptions,
  DataGrid,
  RunEvent,
  RunOptions,
  Table,
  TableDescription,
} from '@paraxial/core';
import type { Observable } from 'rxjs';
import { inHostArrow } from './host-arrow.ts';
import { home, library } from './load.ts';

export type { Conformance, ConformOptions, DataGrid, RunEvent, RunOptions };

/** What may stand in place of an input file: its path, a result of `run`, any Arrow table of columns, or a grid. */
export type Data = string | Table | DataGrid;

/**
 * Each plugin's `kind` and `options`, by its name. The build fills in those that ship, and a program
 * adds its own with `declare module 'paraxial'`.
 */
export interface Plugins {}

type Stage<Kind extends string> = {
  [Name in keyof Plugins]: Plugins[Name] extends { kind: Kind; options: infer Options }
    ? ({ readonly use: Name } & Options) | ({} extends Options ? Name : never)
    : never;
}[keyof Plugins];

type Side = 'left' | 'right' | 'front' | 'back' | 'top' | 'bottom';
type Sides = { readonly [Name in Side]?: Stage<'boundary'> };
type OneOrMore<Item> = Item | readonly Item[];

/** The same keys as in a pipeline file. Paths are relative to the working folder. */
export interface Pipeline {
  readonly environment?: Stage<'environment'>;
  readonly starter?: Stage<'starter'>;
  readonly propagator?: Stage<'propagator'>;
  readonly boundary?:
    | Extract<Stage<'boundary'>, string>
    | (Exclude<Stage<'boundary'>, string> & Sides)
    | (Sides & { readonly use?: undefined });
  readonly imager: Stage<'imager'>;
  readonly optimizer?: Stage<'optimizer'>;
  /** Without it, nothing is written. */
  readonly output?: OneOrMore<string | { readonly file: string; readonly result?: string }>;
  readonly plugins?: OneOrMore<string | { readonly from: string; readonly as?: string }>;
}

const product = await library().api(home, inHostArrow);

/** Runs a pipeline, or the file at a path, for each subscriber. Unsubscribing stops the run. */
export function run(pipeline: Pipeline | string, options: RunOptions = {}): Observable<RunEvent> {
  return product.run(pipeline, options);
}

/** Runs the conformance kit on a plugin: a built-in one's name, a package's, or a path. */
export function conform(plugin: string, options: ConformOptions = {}): Promise<Conformance> {
  return product.conform(plugin, options);
}

/** A result's title, axes and columns, from its schema. */
export function describeTable(table: Table): TableDescription {
  return product.describeTable(table);
}

/** Whether a run failed by a fault in what it was given. The message names the place and the cure. */
export function isInputError(error: unknown): error is Error {
  return product.isInputError(error);
}
