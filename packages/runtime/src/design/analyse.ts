import { resolve } from 'node:path';
import { describeTable, InputError, type Table } from '@paraxial/core';
import { Catalog } from '../catalog.ts';
import type { Installation } from '../installation.ts';
import type { Stage } from '../job/stages.ts';
import { Staging } from '../output/staging.ts';
import { planTargets } from '../output/targets.ts';
import { PipelineDocument } from '../pipeline/document.ts';
import { located, Resolver } from '../pipeline/resolve.ts';
import { applySetting } from '../pipeline/settings.ts';
import { dispersionTables, type DispersionSettings } from './dispersion.ts';

export interface DispersionRequest extends DispersionSettings {
  /** Each as a pipeline would give it: a name, or YAML. */
  readonly propagators: readonly string[];
  /** Each as `option=value`, for all of them. */
  readonly settings: readonly string[];
  /** Modules with plugins of the user's own. */
  readonly plugins: readonly string[];
  readonly folder: string;
}

/** As many curves as a picture has colours for. */
const mostSchemes = 6;

/** `implicit-fd angle=80`: a scheme's name, with the options that the user gave. */
function labelOf({ plugin }: Stage<'propagator'>, given: unknown): string {
  const options = Object.entries(typeof given === 'object' ? given! : {})
    .filter(([key]) => key.toLowerCase() !== 'use')
    .map(([key, value]) => `${key}=${typeof value === 'object' ? JSON.stringify(value) : value}`);
  return [plugin.name, ...options].join(' ');
}

/** Works out the dispersion of some propagators, and writes it as CSV files and one picture. */
export async function analyseDispersion(
  request: DispersionRequest,
  installation: Installation,
): Promise<{ tables: Table[]; outputs: string[] }> {
  if (request.propagators.length > mostSchemes) {
    throw new InputError({
      problem: `${request.propagators.length} propagators are named`,
      cure: `Compare at most ${mostSchemes} at a time.`,
    });
  }
  const catalog = new Catalog(installation.builtIns);
  for (const specifier of request.plugins) await catalog.add(specifier, '.');
  const document = PipelineDocument.empty('paraxial dispersion', installation);
  const schemes = new Map<string, Stage<'propagator'>>();
  for (const written of request.propagators) {
    await applySetting(document, { text: `propagator=${written}`, place: written }, catalog);
    for (const setting of request.settings) {
      const dotted = /^\s*propagator\./i.test(setting) ? setting : `propagator.${setting}`;
      await applySetting(document, { text: dotted, place: `--set ${setting}` }, catalog);
    }
    const stage = await new Resolver(document, catalog).stage('propagator');
    schemes.set(labelOf(stage, document.values.propagator), stage);
  }

  const staging = new Staging(new AbortController().signal);
  try {
    const tables = await dispersionTables(schemes, request, await catalog.all('boundary'));
    const results = tables.map(describeTable);
    const outputs = [
      ...results.map(({ name }) => ({ file: `${name}.csv`, result: name })),
      { file: 'dispersion.png' },
    ];
    const context = {
      folder: resolve(request.folder),
      results,
      inputs: document.files,
      isOptional: () => false,
    };
    const { targets } = await planTargets(outputs, context, installation);
    for (const { encode, paths } of targets)
      await staging.write(paths[0], (await encode(tables))[0]);
    await staging.commit();
    return { tables, outputs: targets.flatMap(({ paths }) => paths) };
  } catch (error) {
    throw located(error, document, []);
  } finally {
    staging.discard();
  }
}
