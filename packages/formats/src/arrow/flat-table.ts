/** What has been visited of one FlatBuffer. Offsets may share a target, and so multiply the work. */
interface Budget {
  bytes: number;
}

/** A table of a FlatBuffer, whose fields go by their place in its schema. A read out of bounds throws. */
export class FlatTable {
  private readonly slots: number;

  private constructor(
    private readonly bytes: Buffer,
    private readonly start: number,
    private readonly budget: Budget,
  ) {
    this.slots = start - bytes.readInt32LE(start);
  }

  static root(bytes: Buffer): FlatTable {
    // Some writers store a repeated name once.
    return new FlatTable(bytes, bytes.readUInt32LE(0), { bytes: 16 * bytes.length });
  }

  byte(field: number): number {
    const at = this.placeOf(field);
    return at ? this.bytes.readUInt8(at) : 0;
  }

  long(field: number): number {
    const at = this.placeOf(field);
    return at ? longAt(this.bytes, at) : 0;
  }

  table(field: number): FlatTable | undefined {
    const at = this.placeOf(field);
    return at ? this.tableAt(at) : undefined;
  }

  /** The bytes of a string, or of a vector whose items take `itemBytes` each. */
  vector(field: number, itemBytes: number = 1): Buffer {
    const [start, count] = this.extentOf(field, itemBytes);
    return this.bytes.subarray(start, start + count * itemBytes);
  }

  *tables(field: number): Generator<FlatTable> {
    const [start, count] = this.extentOf(field, 4);
    for (let item = 0; item < count; item++) yield this.tableAt(start + 4 * item);
  }

  /** 0 for a field that is left out. */
  private placeOf(field: number): number {
    const slot = 4 + 2 * field;
    if (slot >= this.bytes.readInt16LE(this.slots)) return 0;
    const offset = this.bytes.readInt16LE(this.slots + slot);
    return offset && this.start + offset;
  }

  private tableAt(pointer: number): FlatTable {
    return new FlatTable(this.bytes, pointer + this.bytes.readUInt32LE(pointer), this.budget);
  }

  private extentOf(field: number, itemBytes: number): [start: number, count: number] {
    const pointer = this.placeOf(field);
    if (!pointer) return [0, 0];
    const at = pointer + this.bytes.readUInt32LE(pointer);
    const count = this.bytes.readUInt32LE(at);
    this.budget.bytes -= count * itemBytes;
    if (at + 4 + count * itemBytes > this.bytes.length || this.budget.bytes < 0) {
      throw new Error(`a list of ${count} items does not fit its header`);
    }
    return [at + 4, count];
  }
}

export const longAt = (bytes: Buffer, at: number): number => Number(bytes.readBigInt64LE(at));
