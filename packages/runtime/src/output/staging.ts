import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { mkdir, open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, RunFailure } from '../failure.ts';

/**
 * Files that appear whole or not at all. Each is written beside its place under a hidden name, and
 * all are renamed together once the last is safely on disk.
 */
export class Staging {
  private readonly files: { temporary: string; path: string }[] = [];
  private readonly flushes: Promise<void>[] = [];

  constructor(private readonly signal: AbortSignal) {}

  /** Returns once the pieces are written. They go on to the disk while the next file is made. */
  async write(path: string, pieces: Iterable<Uint8Array>): Promise<void> {
    const temporary = join(dirname(path), `.paraxial-${randomUUID()}.partial`);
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
          'Make room, or choose another folder with --out.',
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
