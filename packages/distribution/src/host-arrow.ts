import type { Table } from '@paraxial/core';

/**
 * The same tables, on the same memory, made by the copy of Arrow that is installed. The product's own
 * copy is bundled, and a program's writers would not know its classes.
 */
export async function inHostArrow(tables: readonly Table[]): Promise<Table[]> {
  const { Field, makeTable, RecordBatch, Schema, Table } = await import('apache-arrow');
  return tables.map((table) => {
    const { fields, metadata } = table.schema;
    const columns = fields.map((_, at) => [at, table.getChildAt(at)!.toArray()]);
    const [{ data, schema: plain }] = makeTable(Object.fromEntries(columns)).batches;
    const named = fields.map(
      ({ name, metadata: own }, at) => new Field(name, plain.fields[at].type, false, own),
    );
    return new Table(new RecordBatch(new Schema(named, metadata), data));
  });
}
