import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describeTable, type Table } from '@paraxial/core';
import { reportPage, type Report } from '@paraxial/report';
import { Document, isScalar, visit } from 'yaml';
import type { Installation } from '../installation.ts';
import type { Provenance } from '../output/targets.ts';

export function pageOf(report: Report, { assets }: Installation): Uint8Array {
  const [script, style] = [assets.script, assets.style].map((url) => readFileSync(url, 'utf8'));
  return reportPage(report, { script, style });
}

export function inYaml(pipeline: object): string {
  const document = new Document(pipeline, { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return document.toString({ lineWidth: 100, flowCollectionPadding: false });
}

/** The report of one run. */
export function runPage(
  results: readonly Table[],
  { file, pipeline, warnings, medium }: Provenance,
  installation: Installation,
): Uint8Array {
  const stages = Object.values(pipeline ?? {}).flatMap((stage) => stage?.use ?? []);
  // RAM's grid repeats the field, at positions that were not chosen to be looked at.
  const shown = results.filter(
    (table) => results.length === 1 || describeTable(table).name !== 'ram-grid',
  );
  return pageOf(
    {
      title: file === undefined ? describeTable(results[0]).title : basename(file),
      subtitle: stages.join(' → '),
      results: shown.map((table) => [table]),
      medium,
      warnings,
      listings: pipeline && [{ title: 'Pipeline, with its defaults', text: inYaml(pipeline) }],
    },
    installation,
  );
}
