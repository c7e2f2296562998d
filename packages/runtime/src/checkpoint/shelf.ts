import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from './durable.ts';

/** `pass.from-to.checksum.arrow`. */
export interface Filed {
  readonly name: string;
  readonly pass: string;
  readonly from: number;
  readonly to: number;
  readonly checksum: string;
}

export function filed(name: string): Filed[] {
  const [, pass, from, to, checksum] =
    /^(\w+)\.(\d+)-(\d+)\.([\da-f]{32})\.arrow$/.exec(name) ?? [];
  return pass ? [{ name, pass, from: Number(from), to: Number(to), checksum }] : [];
}

/** A job's checkpoint files, as their names describe them. */
export class Shelf {
  protected files: Filed[];

  constructor(readonly folder: string) {
    this.files = namesIn(folder).flatMap(filed);
  }

  /** How far the stored work that begins at a unit goes, going by the files' names. */
  reach(pass: string, from: number): number {
    return Math.max(from, ...this.filesOf(pass, from).map(({ to }) => to));
  }

  /** The next unit after `unit` at which stored work begins. */
  nextStart(pass: string, unit: number): number {
    const later = this.files.filter((file) => file.pass === pass && file.from > unit);
    return Math.min(...later.map(({ from }) => from));
  }

  /** The longest first. */
  protected filesOf(pass: string, from: number): Filed[] {
    return this.files
      .filter((file) => file.pass === pass && file.from === from)
      .sort((a, b) => b.to - a.to);
  }

  protected remove(files: readonly Filed[]): void {
    for (const { name } of files) rmSync(join(this.folder, name), { force: true });
    this.files = this.files.filter((file) => !files.includes(file));
  }
}
