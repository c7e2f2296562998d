// The WebAssembly binary format, as far as a module of one function needs it.

export const valueType = { i32: 0x7f, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;
export type ValueType = (typeof valueType)[keyof typeof valueType];

/** The 4 GiB that 32-bit addresses reach, in pages of 64 KiB. */
export const maximumPages = 65536;

export function unsignedLeb(value: number): number[] {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return [...bytes, rest];
}

export function signedLeb(value: number): number[] {
  const bytes: number[] = [];
  let rest = value | 0;
  for (; rest < -0x40 || rest >= 0x40; rest >>= 7) bytes.push((rest & 0x7f) | 0x80);
  return [...bytes, rest & 0x7f];
}

type Bytes = readonly number[] | Uint8Array;

// Not Array.concat: Arrow marks its classes as spreadable, which puts that on a very slow path.
const joined = (...parts: Bytes[]): Buffer<ArrayBuffer> =>
  Buffer.concat(parts.map((part) => (part instanceof Uint8Array ? part : Uint8Array.from(part))));
const counted = (bytes: Bytes): Uint8Array => joined(unsignedLeb(bytes.length), bytes);
const name = (text: string): Uint8Array => counted(Buffer.from(text));
const section = (id: number, ...parts: Bytes[]): Uint8Array =>
  joined([id], counted(joined(...parts)));

/** A module that imports the shared memory `env.memory` and exports one function, `run`. */
export function encodeModule(
  parameters: readonly ValueType[],
  locals: readonly ValueType[],
  globals: readonly Uint8Array[],
  code: readonly Bytes[],
): Buffer<ArrayBuffer> {
  const sharedMemory = [0x02, 0x03, 0, ...unsignedLeb(maximumPages)];
  const mutableVector = [valueType.v128, 1, 0xfd, 0x0c];
  const declarations = unsignedLeb(locals.length);
  for (const type of locals) declarations.push(1, type);
  return joined(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [1, 0x60], counted(parameters), [0]),
    section(2, [1], name('env'), name('memory'), sharedMemory),
    section(3, [1, 0]),
    section(
      6,
      unsignedLeb(globals.length),
      ...globals.flatMap((vector) => [mutableVector, vector, [0x0b]]),
    ),
    section(7, [1], name('run'), [0x00, 0]),
    section(10, [1], counted(joined(declarations, ...code, [0x0b]))),
  );
}
