import { oneLine } from '@paraxial/formats';
import { Document, isMap, isScalar, visit, type Node } from 'yaml';
import { plainValues, type Translation } from './translation.ts';

const units = 'Units: m, Hz, m/s, g/cm³, and dB per wavelength. Rows are [range or depth, value].';

function asComment(text: string): string {
  return text.replaceAll(/^/gm, ' ');
}

/** A pipeline to be read and edited. `source` is the name of the file that it came from. */
export function pipelineText({ tree, title, remarks }: Translation, source: string): string {
  const document = new Document(plainValues(tree), { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
    Map(_, map, above) {
      // A stage keeps a line for each option, and what lies within one takes a single line.
      map.flow = above.length > 3 && map.items.every(({ value }) => isScalar(value));
    },
  });
  const annotate = (node: unknown, above: string): void => {
    if (!isMap(node)) return;
    node.items.forEach(({ key, value }) => {
      const path = `${above}${String(key)}`;
      if (path in remarks) (key as Node).commentBefore = asComment(remarks[path]);
      if (above === '' && path !== 'environment') (key as Node).spaceBefore = true;
      annotate(value, `${path}.`);
    });
  };
  annotate(document.contents, '');
  const heading = [oneLine(title).trim(), `Converted from ${oneLine(source)}.`, units];
  document.commentBefore = asComment(heading.filter(Boolean).join('\n'));
  return document.toString({ lineWidth: 100 }).replaceAll(/^([^#\n]*)\[ (.*) \]$/gm, '$1[$2]');
}
