import type { Content } from '../src/content.ts';
import { element, sheetSection } from './dom.ts';
import { figureSection } from './figure.ts';
import { isSheet, sheetOf } from './sheets.ts';

function listSection(className: string, title: string, items: readonly string[]): HTMLElement[] {
  if (items.length === 0) return [];
  const list = element('ul', '', ...items.map((item) => element('li', '', item)));
  return [element('section', className, element('h2', '', title), list)];
}

const content: Content = JSON.parse(document.getElementById('content')!.textContent);
const { title, subtitle, warnings, notes, sheets, figures, listings, runs } = content;

document.body.append(
  element(
    'main',
    '',
    element('header', '', element('h1', '', title), subtitle && element('p', '', subtitle)),
    ...listSection('warnings', 'Warnings', warnings),
    ...sheets.map(sheetSection),
    ...figures.map((figure) =>
      isSheet(figure) ? sheetSection(sheetOf(figure, runs)) : figureSection(figure, content),
    ),
    ...listSection('notes', 'Notes', notes),
    ...listings.map((listing) => {
      const heading = element('summary', '', element('h2', '', listing.title));
      const details = element('details', '', heading, element('pre', '', listing.text));
      details.open = listings.length === 1;
      return element('section', 'listing', details);
    }),
  ),
);
