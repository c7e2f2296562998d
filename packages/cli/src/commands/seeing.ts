import type { Installation } from '@paraxial/runtime';
import {
  compareRuns,
  comparisonSheets,
  plotFile,
  type CompareRequest,
  type PlotRequest,
} from '@paraxial/runtime/seeing';
import { aligned, print, printJson, tell } from '../text.ts';

export async function plot(request: PlotRequest, installation: Installation): Promise<void> {
  const { path, warnings } = await plotFile(request, installation);
  for (const warning of warnings) tell(`warning: ${warning}`);
  print(path);
}

export async function compare(
  request: CompareRequest,
  json: boolean,
  installation: Installation,
): Promise<void> {
  const comparison = await compareRuns(request, installation);
  const { warnings, notes, output } = comparison;
  for (const warning of warnings) tell(`warning: ${warning}`);
  if (json) return printJson(comparison);
  const tables = comparisonSheets(comparison).map(
    ({ title, headings, rows }) => `${title}\n${aligned([headings, ...rows])}`,
  );
  print([...tables, notes.join('\n'), output].filter(Boolean).join('\n\n'));
}
