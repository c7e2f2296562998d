// The Arrow library believes every count and offset in a file, so they are checked here first.
// Fields are numbered as in the format's Schema.fbs, Message.fbs and File.fbs.
import type { OpenFile } from '../binary/file.ts';
import { checkLimit, limits, pastLimit } from '../limits.ts';
import { FlatTable, longAt } from './flat-table.ts';

export const magic = 'ARROW1';
/** Each message of a stream begins with this. */
export const continuation = '\xff\xff\xff\xff';

const slots = {
  footer: { schema: 1, dictionaries: 2, batches: 3, metadata: 4 },
  message: { kind: 1, header: 2, bodyLength: 3, metadata: 4 },
  schema: { fields: 1, metadata: 2 },
  field: { name: 0, kind: 2, type: 3, dictionary: 4, children: 5, metadata: 6 },
  dictionary: { batch: 1 },
  batch: { length: 0, nodes: 1, buffers: 2, compression: 3, variadicCounts: 4 },
};
const messageKinds = { schema: 1, dictionary: 2, batch: 3 };
/** The types whose second field is a list: a time zone's letters, and a union's 4-byte codes. */
const listBytesOfType: Readonly<Partial<Record<number, number>>> = { 10: 1, 14: 4 };
/** In bytes: a node or a buffer is two longs, and a block of the footer takes three. */
const [pairBytes, blockBytes] = [16, 24];
const lz4Codec = 0;
/** No byte of an LZ4 frame stands for more than this many. */
const lz4Gain = 255;

function checkMetadata(owner: FlatTable, field: number): void {
  for (const entry of owner.tables(field)) [0, 1].forEach((part) => entry.vector(part));
}

class Structure {
  rows: number = 0;
  private fields: number = 0;
  private unpackedBytes: number = 0;
  private visitedBytes: number = 0;
  /** For each column, the nodes that it takes in a batch. */
  private columnNodes?: number[];

  constructor(private readonly file: OpenFile) {}

  stream(): void {
    // Without its end mark, a stream that was cut between batches would pass for a whole one.
    const end = this.file.size - 8;
    this.requireMark(end, `${continuation}\0\0\0\0`);
    for (let position = 0; position < end;) position = this.message(position);
  }

  footer(): void {
    const end = this.file.size - magic.length;
    this.requireMark(end, magic);
    const length = this.bytes(end - 4, 4).readInt32LE();
    const footer = FlatTable.root(this.bytes(end - 4 - length, length));
    checkMetadata(footer, slots.footer.metadata);
    this.schema(footer.table(slots.footer.schema));
    for (const field of [slots.footer.dictionaries, slots.footer.batches]) {
      const blocks = footer.vector(field, blockBytes);
      for (let at = 0; at < blocks.length; at += blockBytes) this.message(longAt(blocks, at));
    }
  }

  private requireMark(position: number, mark: string): void {
    if (position > 0 && this.file.bytes(position, mark.length).toString('latin1') === mark) return;
    throw new Error('the closing mark is missing');
  }

  private requireWithin(position: number, length: number): void {
    if (position >= 0 && length >= 0 && position + length <= this.file.size) return;
    throw new Error(`a header promises ${length} bytes at byte ${position + 1}`);
  }

  private bytes(position: number, length: number): Buffer {
    this.requireWithin(position, length);
    return this.file.bytes(position, length);
  }

  /** Gives the position of the next one. */
  private message(position: number): number {
    const start = position + (this.bytes(position, 4).readInt32LE() === -1 ? 8 : 4);
    const length = this.bytes(start - 4, 4).readInt32LE();
    if (length <= 0) throw new Error(`the batch at byte ${position + 1} is missing`);
    const message = FlatTable.root(this.bytes(start, length));
    const [body, bodyLength] = [start + length, message.long(slots.message.bodyLength)];
    this.requireWithin(body, bodyLength);
    this.visitedBytes += length + bodyLength;
    if (this.visitedBytes > this.file.size) throw new Error('its batches overlap');
    checkMetadata(message, slots.message.metadata);
    const [kind, header] = [message.byte(slots.message.kind), message.table(slots.message.header)];
    if (kind === messageKinds.schema && bodyLength === 0) this.schema(header);
    else if (kind === messageKinds.batch && this.columnNodes) {
      this.rows += this.batch(header, body, bodyLength, this.columnNodes);
    } else if (kind === messageKinds.dictionary && this.columnNodes) {
      this.batch(header?.table(slots.dictionary.batch), body, bodyLength, [1]);
    } else throw new Error(`the message at byte ${position + 1} is no part of a table`);
    return body + bodyLength;
  }

  private schema(schema: FlatTable | undefined): void {
    if (!schema || this.columnNodes) throw new Error('it has no one schema');
    checkMetadata(schema, slots.schema.metadata);
    this.columnNodes = Array.from(schema.tables(slots.schema.fields), (field) =>
      this.field(field, 1),
    );
  }

  /** Gives the nodes that it takes in a batch. */
  private field(field: FlatTable, level: number): number {
    if (level > limits.nesting.most) throw pastLimit('nesting', this.file.path);
    if (++this.fields > limits.entries.most) throw pastLimit('entries', this.file.path);
    field.vector(slots.field.name);
    checkMetadata(field, slots.field.metadata);
    const listBytes = listBytesOfType[field.byte(slots.field.kind)];
    if (listBytes) field.table(slots.field.type)?.vector(1, listBytes);
    let nodes = 1;
    for (const child of field.tables(slots.field.children)) nodes += this.field(child, level + 1);
    return field.table(slots.field.dictionary) ? 1 : nodes;
  }

  /** Gives its number of rows. */
  private batch(
    batch: FlatTable | undefined,
    body: number,
    bodyLength: number,
    columnNodes: readonly number[],
  ): number {
    if (!batch) throw new Error(`the batch before byte ${body + 1} has no header`);
    const rows = batch.long(slots.batch.length);
    const bits = 8 * this.buffers(batch, body, bodyLength);
    const misfit = new Error(`the batch at byte ${body + 1} does not hold its ${rows} rows`);
    const nodes = batch.vector(slots.batch.nodes, pairBytes);
    for (let at = 0; at < nodes.length; at += pairBytes) {
      const [length, nulls] = [longAt(nodes, at), longAt(nodes, at + 8)];
      if (length < 0 || length > bits || nulls > length) throw misfit;
    }
    // The library would pad a short column with nulls.
    let node = 0;
    for (const count of columnNodes) {
      if (node * pairBytes >= nodes.length || longAt(nodes, node * pairBytes) !== rows)
        throw misfit;
      node += count;
    }
    if (rows < 0 || rows > bits) throw misfit;
    const buffers = batch.vector(slots.batch.buffers, pairBytes).length / pairBytes;
    const counts = batch.vector(slots.batch.variadicCounts, 8);
    for (let at = 0; at < counts.length; at += 8) if (longAt(counts, at) > buffers) throw misfit;
    return rows;
  }

  /** Gives their bytes when unpacked. */
  private buffers(batch: FlatTable, body: number, bodyLength: number): number {
    const compression = batch.table(slots.batch.compression);
    if (compression && compression.byte(0) !== lz4Codec) throw new Error('its codec is not LZ4');
    const buffers = batch.vector(slots.batch.buffers, pairBytes);
    let [stored, unpacked] = [0, 0];
    for (let at = 0; at < buffers.length; at += pairBytes) {
      const [offset, length] = [longAt(buffers, at), longAt(buffers, at + 8)];
      stored += length;
      if (offset < 0 || length < 0 || Math.max(stored, offset + length) > bodyLength) {
        throw new Error(`a buffer lies outside the batch at byte ${body + 1}`);
      }
      // A packed buffer begins with its full length, or with −1 if it is stored as it is.
      const stated = compression && length > 0 ? longAt(this.bytes(body + offset, 8), 0) : -1;
      if (stated < -1 || stated > lz4Gain * length) {
        throw new Error(`the ${length} bytes at byte ${body + offset + 1} promise ${stated}`);
      }
      unpacked += stated === -1 ? length : stated;
    }
    this.unpackedBytes += unpacked;
    if (this.unpackedBytes > limits.arrowBytes.most) throw pastLimit('arrowBytes', this.file.path);
    return unpacked;
  }
}

export function isStream(file: OpenFile): boolean {
  return file.bytes(0, continuation.length).toString('latin1') === continuation;
}

/** Gives the number of rows, from the headers alone. Damage throws a plain Error. */
export function checkStructure(file: OpenFile): number {
  checkLimit('arrowBytes', file.size, file.path);
  const structure = new Structure(file);
  if (isStream(file)) structure.stream();
  else structure.footer();
  return structure.rows;
}
