import { InputError } from '@paraxial/core';
import { isRecord, PipelineDocument, pipelineKey, type Importing } from './document.ts';

/** A pipeline that a program gives as values. Its paths are relative to the working folder. */
export function givenDocument(
  name: string,
  values: unknown,
  importing: Importing,
): PipelineDocument {
  const document = PipelineDocument.empty(name, importing);
  if (!isRecord(values)) {
    const cure = 'Give the path of a pipeline, or an object with its keys.';
    throw new InputError({ place: name, problem: `${JSON.stringify(values)} will not do`, cure });
  }
  for (const [written, value] of Object.entries(values)) {
    const key = pipelineKey(written, name);
    if (key === 'extends') {
      const cure = 'Give that path to `run` with `set`, or spread one object into another.';
      throw new InputError({ place: name, problem: 'only a file can extend another', cure });
    }
    document.values[key] = value;
  }
  return document;
}
