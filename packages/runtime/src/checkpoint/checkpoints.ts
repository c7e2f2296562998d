import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isInputError, type Allocator } from '@paraxial/core';
import type { Stretch } from '../execute/merge.ts';
import { messageOf, RunFailure } from '../failure.ts';
import { listed } from '../pipeline/spelling.ts';
import { namesIn, readJson, writeDurably, writeJson } from './durable.ts';
import { copyOf, flattened, type Entry, type Flattened } from './entry.ts';
import { differences, fingerprintOf, type Identity } from './identity.ts';
import { filed, Shelf, type Filed } from './shelf.ts';

/** The work between checkpoints takes this many times as long as one, and at least a second. */
const [workPerSave, leastMilliseconds] = [50, 1000];

/** Until a checkpoint has been timed. The first must also load Arrow's writer. */
const guessedMilliseconds = (bytes: number): number => 30 + bytes / 2e5;

/** Finished passes wait for the next checkpoint together, unless they take more memory than this. */
export const mostWaitingBytes = 16 << 20;

/** In the place of a pass's name, for a file that holds several whole passes. */
const journal = 'passes';

const identityName = 'job.json';

export interface CheckpointSetting {
  /** The hidden folder of the run. Each job has a folder within it. */
  readonly within: string;
  readonly identity: Identity;
  /** Between checkpoints, if the user sets that. */
  readonly seconds?: number;
  readonly zeros: Allocator;
  /** Throws if the inputs are no longer those of the identity. */
  requireUnchanged(): void;
  warn(message: string): void;
}

/** A job's finished work on disk. */
export class Checkpoints extends Shelf {
  readonly fingerprint: string;
  /** Spent on writing. */
  milliseconds: number = 0;
  private readonly opened: number = performance.now();
  private readonly replayed = new Map<string, Entry>();
  private readonly waiting: Flattened[] = [];
  private waitingBytes: number = 0;
  private last: { readonly ended: number; readonly bytes: number; readonly took: number };

  constructor(private readonly setting: CheckpointSetting) {
    const fingerprint = fingerprintOf(setting.identity);
    super(join(setting.within, fingerprint));
    this.fingerprint = fingerprint;
    this.last = { ended: performance.now(), bytes: Infinity, took: 0 };
  }

  /** Tells of other jobs' work in the folder, which is neither used nor removed. */
  warnOfOthers(): void {
    const { within, identity, warn } = this.setting;
    for (const name of namesIn(within).filter((each) => each !== this.fingerprint)) {
      const other = readJson<Identity>(join(within, name, identityName));
      if (!other?.sources) continue;
      warn(
        `An unfinished run in this folder differs in ${listed(differences(other, identity).slice(0, 5), 'and') || 'its inputs'}, ` +
          `so its work is not used. Undo the change to resume it, or delete ${join(within, name)}.`,
      );
    }
  }

  /** Removes what a killed run was writing. Only the folder's owner may. */
  tidy(): void {
    for (const name of namesIn(this.folder))
      if (name.endsWith('.partial')) rmSync(join(this.folder, name), { force: true });
  }

  /** The longest sound stretch of a pass that begins at a unit. */
  async take(pass: string, from: number): Promise<Stretch | undefined> {
    if (this.files.length === 0 && this.replayed.size === 0) return undefined;
    const { readCheckpoint } = await import('./file.ts');
    const read = (file: Filed): Entry[] => {
      const path = join(this.folder, file.name);
      let found: Entry[] | string;
      try {
        found = readCheckpoint(path, { ...file, job: this.fingerprint }, this.setting.zeros);
      } catch (error) {
        if (!isInputError(error)) throw error;
        found = error.details.problem;
      }
      if (typeof found !== 'string') {
        const isNamed = ({ pass: own, from: first, to }: Entry): boolean =>
          file.pass === journal || (own === file.pass && first === file.from && to === file.to);
        if (found.every(isNamed)) return found;
        found = 'its name is not that of its content';
      }
      this.setting.warn(`The checkpoint ${path} is damaged: ${found}. Its work is done again.`);
      this.remove([file]);
      return [];
    };
    for (const file of this.filesOf(journal, 0)) {
      for (const entry of read(file)) this.replayed.set(entry.pass, entry);
      this.files = this.files.filter((other) => other !== file);
    }
    const whole = this.replayed.get(pass);
    if (from === 0 && this.replayed.delete(pass)) return whole;
    for (const file of this.filesOf(pass, from)) {
      const [entry] = read(file);
      if (entry) return entry;
    }
    return undefined;
  }

  /** Whether it is time to save this, at a cost of about 2% of the run. */
  isDue(stretch: Stretch): boolean {
    return this.repays(() => flattened('', stretch).bytes, this.last.ended);
  }

  /** The same for the end of the work, which is saved in case the outputs cannot be written. */
  isDueAtEnd(stretch: Stretch): boolean {
    return this.repays(() => flattened('', stretch).bytes, this.opened);
  }

  private repays(moreBytes: () => number, since: number): boolean {
    const { seconds } = this.setting;
    const elapsed = performance.now() - since;
    if (seconds !== undefined) return elapsed >= 1000 * seconds;
    if (elapsed < leastMilliseconds) return false;
    const { took, bytes } = this.last;
    const size = moreBytes() + this.waitingBytes;
    // What waits grows with the time, so it is judged by the last checkpoint and not by its size.
    const growth = this.waitingBytes > 0 ? 1 : Math.max(1, size / (bytes || size));
    const cost = took > 0 ? took * growth : guessedMilliseconds(size);
    return elapsed >= workPerSave * cost;
  }

  /** Whether so much has been done that a failure should not lose it. */
  get isWorthSaving(): boolean {
    return this.last.took > 0 || performance.now() - this.opened >= leastMilliseconds;
  }

  /** Notes a whole pass of a job that makes many. The optimizer may change the tables afterwards. */
  async keepPass(pass: string, stretch: Stretch): Promise<void> {
    const started = performance.now();
    const entry = flattened(pass, stretch);
    const { bytes } = entry;
    if (this.waitingBytes + bytes > mostWaitingBytes) return this.save(pass, stretch);
    this.waiting.push(copyOf(entry));
    this.waitingBytes += bytes;
    this.milliseconds += performance.now() - started;
    if (this.repays(() => 0, this.last.ended)) await this.save();
  }

  /** Like `write`, but a run goes on without its checkpoints rather than fail for want of them. */
  async save(pass?: string, stretch?: Stretch): Promise<void> {
    await this.write(pass, stretch).catch((error: unknown) => {
      if (error instanceof RunFailure) throw error;
      this.setting.warn(
        `A checkpoint could not be written in ${this.folder} (${messageOf(error).split(',')[0]}). ` +
          'The run goes on, and the earlier ones stand. Make room there.',
      );
    });
  }

  /** Writes the passes that wait, and this stretch. */
  async write(pass?: string, stretch?: Stretch): Promise<void> {
    const { encodeCheckpoint, checkpointFormatVersion } = await import('./file.ts');
    this.setting.requireUnchanged();
    const started = performance.now();
    const entry = pass && stretch ? flattened(pass, stretch) : undefined;
    const bytes = (entry?.bytes ?? 0) + this.waitingBytes;
    const store = (label: string, entries: readonly Flattened[]): string => {
      if (!existsSync(join(this.folder, identityName)))
        writeJson(this.folder, identityName, {
          formatVersion: checkpointFormatVersion,
          ...this.setting.identity,
        });
      const pieces = encodeCheckpoint(this.fingerprint, entries);
      return writeDurably(this.folder, (sha256) => `${label}.${sha256.slice(0, 32)}.arrow`, pieces);
    };
    try {
      this.waitingBytes = 0;
      if (this.waiting.length > 0) store(`${journal}.0-0`, this.waiting.splice(0));
      if (!pass || !entry) return;
      const { from, to } = entry.note;
      if (to <= this.reach(pass, from)) return;
      // One earlier file stays, in case this one is damaged.
      const [spare] = this.filesOf(pass, from);
      const outdated = this.files.filter(
        (file) => file.pass === pass && file !== spare && file.from >= from && file.to <= to,
      );
      this.files.push(...filed(store(`${pass}.${from}-${to}`, [entry])));
      this.remove(outdated);
    } finally {
      const ended = performance.now();
      this.last = { ended, bytes, took: ended - started };
      this.milliseconds += ended - started;
    }
  }

  /** Once the outputs are safe. */
  clear(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
