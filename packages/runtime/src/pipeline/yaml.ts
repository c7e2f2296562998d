import { InputError } from '@paraxial/core';
import { parseDocument, type LineCounter } from 'yaml';
import { messageOf } from '../failure.ts';

export function parseYaml(
  text: string,
  placeAt: (offset: number) => string,
  lineCounter?: LineCounter,
): { tree: unknown; value: unknown } {
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: 'silent' });
  const refuse = (offset: number, reason: string): never => {
    throw new InputError({
      place: placeAt(offset),
      problem: `this is not valid YAML: ${reason.replace(/\.$/, '')}`,
      cure: 'Indent with spaces, give each key once, close each bracket, and quote text that holds ": " or "#".',
    });
  };
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) refuse(fault.pos[0], fault.message);
  try {
    const value: unknown = document.toJS();
    // This throws on an alias that holds itself, which later walks would follow for ever.
    JSON.stringify(value);
    return { tree: document.contents, value };
  } catch (error) {
    return refuse(0, messageOf(error).split('\n')[0]);
  }
}
