// Builds trace files from the standard's byte numbers, with none of the package's own code.

type Word = readonly [byte: number, type: 'i16' | 'i32' | 'u64' | 'f32' | 'f64', value: number];

export function header(length: number, words: readonly Word[], little = false): Buffer {
  const bytes = Buffer.alloc(length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  for (const [byte, type, value] of words) {
    if (type === 'i16') view.setInt16(byte - 1, value, little);
    if (type === 'i32') view.setInt32(byte - 1, value, little);
    if (type === 'u64') view.setBigUint64(byte - 1, BigInt(value), little);
    if (type === 'f32') view.setFloat32(byte - 1, value, little);
    if (type === 'f64') view.setFloat64(byte - 1, value, little);
  }
  return bytes;
}

export function floats(values: readonly number[], little = false): Buffer {
  const words = values.map((value, index): Word => [4 * index + 1, 'f32', value]);
  return header(4 * values.length, words, little);
}

export function textRecord(text: string, encoding: 'ascii' | 'cp037' = 'ascii'): Buffer {
  const padded = text.padEnd(3200);
  if (encoding === 'ascii') return Buffer.from(padded, 'latin1');
  // Capitals, digits and a few signs.
  const runs = { 0xc1: 'ABCDEFGHI', 0xd1: 'JKLMNOPQR', 0xe2: 'STUVWXYZ', 0xf0: '0123456789' };
  const codes = new Map(Object.entries({ ' ': 0x40, '(': 0x4d, ')': 0x5d, ':': 0x7a }));
  for (const [first, run] of Object.entries(runs)) {
    [...run].forEach((letter, index) => codes.set(letter, Number(first) + index));
  }
  return Buffer.from([...padded].map((letter) => codes.get(letter)!));
}

interface Traces {
  traces?: number;
  samples?: number;
  little?: boolean;
  /** Further words of each trace header, which replace the defaults. */
  words?: (trace: number) => readonly Word[];
  /** By default, sample s of trace t is 100 t + s + 0.5. */
  data?: (trace: number) => Buffer;
  headerBytes?: number;
}

export function defaultSamples(traces = 3, samples = 5): number[] {
  return Array.from(
    { length: traces * samples },
    (_, index) => 100 * Math.floor(index / samples) + (index % samples) + 0.5,
  );
}

export function suBytes(options: Traces = {}): Buffer {
  const { traces = 3, samples = 5, little = false, words, data, headerBytes = 240 } = options;
  const values = defaultSamples(traces, samples);
  const pieces = Array.from({ length: traces }, (_, trace) => [
    header(
      headerBytes,
      [[1, 'i32', trace + 1], [115, 'i16', samples], [117, 'i16', 4000], ...(words?.(trace) ?? [])],
      little,
    ),
    data?.(trace) ?? floats(values.slice(trace * samples, (trace + 1) * samples), little),
  ]);
  return Buffer.concat(pieces.flat());
}

interface Segy extends Traces {
  revision?: number;
  binary?: readonly Word[];
  text?: Buffer;
  extendedText?: readonly Buffer[];
}

export function segyBytes(options: Segy = {}): Buffer {
  const { samples = 5, revision = 1, binary = [], extendedText = [] } = options;
  const defaults: Word[] = [
    [3217, 'i16', 4000],
    [3221, 'i16', samples],
    [3225, 'i16', 5],
  ];
  const fileHeader = header(3600, [...defaults, ...binary], options.little);
  fileHeader.set(options.text ?? textRecord('C 1 CLIENT', 'cp037'));
  fileHeader[3500] = revision;
  return Buffer.concat([fileHeader, ...extendedText, suBytes(options)]);
}
