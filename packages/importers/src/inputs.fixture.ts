import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** Returns what saves files, by name, in a new folder, and gives the path of the first. */
export function inputSaver() {
  const root = mkdtempSync(join(tmpdir(), 'paraxial-importers-'));
  afterAll(() => rmSync(root, { recursive: true }));
  return (files: Record<string, string>): string => {
    const folder = mkdtempSync(join(root, 'case-'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return join(folder, Object.keys(files)[0]);
  };
}
