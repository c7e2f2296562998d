import { createHash, randomUUID } from 'node:crypto';
import {
  closeSync,
  fdatasyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

/** Writes a file that appears whole, and on the disk, or not at all. Its name may hold its SHA-256. */
export function writeDurably(
  folder: string,
  nameFor: (sha256: string) => string,
  pieces: Iterable<Uint8Array>,
): string {
  mkdirSync(folder, { recursive: true });
  const temporary = join(folder, `${randomUUID()}.partial`);
  const hash = createHash('sha256');
  try {
    const descriptor = openSync(temporary, 'wx');
    try {
      for (const piece of pieces) {
        hash.update(piece);
        writeFileSync(descriptor, piece);
      }
      fdatasyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    const name = nameFor(hash.digest('hex'));
    renameSync(temporary, join(folder, name));
    return name;
  } finally {
    rmSync(temporary, { force: true });
  }
}

export function writeJson(folder: string, name: string, value: object): void {
  writeDurably(folder, () => name, [Buffer.from(`${JSON.stringify(value, undefined, 2)}\n`)]);
}

/** Nothing if the file is missing or damaged. */
export function readJson<Value>(path: string): Value | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Value;
  } catch {
    return undefined;
  }
}

/** Nothing if the folder is missing. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
