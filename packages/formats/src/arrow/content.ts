// Checks of a table that the library has loaded. Damage throws an Error that names it.
import { describeTable, nodeCount } from '@paraxial/core';
import { DataType, Precision, type Data, type Table } from 'apache-arrow';
import { z } from 'zod';

function checkChunk(chunk: Data, name: string): void {
  const { type, length, stride, values, nullBitmap, dictionary } = chunk;
  const isNumeric = DataType.isInt(type) || DataType.isFloat(type) || DataType.isDecimal(type);
  if (!isNumeric && !DataType.isDictionary(type)) return;
  const marksNulls = nullBitmap !== undefined && nullBitmap.length > 0;
  if (values.length < length * stride || (marksNulls && 8 * nullBitmap.length < length)) {
    throw new Error(`the column "${name}" is shorter than its ${length} rows`);
  }
  if (isNumeric) return;
  dictionary?.data.forEach((each) => checkChunk(each, name));
  for (let row = 0; row < length; row++) {
    if (!chunk.getValid(row) || (values[row] >= 0 && values[row] < (dictionary?.length ?? 0)))
      continue;
    throw new Error(`the column "${name}" points outside its dictionary`);
  }
}

/** The library reads a text that is missing as null, and a number as undefined. */
export function checkColumns({ batches, schema }: Table): void {
  const texts = schema.fields.flatMap(({ name, metadata }) => [name, ...metadata.values()]);
  if ([...texts, ...schema.metadata.values()].some((text) => typeof text !== 'string')) {
    throw new Error('a name or a note in its schema is missing');
  }
  for (const { data } of batches) {
    data.children.forEach((chunk, at) => checkChunk(chunk, schema.fields[at].name));
  }
}

function descriptionSchema(): z.ZodType {
  const [number, numbers] = [z.number(), z.array(z.number())];
  const axis = z
    .object({
      name: z.string(),
      count: z.int().min(0),
      step: number,
      origin: number,
      unit: z.string(),
      nodes: numbers.optional(),
    })
    .refine(({ count, nodes }) => !nodes || nodes.length === count);
  const shot = z.object({
    label: number,
    source: z.object({ x: number, y: number, depth: number }),
    receivers: z.object({ x: numbers, y: numbers, depth: numbers }),
  });
  return z.object({ axes: z.array(axis), shots: z.array(shot).optional() });
}

/** A result of ours has columns of floats, and a row for each node of its axes. */
export function checkResult(table: Table): void {
  const description = describeTable(table);
  const fault = descriptionSchema().safeParse(description).error?.issues[0];
  if (fault) throw new Error(`its description is wrong at ${fault.path.join('.')}`);
  // This throws on nesting too deep to print.
  JSON.stringify(description);
  const { fields } = table.schema;
  const areFloats = fields.every(
    ({ type }) => DataType.isFloat(type) && type.precision !== Precision.HALF,
  );
  if (fields.length === 0 || !areFloats) throw new Error('its columns are not floats');
  const nodes = nodeCount(description.axes);
  if (table.numRows !== nodes) {
    throw new Error(`the rows do not match the ${nodes} nodes of the axes`);
  }
}
