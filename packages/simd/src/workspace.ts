import { Builder } from './builder.ts';
import { indices, type Element, type Index } from './elements.ts';
import { Emitter, scalarBytes, vectorBytes, type Precision } from './emitter.ts';
import { maximumPages } from './encoding.ts';
import { Cursor, type Address, type Block } from './memory.ts';
import { Real } from './real.ts';

/**
 * An element stands for the address of an array of them, `'number'` for a number in all lanes, and
 * `'count'` for a whole number by which to repeat or to move.
 */
type Parameter = Element<unknown> | 'number' | 'count';
type Inside<List> = {
  [At in keyof List]: List[At] extends Element<infer V>
    ? Cursor<V>
    : List[At] extends 'count'
      ? Index
      : Real;
};
type Outside<List> = {
  -readonly [At in keyof List]: List[At] extends Element<infer V> ? Address<V> : number;
};

const pageBytes = 65536;
const cacheLineBytes = 64;
const mostCachedKernels = 256;

/** Shared even for one thread, because growing unshared memory would empty every view that was made of it. */
export function kernelMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 1, maximum: maximumPages, shared: true });
}

/** Kernel memory in one precision, and the kernels that work on it. */
export class Workspace {
  readonly lanes: number;
  /** Work that allocates the same blocks builds the same bytes, and finds its kernels here. */
  private readonly compiled = new Map<string, unknown>();
  private usedBytes = 0;

  /** Threads that are given one `memory`, and allocate alike, work on the same blocks. */
  constructor(
    readonly precision: Precision,
    private readonly memory: WebAssembly.Memory = kernelMemory(),
  ) {
    this.lanes = vectorBytes / scalarBytes[precision];
  }

  /** All that is allocated. */
  get bytes(): number {
    return this.usedBytes;
  }

  /** `length` elements, all zero. */
  allocate<Value>(element: Element<Value>, length: number): Block<Value> {
    const block = this.scratch(element, length);
    block.numbers.fill(0);
    return block;
  }

  /** `length` elements that hold whatever was there before, for a large block that is written before it is read. */
  scratch<Value>(element: Element<Value>, length: number): Block<Value> {
    const bytes = element.bytes(this.precision);
    const size = Math.ceil((length * bytes) / cacheLineBytes) * cacheLineBytes;
    const start = this.reserve(size);
    const View = this.precision === 'single' ? Float32Array : Float64Array;
    const count = Math.ceil((length * bytes) / View.BYTES_PER_ELEMENT);
    const numbers = new View(this.memory.buffer, start, count);
    const seenAs = <Other>(other: Element<Other>): Block<Other> => {
      const stride = other.bytes(this.precision);
      return {
        element: other,
        length: Math.ceil((length * bytes) / stride),
        numbers,
        at: (index) => (start + index * stride) as Address<Other>,
        as: seenAs,
      };
    };
    return seenAs(element);
  }

  /** A block that holds these plain numbers, laid out as the element describes. */
  table<Value>(element: Element<Value>, numbers: ArrayLike<number>): Block<Value> {
    const numbersEach = element.bytes(this.precision) / scalarBytes[this.precision];
    const block = this.allocate(element, Math.ceil(numbers.length / numbersEach));
    block.numbers.set(numbers);
    return block;
  }

  indexTable(values: ArrayLike<number>): Block<Index> {
    const block = this.allocate(indices, values.length);
    new Int32Array(this.memory.buffer, block.at(0), values.length).set(values);
    return block;
  }

  /**
   * Builds and compiles a kernel. Sizes and addresses that `body` closes over become constants.
   * Keep each call short: the engine switches to optimised code only between calls.
   */
  kernel<const List extends readonly Parameter[]>(
    parameters: List,
    body: (builder: Builder, ...parameters: Inside<List>) => void,
  ): (...values: Outside<List>) => void {
    const emitter = new Emitter(this.precision);
    const inside = parameters
      .map((kind) => ({ kind, at: emitter.parameter(kind === 'number' ? 'scalar' : 'address') }))
      .map(({ kind, at }) => {
        if (kind === 'count') return { register: at };
        if (kind === 'number') return Real.in(emitter, emitter.apply('splat', at));
        return new Cursor(emitter, kind, at);
      });
    body(new Builder(emitter), ...(inside as Inside<List>));
    return this.compile(emitter.finish()) as (...values: Outside<List>) => void;
  }

  /** Returns what frees every block that is allocated from now on. */
  checkpoint(): () => void {
    const { usedBytes } = this;
    return () => {
      this.usedBytes = usedBytes;
      if (this.compiled.size > mostCachedKernels) this.compiled.clear();
    };
  }

  private compile(bytes: Buffer<ArrayBuffer>): unknown {
    const key = bytes.toString('latin1');
    if (!this.compiled.has(key)) {
      const imports = { env: { memory: this.memory } };
      const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
      this.compiled.set(key, instance.exports.run);
    }
    return this.compiled.get(key);
  }

  private reserve(bytes: number): number {
    const start = this.usedBytes;
    const pages = Math.ceil((start + bytes) / pageBytes);
    if (pages > maximumPages) throw new RangeError('a work unit needs over 4 GiB of kernel memory');
    // Another thread may have grown it, which only a call to grow reveals.
    if (pages > this.memory.buffer.byteLength / pageBytes)
      this.memory.grow(Math.max(0, pages - this.memory.grow(0)));
    this.usedBytes += bytes;
    return start;
  }
}
