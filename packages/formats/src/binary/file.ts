import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '@paraxial/core';

/** Bytes moved at a time: few system calls, yet a piece stays in the processor's cache. */
export const pieceBytes = 1 << 18;

export interface OpenFile {
  readonly path: string;
  /** In bytes. */
  readonly size: number;
  /** Up to `length` bytes from `position`: fewer where the file ends first. */
  bytes(position: number, length: number): Buffer;
  /** Fills all of `into` from `position`. */
  fill(position: number, into: Uint8Array): void;
}

/** With its dot, in lower case. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** Turns the system's refusal to read `path` into an error that says what to do. */
export function unreadable(path: string, error: unknown): InputError {
  const fault = (problem: string, cure: string): InputError =>
    new InputError({ place: path, problem, cure });
  const { code, message } = error as NodeJS.ErrnoException;
  switch (code) {
    case 'ENOENT':
    case 'ENOTDIR':
      return fault('there is no such file', 'Check the name, its letter case and the folder.');
    case 'EISDIR':
      return fault('this is a folder, not a file', 'Name a file in it.');
    case 'EACCES':
    case 'EPERM':
      return fault('you have no permission to read the file', 'Get read access, or use a copy.');
    default:
      return fault(`the file cannot be read (${message})`, 'Check the path and the disk.');
  }
}

export function isEmptyFile(path: string): boolean {
  try {
    const status = statSync(path);
    return status.isFile() && status.size === 0;
  } catch (error) {
    throw unreadable(path, error);
  }
}

function openDescriptor(path: string): number {
  try {
    // Opening a named pipe would wait for ever, so look before opening.
    const status = statSync(path);
    if (status.isDirectory()) throw Object.assign(new Error(path), { code: 'EISDIR' });
    if (status.isFile()) return openSync(path, 'r');
  } catch (error) {
    throw unreadable(path, error);
  }
  throw new InputError({
    place: path,
    problem: 'this is a pipe or a device, not a file',
    cure: 'Save the data to a file and name that.',
  });
}

function fillFrom(descriptor: number, path: string, position: number, into: Uint8Array): void {
  for (let done = 0; done < into.length;) {
    let count: number;
    try {
      // One call moves less than 2 GiB.
      const length = Math.min(into.length - done, 1 << 30);
      count = readSync(descriptor, into, done, length, position + done);
    } catch (error) {
      throw unreadable(path, error);
    }
    if (count === 0) {
      throw new InputError({
        place: `${path}, byte ${position + done + 1}`,
        problem: 'the file has become shorter since it was opened',
        cure: 'Wait until nothing is writing to it, then run again.',
      });
    }
    done += count;
  }
}

/** Opens a data file for the length of one call. */
export function withFile<Result>(path: string, use: (file: OpenFile) => Result): Result {
  const descriptor = openDescriptor(path);
  try {
    const { size } = fstatSync(descriptor);
    if (size === 0) {
      throw new InputError({
        place: path,
        problem: 'the file is empty (0 bytes)',
        cure: 'Check the program or the copy that made it.',
      });
    }
    const fill = (position: number, into: Uint8Array): void =>
      fillFrom(descriptor, path, position, into);
    const bytes = (position: number, length: number): Buffer => {
      const buffer = Buffer.alloc(Math.max(0, Math.min(length, size - position)));
      fill(position, buffer);
      return buffer;
    };
    return use({ path, size, bytes, fill });
  } finally {
    closeSync(descriptor);
  }
}
