// What a job is, so that the work of one is never mixed into another.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { RunFailure } from '../failure.ts';
import { isRecord } from '../pipeline/records.ts';

export interface InputRecord {
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** All that a result depends on. Threads, memory, outputs and the executor are not part of it. */
export interface Identity {
  readonly program: string;
  /** With every default filled in. */
  readonly stages: object;
  readonly sources: readonly InputRecord[];
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}

/** Files count by their content, so a folder may be moved or copied. */
export function fingerprintOf({ program, stages, sources }: Identity): string {
  return digestOf([program, stages, sources.map(({ sha256 }) => sha256)]);
}

export async function recordInput(path: string, signal: AbortSignal): Promise<InputRecord> {
  const hash = createHash('sha256');
  const piece = Buffer.allocUnsafe(1 << 20);
  const file = await open(path);
  try {
    for (let bytes = 0; ;) {
      signal.throwIfAborted();
      const { bytesRead } = await file.read(piece, 0, piece.length, bytes);
      if (bytesRead === 0) return { path, bytes, sha256: hash.digest('hex') };
      hash.update(piece.subarray(0, bytesRead));
      bytes += bytesRead;
    }
  } finally {
    await file.close();
  }
}

/** A file's size and the time of its last change: cheap to look at, and enough within one run. */
export function stampOf(path: string): string {
  const status = statSync(path, { throwIfNoEntry: false });
  return `${status?.size} bytes at ${status?.mtimeMs}`;
}

export function requireUnchanged(stamps: Iterable<readonly [path: string, stamp: string]>): void {
  for (const [path, stamp] of stamps) {
    if (stampOf(path) === stamp) continue;
    throw new RunFailure(
      `${path} has changed since the run began, so the result would mix two versions of it. ` +
        'No output was changed. Wait until nothing is writing to it, and run again.',
    );
  }
}

function changedOptions(old: unknown, now: unknown, path: string): string[] {
  if (JSON.stringify(old) === JSON.stringify(now)) return [];
  if (!isRecord(old) || !isRecord(now) || old.use !== now.use) return [path];
  return Object.keys({ ...old, ...now }).flatMap((key) =>
    changedOptions(old[key], now[key], path ? `${path}.${key}` : key),
  );
}

/** The options and files in which two jobs differ. */
export function differences(old: Identity, now: Identity): string[] {
  const isNew = ({ sha256 }: InputRecord): boolean =>
    !old.sources.some((each) => each.sha256 === sha256);
  return [
    ...(old.program === now.program ? [] : ['the version of paraxial']),
    ...changedOptions(old.stages, now.stages, ''),
    ...now.sources.filter(isNew).map(({ path }) => path),
  ];
}
