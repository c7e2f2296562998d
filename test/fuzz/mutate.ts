// Changes to a valid file that know how its kind of format is built.

/** A seeded source of whole numbers below a bound (Mulberry32). */
export function randomSource(seed: number) {
  let state = seed;
  const below = (bound: number): number => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)];
  return { below, pick };
}
type Random = ReturnType<typeof randomSource>;

const numbers = `0 -0 1 -1 2 3 0.5 1e-7 1e-30 1e-320 1e9 1e15 1e30 1e38 1e308 -1e308 1e999 65536 1000001
  2147483648 9007199254740993 NaN inf .inf .nan 1,5 1,000 1.000,5 1d3 0x10 1_0 3*1 999999*1 2* -9999 90 360 -180`;
const marks = `" ' , ; : | / \\ # ! % * & = - . ( ) [ ] { } < > ? e 0 9 é µ ° — &a *a <<: !!set !!binary --- null
  __proto__ constructor toString`;
const [oddNumbers, oddMarks] = [numbers, marks].map((list) => list.split(/\s+/));
const separators = [' ', '  ', '\t', ',', ';', '\n', '\r', '\u00a0', '\0', '\x1b', '\ufeff', ''];

function replaceOne(text: string, pattern: RegExp, random: Random, change): string {
  const found = random.pick([...text.matchAll(pattern)]);
  if (!found) return text;
  return text.slice(0, found.index) + change(found[0]) + text.slice(found.index + found[0].length);
}

const number = /-?\d+(\.\d*)?(e[-+]?\d+)?/g;
const [word, line, gap] = [/[\p{L}_]+/gu, /^.*\n/gm, /[\s,;:=]+/g];
const anywhere = /(?<![\p{L}\d])|(?![\p{L}\d])/gu;

const textChanges: readonly ((text: string, random: Random) => string)[] = [
  (text, random) => replaceOne(text, number, random, () => random.pick(oddNumbers)),
  (text, random) => replaceOne(text, number, random, () => random.pick(oddNumbers)),
  (text, random) => replaceOne(text, number, random, () => random.pick(text.match(number))),
  (text, random) =>
    replaceOne(text, number, random, (old) => old * random.pick([-1, 1.0000001, 2, 1e-3, 1e3])),
  // A coordinate stands in many rows.
  (text, random) =>
    text.replaceAll(random.pick(text.match(number) ?? ['0']), random.pick(oddNumbers)),
  (text, random) => replaceOne(text, word, random, () => random.pick(text.match(word))),
  (text, random) => replaceOne(text, word, random, () => random.pick([...oddMarks, ''])),
  (text, random) =>
    replaceOne(text, /\b[A-Z]/g, random, () => String.fromCharCode(65 + random.below(26))),
  (text, random) => replaceOne(text, gap, random, () => random.pick(separators)),
  (text, random) => text.replaceAll(random.pick([...' ,.\n']), random.pick(separators)),
  (text, random) => replaceOne(text, anywhere, random, () => random.pick(oddMarks)),
  (text, random) => replaceOne(text, line, random, (old) => old.repeat(random.pick([0, 0, 2, 60]))),
  (text, random) => replaceOne(text, line, random, (old) => old + random.pick(text.match(line))),
  (text, random) => text.slice(0, random.below(text.length)),
];

/** A long run of one thing finds a pattern that backtracks, and a list that is walked too often. */
function withLongRun(text: string, random: Random): string {
  const piece =
    random.pick([...oddMarks, ...separators, '1']) + random.pick(['', '', ...separators]);
  const run = piece.repeat(Math.floor(60_000 / Math.max(1, piece.length)));
  return replaceOne(text, anywhere, random, () => run + random.pick(['', 'x']));
}

export function mutateText(seed: Buffer, random: Random): Buffer {
  let text = seed.toString();
  for (let left = random.pick([1, 1, 2, 3, 6]); left > 0; left--) {
    text = random.pick(textChanges)(text, random);
  }
  if (random.below(30) === 0) text = withLongRun(text, random);
  return Buffer.from(text, random.below(8) ? 'utf8' : random.pick(['utf16le', 'latin1'] as const));
}

const oddIntegers = [
  0,
  1,
  2,
  3,
  5,
  -1,
  -2,
  127,
  255,
  32767,
  -32768,
  65535,
  2 ** 24,
  2 ** 31 - 1,
  2 ** 31,
];
const oddFloats = [NaN, Infinity, -Infinity, -0, 1e-45, 1e-300, 1e-6, -1, 0.5, 3e38, 1e308];

function oddWord(random: Random): Buffer {
  const width = random.pick([1, 2, 2, 4, 4, 4, 8]);
  const bytes = Buffer.alloc(8);
  if (width < 4 || random.below(3)) {
    const integer = random.below(4)
      ? random.pick(oddIntegers)
      : random.below(2 ** random.below(63));
    bytes.writeBigInt64LE(BigInt(integer));
  } else if (width === 4) bytes.writeFloatLE(random.pick(oddFloats));
  else bytes.writeDoubleLE(random.pick(oddFloats));
  return random.below(2) ? bytes.subarray(0, width) : bytes.subarray(0, width).reverse();
}

/** `words` are the offsets of the header words that readers act on, where a format fixes them. */
export function mutateBytes(seed: Buffer, random: Random, words?: readonly number[]): Buffer {
  let bytes = Buffer.from(seed);
  for (let left = random.pick([1, 1, 2, 3, 6]); left > 0 && bytes.length > 0; left--) {
    const [at, kind] = [random.below(bytes.length), random.below(20)];
    if (kind === 0) bytes = bytes.subarray(0, at);
    else if (kind === 1) {
      bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(random.below(bytes.length))]);
    } else if (kind < 4) bytes[at] ^= 1 << random.below(8);
    else if (kind < 6) bytes[at] += random.pick([-8, -4, -1, 1, 4, 8]);
    else if (kind < 9) bytes = withChangedText(bytes, random);
    else {
      const odd = oddWord(random);
      const target = words && kind < 18 ? random.pick(words) : at - (at % Math.min(4, odd.length));
      if (target < bytes.length) odd.copy(bytes, target);
    }
  }
  return bytes;
}

/** Changes a piece of text in a binary file, and keeps its length so that offsets still hold. */
function withChangedText(bytes: Buffer, random: Random): Buffer {
  const change = (old: string): string =>
    random.pick(textChanges)(old, random).padEnd(old.length).slice(0, old.length);
  return Buffer.from(replaceOne(bytes.toString('latin1'), /[ -~]{5,}/g, random, change), 'latin1');
}
