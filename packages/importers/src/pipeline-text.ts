import { oneLine } from '@paraxial/formats';
import { Document, isMap, isScalar, visit, type Node } from 'yaml';
import { plainValues, type Translation } from './translation.ts';

const units = 'Units: m, Hz, m/s, g/cm³, and dB per wavelength. Rows are [range or depth, value].';

function asComment(text: string): string {
  return text.replaceAll(/^/gm, ' ');
}

/** Each remark stands above the key at its dotted path. */
export function commentedYaml(
  values: unknown,
  remarks: Translation['remarks'],
  heading: readonly string[],
): string {
  const document = new Document(values, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, scalar) {
      // A file's name may hold anything, and must outlast the tidying of brackets and spaces.
      if (typeof scalar.value === 'string' && /[[\u00a0\n]/.test(scalar.value))
        scalar.type = 'QUOTE_DOUBLE';
    },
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
      if (above === '' && key !== node.items[0].key) (key as Node).spaceBefore = true;
      annotate(value, `${path}.`);
    });
  };
  annotate(document.contents, '');
  document.commentBefore = asComment(heading.filter(Boolean).join('\n'));
  return document
    .toString({ lineWidth: 100, doubleQuotedMinMultiLineLength: Infinity })
    .replaceAll(/(?<=^[^#\n]*".*)\u00a0/gm, '\\_')
    .replaceAll(/^([^#\n]*)\[ (.*) \]$/gm, '$1[$2]');
}

/** A pipeline to be read and edited. `source` is the name of the file that it came from. */
export function pipelineText({ tree, title, remarks }: Translation, source: string): string {
  const heading = [oneLine(title).trim(), `Converted from ${oneLine(source)}.`, units];
  return commentedYaml(plainValues(tree), remarks, heading);
}
