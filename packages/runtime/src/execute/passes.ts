import type { Table } from '@paraxial/core';
import {
  concatMap,
  EMPTY,
  fromEvent,
  lastValueFrom,
  share,
  takeUntil,
  type Observable,
} from 'rxjs';
import type { Checkpoints } from '../checkpoint/checkpoints.ts';
import { digestOf } from '../checkpoint/identity.ts';
import type { Shelf } from '../checkpoint/shelf.ts';
import { Deferred, type Executor, type Pass } from './executor.ts';
import { Merger, unitsPerBatch, type MergeMemory, type Merging } from './merge.ts';
import { closeFiles } from './packing.ts';

/** For a task of a cluster: the batches that are its own, by the name of each pass that the tasks share. */
export type Assignment = Readonly<Record<string, readonly number[]>>;

export interface PassSetting {
  readonly executor: Executor;
  readonly memory: MergeMemory;
  readonly signal: AbortSignal;
  readonly checkpoints?: Checkpoints;
  /** Whether more passes will follow from the results of these. */
  readonly iterates: boolean;
  readonly assignment?: Assignment;
  /** Takes the number of units that a checkpoint has spared. */
  onRestored(units: number): void;
}

/** The batches of a pass that are not stored whole: each one's range of places, and the units that it lacks. */
export function missingBatches(
  shelf: Shelf,
  pass: string,
  count: number,
): { batch: number; first: number; end: number; units: number }[] {
  const [size, reached] = [unitsPerBatch(count), shelf.reach(pass, 0)];
  return Array.from({ length: Math.ceil(count / size) }, (_, batch) => {
    const [first, end] = [batch * size, Math.min((batch + 1) * size, count)];
    return { batch, first, end, units: end - Math.max(reached, shelf.reach(pass, first)) };
  }).filter(({ units }) => units > 0);
}

/**
 * Makes a job's passes: from checkpoints as far as they go, and then on an executor. An optimizer needs
 * no checkpoint of its own, since it asks the same questions again and gets the stored answers.
 */
export class Passes {
  private readonly asked = new Map<string, number>();
  private readonly aborted: Observable<unknown>;

  constructor(private readonly setting: PassSetting) {
    this.aborted = fromEvent(setting.signal, 'abort').pipe(share());
  }

  async make(request: Omit<Pass, 'name'>, merging: Merging): Promise<Table[]> {
    const { checkpoints, assignment, iterates, memory } = this.setting;
    const pass = { ...request, name: checkpoints ? this.nameFor(request) : '' };
    const own = assignment?.[pass.name];
    if (own) {
      await this.storeBatches(pass, merging, own);
      throw new Deferred();
    }
    const merger = new Merger(merging, pass.units.length, 0, memory);
    const { computed, stretches } = await this.extend(merger, pass, pass.units.length);
    // Batches from a cluster are stored as one, so that the next round need not merge them again.
    if (iterates && stretches > 1) await checkpoints!.save(pass.name, merger);
    else if (computed && iterates) await checkpoints?.keepPass(pass.name, merger);
    else if (computed && checkpoints?.isDueAtEnd(merger)) await checkpoints.save(pass.name, merger);
    return merger.finish();
  }

  /** Least squares asks one question many times, of an image that changes, so the count is part of the name. */
  private nameFor({ sweep, question, refinement, units }: Omit<Pass, 'name'>): string {
    const key = digestOf([sweep, question, refinement, units]);
    this.asked.set(key, (this.asked.get(key) ?? 0) + 1);
    return `${key}_${this.asked.get(key)}`;
  }

  private async storeBatches(pass: Pass, merging: Merging, own: readonly number[]): Promise<void> {
    const [checkpoints, count] = [this.setting.checkpoints!, pass.units.length];
    const batches = missingBatches(checkpoints, pass.name, count).filter(({ batch }) =>
      own.includes(batch),
    );
    const together = batches.reduce((sum, { units }) => sum + units, 0);
    const reached = checkpoints.reach(pass.name, 0);
    await settled(
      batches.map(async ({ first, end }) => {
        // Where the work from the start ends within this batch, that is what must be continued.
        const merger = new Merger(merging, count, reached > first ? 0 : first, this.setting.memory);
        await this.extend(merger, { ...pass, together }, end);
        await checkpoints.write(pass.name, merger);
        closeFiles([merger.closed, merger.open].flat(2));
      }),
    );
  }

  /** Merges up to place `end`, and tells whether any unit was computed, and how many stretches were stored. */
  private async extend(
    merger: Merger,
    pass: Pass,
    end: number,
  ): Promise<{ computed: boolean; stretches: number }> {
    const { checkpoints, executor, signal, onRestored } = this.setting;
    let [computed, stretches] = [false, 0];
    try {
      while (merger.to < end) {
        signal.throwIfAborted();
        const stored = checkpoints && (await checkpoints.take(pass.name, merger.to));
        if (stored) {
          merger.join(stored);
          stretches++;
          onRestored(stored.to - stored.from);
          continue;
        }
        const to = Math.min(end, checkpoints?.nextStart(pass.name, merger.to) ?? end);
        const merged = executor.compute(pass, merger.to, to).pipe(
          concatMap((partials) => {
            merger.add(partials);
            computed = true;
            return merger.to < end && checkpoints?.isDue(merger)
              ? checkpoints.save(pass.name, merger)
              : EMPTY;
          }),
          takeUntil(this.aborted),
        );
        await lastValueFrom(merged, { defaultValue: undefined });
      }
      return { computed, stretches };
    } catch (error) {
      if (computed && merger.isSound && checkpoints?.isWorthSaving)
        await checkpoints.save(pass.name, merger);
      throw error;
    }
  }
}

/** Like `Promise.all`, but all have ended before it fails, and a true failure goes before a deferral. */
export async function settled<Value>(promises: readonly Promise<Value>[]): Promise<Value[]> {
  const outcomes = await Promise.allSettled(promises);
  const faults = outcomes.flatMap((outcome) =>
    outcome.status === 'rejected' ? [outcome.reason as unknown] : [],
  );
  if (faults.length > 0) throw faults.find((fault) => !(fault instanceof Deferred)) ?? faults[0];
  return Promise.all(promises);
}
