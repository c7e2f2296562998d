import { createHash } from 'node:crypto';
import { describeTable, nodeCount, type Medium, type Table } from '@paraxial/core';
import { contentVersion, type Content, type Figure } from './content.ts';
import { draftFigure, type Draft } from './figures.ts';
import { bytesPerValue, packedMedium } from './pack.ts';

export interface Report
  extends
    Pick<Content, 'title' | 'subtitle'>,
    Partial<Pick<Content, 'runs' | 'sheets' | 'warnings' | 'notes' | 'listings'>> {
  /** For each result, its table from each run. */
  readonly results: readonly (readonly Table[])[];
  readonly medium?: Medium;
}

/** What the build makes of `browser/`. */
export interface Assets {
  readonly script: string;
  readonly style: string;
}

/** In bytes. Most mail takes an attachment of this size. */
const largestPage = 20e6;
/** What the values may take at the first try, and the part of that which the medium can count on. */
const [valueBytes, mediumBytes] = [19e6, 3e6];
/** In characters, over all the pipelines and over all the warnings. */
const longestText = 500_000;

/** Small figures stay whole, and the large ones share what is left. */
function shareOut(drafts: readonly Draft[], bytes: number): Figure[] {
  const figures: Figure[] = [];
  let left = bytes;
  [...drafts.entries()]
    .sort(([, one], [, other]) => one.bytes - other.bytes)
    .forEach(([place, draft], done) => {
      const share = Math.min(draft.bytes, left / (drafts.length - done));
      figures[place] = draft.within(share);
      left -= share;
    });
  return figures;
}

const cut = (text: string, among: readonly unknown[]): string => {
  const length = Math.ceil(longestText / among.length);
  return text.length > length ? `${text.slice(0, length)}… (cut short)` : text;
};

const digest = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

function markup(content: Content, { script, style }: Assets): string {
  const policy = `default-src 'none'; script-src ${digest(script)}; style-src ${digest(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
  const title = content.title.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  // With no `<` in it, no text of the user's can end the element.
  const json = JSON.stringify(content).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
<body>
<noscript>This page draws its figures with JavaScript. It needs no network.</noscript>
<script type="application/json" id="content">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** One file of HTML that needs no other. The same report gives the same bytes. */
export function reportPage(report: Report, assets: Assets): Uint8Array {
  const { results, medium, warnings = [], notes = [], listings = [], ...words } = report;
  const drafts = results
    .filter(([table]) => nodeCount(describeTable(table).axes) > 0)
    .map((tables) => draftFigure(tables, medium?.grid.march));
  const spare = drafts.reduce((left, { bytes }) => left - bytes, valueBytes);
  const beneath =
    medium && drafts.some(({ inMedium }) => inMedium)
      ? packedMedium(medium, Math.max(mediumBytes, spare) / bytesPerValue)
      : undefined;
  const content = {
    version: contentVersion,
    runs: [],
    sheets: [],
    ...words,
    medium: beneath?.companion,
    warnings: warnings.map((warning) => cut(warning, warnings)),
    notes: beneath?.thinning ? [...notes, `The velocity holds ${beneath.thinning}.`] : notes,
    listings: listings.map(({ title, text }) => ({ title, text: cut(text, listings) })),
  };
  // Only long lists of nodes or long texts call for a second try.
  for (let bytes = valueBytes - (beneath?.companion.values.text.length ?? 0); ; bytes *= 0.7) {
    const page = Buffer.from(markup({ ...content, figures: shareOut(drafts, bytes) }, assets));
    if (page.length < largestPage || bytes < 1) return page;
  }
}
