// All text reaches the page as text nodes, so none of it is ever read as markup.
import type { Sheet } from '../src/content.ts';

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, children);
  return made;
}

export function fill(parent: Element, children: readonly Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(label: string, onPress: () => void): HTMLButtonElement {
  const made = element('button', '', label);
  made.addEventListener('click', onPress);
  return made;
}

function labelled(label: string, control: HTMLElement, output?: HTMLElement): HTMLElement {
  control.ariaLabel = label;
  return element('label', '', element('span', '', label), control, output);
}

/** Nothing, where there is no choice to make. */
export function chooser(
  label: string,
  options: readonly string[],
  chosen: number,
  onChoose: (chosen: number) => void,
): HTMLElement | undefined {
  if (options.length < 2) return undefined;
  const select = element('select', '', ...options.map((text) => element('option', '', text)));
  select.selectedIndex = chosen;
  select.addEventListener('change', () => onChoose(select.selectedIndex));
  return labelled(label, select);
}

/** Over whole numbers. */
export function slider(
  label: string,
  { least, most, value }: Readonly<Record<'least' | 'most' | 'value', number>>,
  words: (value: number) => string,
  onMove: (value: number) => void,
): HTMLElement {
  const input = Object.assign(element('input', ''), { type: 'range', min: least, max: most });
  input.valueAsNumber = value;
  const output = element('output', '', words(value));
  input.addEventListener('input', () => {
    output.textContent = words(input.valueAsNumber);
    onMove(input.valueAsNumber);
  });
  return labelled(label, input, output);
}

export function sheetSection({ title, headings, rows }: Sheet): HTMLElement {
  const row = (tag: 'th' | 'td', cells: readonly string[]): HTMLElement =>
    element('tr', '', ...cells.map((cell) => element(tag, '', cell)));
  const table = element(
    'table',
    '',
    element('thead', '', row('th', headings)),
    element('tbody', '', ...rows.map((cells) => row('td', cells))),
  );
  return element('section', 'sheet', element('h2', '', title), element('div', 'scroll', table));
}
