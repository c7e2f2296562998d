import { inspectFile } from '@paraxial/formats';
import { aligned, print, printJson, tell } from '../text.ts';

export function inspect(path: string, json: boolean): void {
  const summary = inspectFile(path);
  if (json) return printJson(summary);
  const { textHeader, warnings = [], ...facts } = summary;
  const inWords = (value: unknown): string =>
    value === null ? 'none' : typeof value === 'object' ? JSON.stringify(value) : String(value);
  print(aligned(Object.entries(facts).map(([name, value]) => [name, inWords(value)])));
  if (typeof textHeader === 'string' && textHeader.trim() !== '')
    print(`\n${textHeader.trimEnd()}`);
  for (const warning of warnings as string[]) tell(`warning: ${warning}`);
}
