// The manual's pages, as a Markdown parser sees them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsers } from 'prettier/plugins/markdown';
import { root } from '../support/product.ts';

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const flat = (node) => [node, ...(node.children ?? []).flatMap(flat)];

/** GitHub's rule: lower case, no punctuation, hyphens for blanks, and a number on a repeat. */
function anchorsOf(headings) {
  const names = headings.map((heading) =>
    flat(heading)
      .map(({ value = '' }) => value)
      .join('')
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, at) => {
    const earlier = names.slice(0, at).filter((other) => other === name).length;
    return earlier ? `${name}-${earlier}` : name;
  });
}

/** Code blocks count wherever they stand, however they are fenced or indented. */
export async function parsePage(page, source) {
  const nodes = flat(await parsers.markdown.parse(source, {}));
  const all = (...types) => nodes.filter(({ type }) => types.includes(type));
  const placeOf = ({ position }) => `${page}, line ${position.start.line}`;
  return {
    blocks: all('code').map((node) => ({
      place: placeOf(node),
      language: node.lang,
      text: `${node.value}\n`,
    })),
    links: all('link', 'image', 'definition').map((node) => ({
      place: placeOf(node),
      target: node.url,
    })),
    anchors: anchorsOf(all('heading')),
  };
}

const parsed = new Map();

export function readPage(page) {
  if (!parsed.has(page)) parsed.set(page, parsePage(page, readFileSync(join(root, page), 'utf8')));
  return parsed.get(page);
}
