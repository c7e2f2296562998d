// What keeps a pipeline from being one run.
import { InputError, type OptionPath } from '@paraxial/core';
import type { PipelineDocument } from './document.ts';
import { isPlainRecord, isRecord } from './records.ts';
import { listed } from './spelling.ts';

/** Stands for a value that the user has yet to give. */
export const gapMark = 'TODO';

/** A pipeline with `sweep` was given to what makes a single run. */
class UnexpandedSweep extends InputError {
  /** The command line knows it by this, and then loads what expands the sweep. */
  override readonly name: string = 'UnexpandedSweep';

  constructor(place: string) {
    super({
      place,
      problem: 'the pipeline has a sweep, so it stands for several runs, and only one is made here',
      cure: 'Give it to paraxial run, or remove the sweep, as --set sweep=null does.',
    });
  }
}

/** The paths of the gaps within a value. */
export function gapsIn(value: unknown, path: OptionPath = []): OptionPath[] {
  if (value === gapMark) return [path];
  if (!isPlainRecord(value) && !Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([step, item]) =>
    typeof item === 'number' ? [] : gapsIn(item, [...path, step]),
  );
}

export function refuseUnfinished(document: PipelineDocument): void {
  const { sweep } = document.values;
  const isEmpty = sweep === undefined || (isRecord(sweep) && Object.keys(sweep).length === 0);
  if (!isEmpty) throw new UnexpandedSweep(document.placeOf(['sweep']));
  const gaps = gapsIn(document.values);
  if (gaps.length === 0) return;
  const names = gaps.map((path) => path.join('.'));
  throw new InputError({
    place: document.placeOf(gaps[0]),
    problem: `${listed(names, 'and')} ${gaps.length > 1 ? 'are' : 'is'} still ${gapMark}`,
    cure: `Put a value in place of each ${gapMark}, or give it like --set ${names[0]}=VALUE.`,
  });
}
