import { InputError, stageKinds } from '@paraxial/core';
import type { Catalog } from '../catalog.ts';
import { isRecord, pipelineKey, pipelineKeys, type PipelineDocument } from './document.ts';
import { homesOf } from './misplaced.ts';
import { inKnownCase, listed, withDots } from './spelling.ts';
import { parseYaml } from './yaml.ts';

/** Applies one `--set key.path=value`. The value is YAML, and `null` removes the key. */
export async function applySetting(
  document: PipelineDocument,
  setting: string,
  catalog: Catalog,
  place: string = `--set ${setting}`,
): Promise<void> {
  const refuse = (problem: string, cure: string): never => {
    throw new InputError({ place, problem, cure });
  };
  const [, dotted, text] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  const steps = dotted === undefined ? undefined : withDots(dotted).split('.');
  if (!steps || steps.some((step) => step === '' || step in Object.prototype)) {
    return refuse('this is not key=value', 'Write it like --set propagator.angle=65.');
  }
  if (!inKnownCase(steps[0], pipelineKeys)) {
    const meant = (await homesOf(steps[0], document, catalog)).map(
      (home) => `--set ${[home, ...steps.slice(1)].join('.')}=${text}`,
    );
    if (meant.length > 0) {
      refuse(`"${steps[0]}" is an option of a stage`, `Write ${listed(meant)}.`);
    }
  }
  const key = pipelineKey(steps[0], place);
  if (key === 'extends' || key === 'version') {
    refuse(`"${key}" belongs to the file`, 'Change it in the pipeline itself.');
  }
  const { value } = parseYaml(text, () => place);
  const path = [key, ...steps.slice(1)];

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
    // A stage given by its bare name, as a boundary's side may be too, takes options as well.
    const namesPlugin =
      depth === 1 ? (stageKinds as readonly string[]).includes(key) : key === 'boundary';
    const record = typeof holder === 'string' && namesPlugin ? { use: holder } : (holder ?? {});
    if (!isRecord(record)) {
      return refuse(
        `${above} is ${JSON.stringify(holder)}, which has no parts`,
        `Set ${above} as a whole.`,
      );
    }
    // The key of an unknown is itself a path, and takes all the steps that are left.
    const isPath = path[0] === 'optimizer' && depth === 2 && inKnownCase(path[1], ['unknowns']);
    const wanted = isPath ? path.slice(depth).join('.') : step;
    const name =
      Object.keys(record).find((known) => inKnownCase(wanted, [withDots(known)])) ?? wanted;
    const changed = { ...record, [name]: isPath ? value : assign(record[name], depth + 1) };
    if (changed[name] === null) delete changed[name];
    return changed;
  };
  document.values[key] = assign(document.values[key], 1) ?? undefined;
  document.claim(path, place);
}
