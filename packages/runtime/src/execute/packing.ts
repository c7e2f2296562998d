import {
  columnStore,
  describeTable,
  gridTable,
  storeOf,
  type Allocator,
  type Samples,
  type Store,
  type TableDescription,
} from '@paraxial/core';
import { Table } from 'apache-arrow/table';
import { FileStore, newStore, type FileHandle, type Scratch } from '../scratch.ts';

/** `spare` is memory that earlier units have finished with. */
export function allocator(scratch?: Scratch, spare: ArrayBuffer[] = []): Allocator {
  // Fresh memory costs a page fault for every thousand values, a tenth of a fast march.
  const zeros = (length: number): Float32Array => {
    const at = spare.findIndex(({ byteLength }) => byteLength === 4 * length);
    return at < 0 ? new Float32Array(length) : new Float32Array(spare.splice(at, 1)[0]).fill(0);
  };
  return Object.assign(zeros, { store: (length: number) => newStore(scratch, length, zeros) });
}

export const freshZeros: Allocator = allocator();

type PackedStore = Samples | FileHandle;

function packStore(store: Store<Samples>): PackedStore {
  return store.values ?? (store as FileStore).handle;
}

function unpackStore(packed: PackedStore): Store<Samples> {
  return 'descriptor' in packed ? new FileStore(packed) : storeOf(packed);
}

/** A table as it passes between threads: its columns move or are shared, and are never copied. */
export interface PackedTable {
  readonly description: TableDescription;
  readonly columns: PackedStore[];
}

export function storesOf(table: Table): Store<Samples>[] {
  return table.schema.fields.map((_, index) => columnStore(table, index));
}

export function inMemory(table: Table): Table {
  const columns = storesOf(table).map((store) => store.read(0, store.length));
  return gridTable(describeTable(table), columns);
}

export function packTable(table: Table): PackedTable {
  return { description: describeTable(table), columns: storesOf(table).map(packStore) };
}

export function unpackTable({ description, columns }: PackedTable): Table {
  return gridTable(description, columns.map(unpackStore));
}

/** The memory of tables that can move to another thread. Shared memory and files have no need to. */
export function movableBuffers(tables: readonly Table[]): ArrayBuffer[] {
  const buffers = new Set(tables.flatMap(storesOf).map(({ values }) => values?.buffer));
  return [...buffers].filter((buffer) => buffer instanceof ArrayBuffer);
}

/** Frees the scratch files of tables that are needed no longer. */
export function closeFiles(tables: readonly Table[]): void {
  for (const store of tables.flatMap(storesOf)) if (store instanceof FileStore) store.close();
}

type PackedValue = { table: PackedTable } | { store: PackedStore } | { data: unknown };

export type PackedRecord = [key: string, PackedValue][];

const isStore = (value: unknown): value is Store =>
  typeof (value as Store | undefined)?.read === 'function' && 'length' in (value as Store);

export function packRecord(record: object): PackedRecord {
  return Object.entries(record).map(([key, value]) => {
    if (value instanceof Table) return [key, { table: packTable(value) }];
    return [key, isStore(value) ? { store: packStore(value) } : { data: value }];
  });
}

export function unpackRecord(record: PackedRecord): object {
  return Object.fromEntries(
    record.map(([key, value]) => {
      if ('table' in value) return [key, unpackTable(value.table)];
      return [key, 'store' in value ? unpackStore(value.store) : value.data];
    }),
  );
}
