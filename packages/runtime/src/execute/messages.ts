import type { Catalog } from '../catalog.ts';
import type { PackedError } from '../failure.ts';
import type { Findings } from '../job/hosts.ts';
import type { Stage, StageSet } from '../job/stages.ts';
import type { Plugin, StageKind } from '@paraxial/core';
import type { PluginSource } from '../outside/plugin.ts';
import type { Scratch } from '../scratch.ts';
import type { Berth } from './crew.ts';
import type { PackedTable } from './packing.ts';

type PackedStage = Pick<Stage, 'written' | 'path' | 'folder'> & { readonly use: string };
type Packed<Set> = { readonly [Key in keyof Set]: PackedStage };

/** It goes out as soon as the pipeline is resolved, so that plugins load while data is read. */
export interface StagesMessage {
  readonly stages: Packed<Omit<StageSet, 'sides'>>;
  readonly sides: Packed<StageSet['sides']>;
  readonly modules: readonly PluginSource[];
}

/** The rest of what a worker needs to create the same job as the planning thread. */
export interface JobMessage {
  readonly shared: Findings['shared'];
  readonly scratch: Scratch;
  /** One counter, to which each worker adds each step's share of its unit. */
  readonly progress: BigInt64Array;
}

/** A unit to compute, and the memory of partial tables that have been merged, for it to use. */
export interface UnitMessage {
  readonly index: number;
  readonly refinement?: number;
  readonly sweep?: string;
  readonly question?: unknown;
  readonly berth?: Berth;
  readonly spare: ArrayBuffer[];
}

/** A worker gets these in this order, with any number of units. */
export type Request = StagesMessage | JobMessage | UnitMessage;

/** A worker answers the stages with `ready` and a unit with its tables, or either with an error. */
export type Reply =
  'ready' | { readonly partials: PackedTable[] } | { readonly error: PackedError };

function packEach<Set extends Readonly<Record<string, Stage>>>(stages: Set): Packed<Set> {
  const entries = Object.entries(stages).map(([key, { plugin, written, path, folder }]) => [
    key,
    { use: plugin.name, written, path, folder },
  ]);
  return Object.fromEntries(entries) as Packed<Set>;
}

const kindOf = (key: string): StageKind =>
  key === 'counterpart' ? 'propagator' : (key as StageKind);

export function packStages(
  { sides, ...stages }: StageSet,
  modules: readonly PluginSource[],
): StagesMessage {
  return { stages: packEach(stages), sides: packEach(sides), modules };
}

export async function unpackStages(message: StagesMessage, catalog: Catalog): Promise<StageSet> {
  for (const { from, as } of message.modules) await catalog.add(from, '', as);
  const unpackEach = async (
    stages: Record<string, PackedStage>,
    kind?: StageKind,
  ): Promise<object> =>
    Object.fromEntries(
      await Promise.all(
        Object.entries(stages).map(async ([key, { use, ...stage }]) => {
          const plugin: Plugin = await catalog.find(kind ?? kindOf(key), use);
          return [key, { ...stage, plugin, options: plugin.options.parse(stage.written) }];
        }),
      ),
    );
  const sides = await unpackEach(message.sides, 'boundary');
  return { ...(await unpackEach(message.stages)), sides } as StageSet;
}
