import { InputError } from '@paraxial/core';
import { checkLimit } from '@paraxial/formats';
import { Catalog } from '../catalog.ts';
import type { Installation } from '../installation.ts';
import { isRecord, PipelineDocument, pipelineKey, pipelineKeys } from './document.ts';
import { withRoomForOptions } from './inherit.ts';
import { homesOf } from './misplaced.ts';
import { inKnownCase, listed, withDots } from './spelling.ts';
import { parseYaml } from './yaml.ts';

/** `key.path=value`, with where it was written if that was not in a flag `--set`. */
export type Setting =
  | string
  | {
      readonly text: string;
      readonly place: string;
      /** What the file names in its value are relative to. */
      readonly folder?: string;
    };

/** Applies one `--set key.path=value`. The value is YAML, and `null` removes the key. */
export async function applySetting(
  document: PipelineDocument,
  given: Setting,
  catalog: Catalog,
): Promise<void> {
  const {
    text: setting,
    place,
    folder,
  }: Exclude<Setting, string> = typeof given === 'string'
    ? { text: given, place: `--set ${given}` }
    : given;
  const refuse = (problem: string, cure: string): never => {
    throw new InputError({ place, problem, cure });
  };
  const [, dotted, text] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  const steps = dotted === undefined ? undefined : withDots(dotted).split('.');
  if (!steps || steps.some((step) => step === '' || step in Object.prototype)) {
    const example = setting.startsWith('sweep.')
      ? '--sweep propagator.angle=[45,65]'
      : '--set propagator.angle=65';
    return refuse('this is not key=value', `Write it like ${example}.`);
  }
  checkLimit('nesting', steps.length, place);
  if (!inKnownCase(steps[0], pipelineKeys)) {
    const meant = (await homesOf(steps[0], document, catalog)).map((home) => {
      const meaning = [home, ...steps.slice(1)].join('.');
      return typeof given === 'string' ? `--set ${meaning}=${text}` : meaning;
    });
    if (meant.length > 0) {
      refuse(`"${steps[0]}" is an option of a stage`, `Write ${listed(meant)}.`);
    }
  }
  const key = pipelineKey(steps[0], place);
  if (key === 'extends' || key === 'version') {
    refuse(`"${key}" belongs to the file`, 'Change it in the pipeline itself.');
  }
  const { value } = parseYaml(text, () => place);
  // The key of an unknown, or of a swept option, is itself a path, and takes all the steps that are left.
  const isUnknown = key === 'optimizer' && inKnownCase(steps[1] ?? '', ['unknowns']);
  const last = key === 'sweep' ? 1 : isUnknown ? 2 : steps.length;
  const path = [key, ...steps.slice(1, last), steps.slice(last).join('.')].filter(Boolean);

  const assign = (holder: unknown, depth: number): unknown => {
    if (depth === path.length) return value;
    const [step, above] = [path[depth], path.slice(0, depth).join('.')];
    if (Array.isArray(holder)) {
      if (!/^\d+$/.test(step) || Number(step) >= holder.length) {
        refuse(
          `${above} is a list with no item ${step}`,
          `Number its items from 0 to ${holder.length - 1}.`,
        );
      }
      return holder.with(Number(step), assign(holder[Number(step)], depth + 1));
    }
    const record = withRoomForOptions(holder, path.slice(0, depth)) ?? {};
    if (!isRecord(record)) {
      return refuse(
        `${above} is ${JSON.stringify(holder)}, which has no parts`,
        `Set ${above} as a whole.`,
      );
    }
    const name = Object.keys(record).find((known) => inKnownCase(step, [withDots(known)])) ?? step;
    path[depth] = name;
    const changed = { ...record, [name]: assign(record[name], depth + 1) };
    if (changed[name] === null) delete changed[name];
    return changed;
  };
  document.values[key] = assign(document.values[key], 1) ?? undefined;
  document.claim(path, place, folder);
}

/** A pipeline's values, as the settings change them. */
export async function withSettings(
  values: Readonly<Record<string, unknown>>,
  settings: readonly Setting[],
  installation: Installation,
): Promise<Record<string, unknown>> {
  const document = PipelineDocument.empty('the pipeline', installation);
  Object.assign(document.values, values);
  const catalog = new Catalog(installation.builtIns);
  for (const setting of settings) await applySetting(document, setting, catalog);
  return document.values;
}
