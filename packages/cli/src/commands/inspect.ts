import { inspectFile, inspectGrid } from '@paraxial/formats';
import { inspectTable } from '@paraxial/formats/table-summary';
import { aligned, print, printJson, tell } from '../text.ts';

/** A record of plain values reads as `x 25, y 12.5`. Anything deeper stays JSON. */
function inWords(value: unknown): string {
  if (value === null) return 'none';
  if (typeof value !== 'object') return String(value);
  const entries = Object.entries(value);
  const isFlat = !Array.isArray(value) && entries.every(([, each]) => typeof each !== 'object');
  return isFlat ? entries.map((entry) => entry.join(' ')).join(', ') : JSON.stringify(value);
}

export async function inspect(path: string, json: boolean): Promise<void> {
  const summary = (await inspectTable(path)) ?? (await inspectGrid(path)) ?? inspectFile(path);
  if (json) return printJson(summary);
  const { textHeader, warnings = [], ...facts } = summary;
  print(aligned(Object.entries(facts).map(([name, value]) => [name, inWords(value)])));
  if (typeof textHeader === 'string' && textHeader.trim() !== '')
    print(`\n${textHeader.trimEnd()}`);
  for (const warning of warnings as string[]) tell(`warning: ${warning}`);
}
