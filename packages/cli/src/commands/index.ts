// What the commands do. It is loaded only when one has been chosen, and each loads only what it needs.
import { isInputError } from '@paraxial/core';
import type { DispersionRequest, Installation, RunRequest } from '@paraxial/runtime';
import type { CompareRequest, PlotRequest } from '@paraxial/runtime/seeing';
import type { SchemaRequest } from '@paraxial/runtime/composing';
import type { Threads } from '@paraxial/runtime/threads';
import type { ConformFlags } from './conform.ts';
import type { convert } from './convert.ts';
import type { InitFlags } from './init.ts';
import type { Running } from './run.ts';

export interface Commands {
  run(
    request: RunRequest,
    json: boolean,
    threads: Threads,
    slurm?: Running['slurm'],
  ): Promise<void>;
  status(folder: string, json: boolean): Promise<void>;
  cancel(folder: string): Promise<void>;
  slurmJob(words: readonly string[], threads: Threads): Promise<void>;
  gradient(request: RunRequest, json: boolean, threads: Threads): Promise<void>;
  validate(request: RunRequest, json: boolean): Promise<void>;
  convert(
    file: string,
    pipeline: string | undefined,
    flags: Parameters<typeof convert>[2],
  ): Promise<void>;
  init(paths: readonly string[], flags: InitFlags): Promise<void>;
  examples(name: string | undefined, folder: string | undefined, json: boolean): Promise<void>;
  schema(request: SchemaRequest, target?: string): Promise<void>;
  dispersion(request: DispersionRequest, json: boolean): Promise<void>;
  inspect(file: string, json: boolean): Promise<void>;
  plugins(name: string | undefined, json: boolean, modules: readonly string[]): Promise<void>;
  create(kind: string, name: string): Promise<void>;
  conform(plugin: string, flags: ConformFlags): Promise<void>;
  plot(request: PlotRequest): Promise<void>;
  compare(request: CompareRequest, json: boolean): Promise<void>;
  isInputError(error: unknown): boolean;
}

/** A sweep shows when the pipeline is read, so a plain run spends nothing on looking for one. */
const hasSweep = (error: unknown): boolean =>
  isInputError(error) && error.name === 'UnexpandedSweep';

export function commandsOf(installation: Installation): Commands {
  return {
    status: async (folder, json) => (await import('./slurm.ts')).status(folder, json),
    cancel: async (folder) => (await import('./slurm.ts')).cancel(folder),
    slurmJob: async (words, threads) =>
      (await import('./slurm.ts')).job(words, { installation, threads }),
    run: async (request, json, threads, slurm) =>
      (await import('./run.ts'))
        .run(request, json, { installation, threads, slurm })
        .catch(async (error) => {
          if (!hasSweep(error)) throw error;
          await (
            await import('./sweep.ts')
          ).runSweep(request, json, { installation, threads, slurm });
        }),
    gradient: async (request, json, threads) =>
      (await import('./gradient.ts')).gradient(request, json, { installation, threads }),
    validate: async (request, json) =>
      (await import('./run.ts')).validate(request, json, installation).catch(async (error) => {
        if (!hasSweep(error)) throw error;
        await (await import('./sweep.ts')).validateSweep(request, json, installation);
      }),
    convert: async (file, pipeline, flags) =>
      (await import('./convert.ts')).convert(file, pipeline, flags, installation),
    init: async (paths, flags) => (await import('./init.ts')).init(paths, flags, installation),
    examples: async (name, folder, json) =>
      (await import('./examples.ts')).examples(name, folder, json, installation),
    schema: async (request, target) =>
      (await import('./schema.ts')).schema(request, target, installation),
    dispersion: async (request, json) =>
      (await import('./dispersion.ts')).dispersion(request, json, installation),
    inspect: async (file, json) => (await import('./inspect.ts')).inspect(file, json),
    plugins: async (name, json, modules) =>
      (await import('./plugins.ts')).plugins(name, json, modules, installation),
    create: async (kind, name) => (await import('./create.ts')).create(kind, name, installation),
    conform: async (plugin, flags) =>
      (await import('./conform.ts')).conform(plugin, flags, installation),
    plot: async (request) => (await import('./seeing.ts')).plot(request, installation),
    compare: async (request, json) =>
      (await import('./seeing.ts')).compare(request, json, installation),
    isInputError,
  };
}
