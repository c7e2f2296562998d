import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { mkdir, open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { namesIn } from '../checkpoint/durable.ts';
import { digestOf } from '../checkpoint/identity.ts';
import { messageOf, RunFailure } from '../failure.ts';

const prefixFor = (owned?: string): string => `.paraxial-${owned ? `${digestOf(owned)}-` : ''}`;

/** Removes the hidden files that a killed run in this folder left beside these outputs. */
export function removeLeftovers(owned: string, outputs: readonly string[]): void {
  for (const folder of new Set([owned, ...outputs.map((path) => dirname(path))])) {
    for (const name of namesIn(folder))
      if (name.startsWith(prefixFor(owned))) rmSync(join(folder, name), { force: true });
  }
}

/**
 * Files that appear whole or not at all. Each is written beside its place under a hidden name, and
 * all are renamed together once the last is safely on disk.
 */
export class Staging {
  private readonly files: { temporary: string; path: string }[] = [];
  private readonly flushes: Promise<void>[] = [];

  /** A run names the folder that it owns, so that the next run there can remove what a kill leaves. */
  constructor(
    private readonly signal: AbortSignal,
    private readonly owned?: string,
  ) {}

  /** Returns once the pieces are written. They go on to the disk while the next file is made. */
  async write(path: string, pieces: Iterable<Uint8Array>): Promise<void> {
    const temporary = join(dirname(path), `${prefixFor(this.owned)}${randomUUID()}.partial`);
    this.files.push({ temporary, path });
    await this.attempt(path, async () => {
      await mkdir(dirname(path), { recursive: true });
      const file = await open(temporary, 'wx');
      try {
        for (const piece of pieces) {
          this.signal.throwIfAborted();
          await file.writeFile(piece);
        }
      } catch (error) {
        await file.close();
        throw error;
      }
      const flush = this.attempt(path, () => file.datasync().finally(() => file.close()));
      // `commit` reports a failure.
      flush.catch(() => {});
      this.flushes.push(flush);
    });
  }

  private async attempt(path: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.signal.throwIfAborted();
      throw new RunFailure(
        `${path} could not be written (${messageOf(error)}). No output was changed. ` +
          'Make room and run the same command again, which goes on from any checkpoint, or choose another folder with --out.',
      );
    }
  }

  async commit(): Promise<void> {
    await Promise.all(this.flushes);
    // From here on it is synchronous, so that no interruption falls between two renames.
    this.signal.throwIfAborted();
    for (const { temporary, path } of this.files) renameSync(temporary, path);
    this.files.length = 0;
  }

  discard(): void {
    for (const { temporary } of this.files.splice(0)) {
      try {
        rmSync(temporary, { force: true });
      } catch {
        // Its folder could not be made, and the error that says so is on its way.
      }
    }
  }
}

/** Writes one file, whole or not at all. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const staging = new Staging(new AbortController().signal);
  try {
    await staging.write(path, [Buffer.from(content)]);
    await staging.commit();
  } finally {
    staging.discard();
  }
}
