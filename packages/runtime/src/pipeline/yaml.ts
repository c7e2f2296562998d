import { InputError } from '@paraxial/core';
import { checkLimit, limits, oneLine, pastLimit } from '@paraxial/formats';
import {
  Composer,
  isAlias,
  isCollection,
  isNode,
  isPair,
  isScalar,
  Lexer,
  Parser,
  type CST,
  type LineCounter,
  type Node,
  type Pair,
} from 'yaml';
import { messageOf } from '../failure.ts';

type PlaceAt = (offset: number) => string;

function invalid(place: string, reason: string): InputError {
  return new InputError({
    place,
    problem: `this is not valid YAML: ${oneLine(reason).replace(/\.$/, '').slice(0, 300)}`,
    cure: 'Indent with spaces, give each key once, close each bracket, and quote text that holds ": " or "#".',
  });
}

/** The library stumbles over these some lines later, if at all. */
function foreignLine(text: string, placeAt: PlaceAt): InputError | undefined {
  const found = /^[ \t]*(```|\/[/*])/m.exec(text);
  if (!found) return undefined;
  const problem = `this is not valid YAML or JSON: the line begins with ${found[1]}`;
  const cure = 'Remove the line. A remark begins with #.';
  return new InputError({ place: placeAt(found.index), problem, cure });
}

/** The library keeps hundreds of bytes for each word, so they are counted before it sees any. */
function checkSize(text: string, place: string): void {
  checkLimit('pipelineBytes', Buffer.byteLength(text), place);
  const word = /[^\s,[\]{}]+|[,[\]{}\n]/g;
  for (let count = 1; word.test(text); count++) {
    if (count > limits.pipelineWords.most) throw pastLimit('pipelineWords', place);
  }
}

/** The library's first stage, stopped before the nesting can overflow the stack of its second. */
function* tokensOf(text: string, placeAt: PlaceAt, lines?: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines?.addNewLine);
  let aliases = 0;
  for (const word of new Lexer().lex(text)) {
    for (const token of parser.next(word)) {
      yield token;
      // Each later fault would cost an Error, and only the first is told.
      if (token.type === 'error') return;
    }
    // The stack also holds the document and a scalar.
    if (parser.stack.length > limits.nesting.most + 2) {
      throw pastLimit('nesting', placeAt(parser.offset));
    }
    if (/^[&*]/.test(word) && ++aliases > limits.aliases.most) {
      throw pastLimit('aliases', placeAt(parser.offset));
    }
  }
  yield* parser.end();
}

/** Of a node with its aliases written out. */
interface Extent {
  readonly values: number;
  readonly levels: number;
}

/** Text of this many characters weighs as one more value. */
const charactersInValue = 16;

/** Refuses aliases that explode or hold themselves, and a key that comes twice. */
function checkTree(root: unknown, placeAt: PlaceAt): void {
  const anchors = new Map<string, Extent | undefined>();
  let aliased = 0;
  const placeOf = (node: Node): string => placeAt(node.range?.[0] ?? 0);

  // The library's own test compares every key with every other.
  const checkKeys = (pairs: readonly Pair[]): void => {
    const seen = new Set<string>();
    for (const { key } of pairs) {
      if (isCollection(key)) throw invalid(placeOf(key), 'a key must be a word or a number');
      if (!isScalar(key)) continue;
      const name = String(key.value);
      if (seen.has(name)) throw invalid(placeOf(key), `Map keys must be unique: "${name}" is not`);
      seen.add(name);
    }
  };

  const extentOf = (node: unknown): Extent => {
    if (isAlias(node)) {
      const extent = anchors.get(node.source);
      if (!extent) {
        const fault = anchors.has(node.source)
          ? 'lies inside its anchor'
          : 'has no anchor above it';
        throw invalid(placeOf(node), `the alias *${node.source} ${fault}`);
      }
      aliased += extent.values;
      if (aliased > limits.aliasedValues.most) throw pastLimit('aliasedValues', placeOf(node));
      return extent;
    }
    if (!isNode(node)) return { values: 1, levels: 0 };
    if (node.anchor) anchors.set(node.anchor, undefined);
    let [values, levels] = [1, 0];
    if (isCollection(node)) {
      const items: unknown[] = node.items;
      checkKeys(items.filter(isPair));
      for (const part of items.flatMap((item) => (isPair(item) ? [item.key, item.value] : item))) {
        const extent = extentOf(part);
        values += extent.values;
        levels = Math.max(levels, extent.levels);
      }
      if (++levels > limits.nesting.most) throw pastLimit('nesting', placeOf(node));
    } else if (node.range)
      values += Math.floor((node.range[1] - node.range[0]) / charactersInValue);
    if (node.anchor) anchors.set(node.anchor, { values, levels });
    return { values, levels };
  };
  extentOf(root);
}

export function parseYaml(
  text: string,
  placeAt: PlaceAt,
  lineCounter?: LineCounter,
): { tree: unknown; value: unknown } {
  lineCounter?.addNewLine(0);
  checkSize(text, placeAt(0));
  const composer = new Composer({ logLevel: 'silent', uniqueKeys: false });
  const [document, second] = composer.compose(
    tokensOf(text, placeAt, lineCounter),
    true,
    text.length,
  );
  const fault = document.errors[0] ?? document.warnings[0];
  if (fault) throw foreignLine(text, placeAt) ?? invalid(placeAt(fault.pos[0]), fault.message);
  if (second) throw invalid(placeAt(second.range[0]), 'a second document begins here');
  checkTree(document.contents, placeAt);
  try {
    // The library's own limit would refuse a list that a script has used a hundred times.
    return { tree: document.contents, value: document.toJS({ maxAliasCount: -1 }) };
  } catch (error) {
    throw invalid(placeAt(0), messageOf(error).split('\n')[0]);
  }
}
