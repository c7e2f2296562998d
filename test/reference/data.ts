import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** A path under the reference data. Missing data fails the test that asks for it. */
export function referencePath(...parts: string[]): string {
  const folder = process.env.PARAXIAL_REFERENCE_DATA;
  if (!folder) {
    throw new Error('Set PARAXIAL_REFERENCE_DATA to the folder that holds cases/ and files/.');
  }
  const path = resolve(folder, ...parts);
  if (!existsSync(path)) throw new Error(`The reference data has no ${path}.`);
  return path;
}
