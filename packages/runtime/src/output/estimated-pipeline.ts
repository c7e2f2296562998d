import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { Document, isScalar, visit } from 'yaml';
import type { Stage, StageSet } from '../job/stages.ts';
import { isRecord } from '../pipeline/document.ts';
import type { Pipeline } from '../pipeline/resolve.ts';
import { resolvedPipeline } from './record.ts';

/**
 * The text of a pipeline at `path` that models the field in the `environment` that an inversion found.
 * The names of its `inputs` are made relative to its own folder.
 */
export function estimatedPipeline(
  pipeline: Pipeline,
  environment: unknown,
  inputs: readonly string[],
  path: string,
): string {
  const fromHere = (file: string): string =>
    `./${relative(dirname(path), file)}`.replace(/^\.\/(?=\.\.\/)/, '');
  const moved = (value: unknown, folder: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => moved(item, folder));
    if (isRecord(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, moved(item, folder)]),
      );
    const isInput =
      typeof value === 'string' && !isAbsolute(value) && inputs.includes(resolve(folder, value));
    return isInput ? fromHere(resolve(folder, value)) : value;
  };
  const stages = { ...(pipeline.stages as StageSet), optimizer: undefined };
  const plugins = pipeline.plugins.map(({ from, as }) => {
    const found = resolve(pipeline.document.folderOf('plugins'), from);
    return { from: !isAbsolute(from) && existsSync(found) ? fromHere(found) : from, as };
  });
  const document = new Document(
    resolvedPipeline(
      { ...pipeline, stages, plugins, outputs: [{ file: 'modelled.csv' }] },
      (stage: Stage) =>
        moved(stage === stages.environment ? environment : stage.written, stage.folder),
    ),
  );
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  document.commentBefore =
    ' The pipeline of an inversion, with its estimate filled in and its optimizer left out.';
  return document.toString({ lineWidth: 100, flowCollectionPadding: false });
}
