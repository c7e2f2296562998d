import { InputError } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import { decodeNumbers, numberBytes, type Numbers, type NumberType } from '../binary/numbers.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { listTags, padded, product, storedTypes } from './classic-layout.ts';
import type { Attribute, Attributes, Dataset, Slab, Variable } from './contracts.ts';

const bytesOf = (type: NumberType | 'text'): number => (type === 'text' ? 1 : numberBytes[type]);
const copyAgain = 'Download or copy it again.';

/** Reads the header's items in turn. */
class Header {
  private position: number = 4;

  constructor(
    private readonly file: OpenFile,
    private readonly version: number,
  ) {}

  private get place(): string {
    return `${this.file.path}, byte ${this.position}`;
  }

  damaged(problem: string): InputError {
    const { place } = this;
    return new InputError({ place, problem: `the NetCDF header ${problem}`, cure: copyAgain });
  }

  private take(length: number): Buffer {
    if (length < 0 || this.position + length > this.file.size) {
      throw this.damaged(`runs past the file's ${this.file.size} bytes: it is cut off or damaged`);
    }
    checkLimit('headerBytes', this.position + length, this.place);
    const bytes = this.file.bytes(this.position, length);
    this.position += padded(length);
    return bytes;
  }

  /** All ones, which marks a number of records as unknown, reads as −1. */
  integer(isWide: boolean = this.version === 5): number {
    if (isWide) return Number(this.take(8).readBigInt64BE());
    const word = this.take(4).readUInt32BE();
    return word === 0xffffffff ? -1 : word;
  }

  count(): number {
    const count = this.integer();
    if (count < 0) throw this.damaged('holds a negative count');
    return count;
  }

  name(): string {
    const name = this.take(this.count()).toString('utf8');
    if (name === '') throw this.damaged('holds an empty name');
    return oneLine(name);
  }

  type(): NumberType | 'text' {
    const code = this.integer(false);
    if (!storedTypes[code - 1]) throw this.damaged(`holds the unknown type ${code}`);
    return storedTypes[code - 1];
  }

  repeat<Item>(limit: 'axes' | 'entries', item: () => Item): Item[] {
    const length = this.count();
    checkLimit(limit, length, this.place);
    return Array.from({ length }, item);
  }

  list<Item>(kind: keyof typeof listTags, item: () => Item): Item[] {
    const tag = this.integer(false);
    if (tag !== 0 && tag !== listTags[kind])
      throw this.damaged(`has no list of ${kind} where one belongs`);
    return this.repeat('entries', item);
  }

  attributes(): Attributes {
    return new Map(
      this.list('attributes', (): [string, Attribute] => {
        const [name, type] = [this.name(), this.type()];
        const bytes = this.take(this.count() * bytesOf(type));
        if (type === 'text') return [name, bytes.toString('utf8').replaceAll('\0', '')];
        const values = decodeNumbers(bytes, type, 'big');
        return [name, type.startsWith('float') ? Float64Array.from(values) : Array.from(values)];
      }),
    );
  }
}

/** `steps` are the bytes from one index to the next, along each dimension. */
function readSlabs(
  file: OpenFile,
  type: NumberType,
  begin: number,
  steps: readonly number[],
  slabs: readonly Slab[],
): Numbers {
  const size = numberBytes[type];
  const bytes = Buffer.alloc(size * product(slabs.map(({ count }) => count)));
  let done = 0;
  const visit = (dimension: number, position: number): void => {
    if (dimension === slabs.length)
      return file.fill(position, bytes.subarray(done, (done += size)));
    const { start, count, stride } = slabs[dimension];
    const [first, step] = [position + start * steps[dimension], stride * steps[dimension]];
    // Values close together come in one read, even with others between them.
    if (dimension < slabs.length - 1 || step > 4096) {
      for (let index = 0; index < count; index++) visit(dimension + 1, first + index * step);
    } else if (step === size) {
      file.fill(first, bytes.subarray(done, (done += count * size)));
    } else {
      const line = file.bytes(first, (count - 1) * step + size);
      for (let at = 0; at < line.length; at += step) {
        for (let byte = 0; byte < size; byte++) bytes[done++] = line[at + byte];
      }
    }
  };
  visit(0, begin);
  return decodeNumbers(bytes, type, 'big');
}

/** A CDF-1, CDF-2 or CDF-5 file, whose variables can be read while `file` is open. */
export function openClassic(file: OpenFile): Dataset {
  const version = file.bytes(3, 1)[0];
  const header = new Header(file, version);
  const statedRecords = header.integer();
  const dimensions = header.list('dimensions', () => ({
    name: header.name(),
    count: header.count(),
  }));
  const attributes = header.attributes();
  const entries = header.list('variables', () => {
    const name = header.name();
    const own = header.repeat('axes', () => {
      const dimension = dimensions[header.count()];
      if (!dimension) throw header.damaged(`gives "${name}" a dimension that the file lacks`);
      return dimension;
    });
    const [attributes, type] = [header.attributes(), header.type()];
    // The stated size overflows at 4 GiB, so the shape gives it instead.
    header.integer();
    const begin = header.integer(version > 1);
    if (begin < 0) throw header.damaged(`puts "${name}" before the start of the file`);
    const inRecords = own[0]?.count === 0;
    const bytes = bytesOf(type) * product(own.slice(inRecords ? 1 : 0).map(({ count }) => count));
    return { name, own, attributes, type, begin, inRecords, bytes };
  });

  // A record holds a padded slice of each record variable, but a lone one is not padded.
  const recorded = entries.filter(({ inRecords }) => inRecords);
  const recordBytes =
    recorded.length === 1
      ? recorded[0].bytes
      : recorded.reduce((sum, { bytes }) => sum + padded(bytes), 0);
  const records =
    statedRecords >= 0
      ? statedRecords
      : Math.floor((file.size - (recorded[0]?.begin ?? 0)) / recordBytes);

  const variables = entries.flatMap(
    ({ name, own, attributes, type, begin, inRecords, bytes }): Variable[] => {
      if (inRecords && !(records > 0)) return [];
      const end = begin + bytes + (inRecords ? (records - 1) * recordBytes : 0);
      if (end > file.size) {
        throw new InputError({
          place: file.path,
          problem: `the file is cut off: its header has "${name}" end at byte ${end}, but it holds ${file.size} bytes`,
          cure: copyAgain,
        });
      }
      if (type === 'text') return [];
      const shape = own.map(({ count }, at) => (inRecords && at === 0 ? records : count));
      const steps = shape.map((_, at) =>
        inRecords && at === 0 ? recordBytes : bytesOf(type) * product(shape.slice(at + 1)),
      );
      const read = (slabs: readonly Slab[]): Numbers => readSlabs(file, type, begin, steps, slabs);
      return [{ name, dimensions: own.map((each) => each.name), shape, type, attributes, read }];
    },
  );
  const attributesOf = new Map(entries.map((entry) => [entry.name, entry.attributes]));
  return {
    path: file.path,
    format: `NetCDF classic (CDF-${version})`,
    attributes,
    variables,
    attributesOf,
  };
}
