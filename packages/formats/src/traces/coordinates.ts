import { InputError } from '@paraxial/core';
import type { TraceCoordinates, TraceOverrides } from '../contracts.ts';
import { shortestDecimal } from '../text/decimal.ts';
import type { TraceLayout } from './layout.ts';
import { scaled, suWord, traceHeaderBytes, traceWord, type HeaderWords } from './words.ts';

type Choice = TraceOverrides['coordinates'];

/** Where a pair of coordinates lies in the header, and what has been read of it. */
export interface WordPair extends Omit<TraceCoordinates, 'source'> {
  readonly xByte: number;
  readonly yByte?: number;
  /** Revision 2 may repeat the pair as doubles, from this byte of the first extra header. */
  readonly extendedByte?: number;
}

export const namedPairs = {
  source: { xByte: traceWord.sourceX, yByte: traceWord.sourceY, extendedByte: 97 },
  receiver: { xByte: traceWord.receiverX, yByte: traceWord.receiverY, extendedByte: 113 },
  cdp: { xByte: traceWord.cdpX, yByte: traceWord.cdpY, extendedByte: 161 },
} as const;

export const angularUnits: Readonly<Partial<Record<number, string>>> = {
  2: 'seconds of arc',
  3: 'degrees',
  4: 'degrees, minutes and seconds',
};

export function checkCoordinateChoice(path: string, layout: TraceLayout, choice: Choice): void {
  if (choice === 'cdp' && layout.format === 'su') {
    throw new InputError({
      place: path,
      problem: '`coordinates` is cdp, but an SU header has no CDP X and Y',
      cure: 'Use midpoint, source or receiver, or give the bytes: `coordinates: { xByte: 181 }`.',
    });
  }
  if (typeof choice !== 'object') return;
  const last = layout.headerBytes - 3;
  for (const byte of [choice.xByte, choice.yByte ?? 1]) {
    if (Number.isInteger(byte) && byte >= 1 && byte <= last) continue;
    throw new InputError({
      place: path,
      problem: `\`coordinates\` names byte ${byte}, which starts no 4-byte word of the trace header`,
      cure: `Give a byte from 1 to ${last}.`,
    });
  }
}

/** A warning if the header's coordinates are angles. Words named by byte are taken as lengths. */
export function angleWarning(
  path: string,
  header: HeaderWords,
  choice: Choice,
): string | undefined {
  const unit = angularUnits[header.int16(traceWord.coordinateUnit)];
  if (unit === undefined || typeof choice === 'object') return undefined;
  return (
    `${path}: the coordinates are in ${unit} (bytes 89 to 90), so they are not used. Project them ` +
    'to metres, or name words that hold lengths, as in `coordinates: { xByte: 73, yByte: 77 }`.'
  );
}

/** Whether the live traces lie at more than one place: dead ones often have blank headers. */
function varies({ east, north }: TraceCoordinates, dead: Uint8Array): boolean {
  const firstLive = dead.indexOf(0);
  const first = Math.max(0, firstLive);
  for (let trace = first + 1; trace < east.length; trace++) {
    if (firstLive >= 0 && dead[trace]) continue;
    if (east[trace] !== east[first] || north[trace] !== north[first]) return true;
  }
  return false;
}

function isSet({ east, north }: TraceCoordinates): boolean {
  return east.some((value) => value !== 0) || north.some((value) => value !== 0);
}

function midpoints(source: TraceCoordinates, receiver: TraceCoordinates): TraceCoordinates {
  const east = new Float64Array(source.east.length);
  const north = new Float64Array(east.length);
  for (let trace = 0; trace < east.length; trace++) {
    east[trace] = (source.east[trace] + receiver.east[trace]) / 2;
    north[trace] = (source.north[trace] + receiver.north[trace]) / 2;
  }
  return { east, north, source: 'source and receiver words (bytes 73 to 88)' };
}

/** Stores one trace's position in the pair's lists. `extended` is what `hasExtension` says. */
export function readPair(
  header: HeaderWords,
  { lengthUnit }: TraceLayout,
  extended: boolean,
  { east, north, xByte, yByte, extendedByte }: WordPair,
  trace: number,
): void {
  const scalar = header.int16(traceWord.coordinateScalar);
  let x = scaled(header.int32(xByte), scalar);
  let y = yByte === undefined ? 0 : scaled(header.int32(yByte), scalar);
  if (extended && extendedByte) {
    const exactX = lengthOrZero(header.float64(traceHeaderBytes + extendedByte));
    const exactY = lengthOrZero(header.float64(traceHeaderBytes + extendedByte + 8));
    // Zeros mean that the pair is unused, but one zero is a position like any other.
    if (exactX !== 0 || exactY !== 0) [x, y] = [exactX, exactY];
  }
  east[trace] = x * lengthUnit;
  north[trace] = y * lengthUnit;
}

/** Gathers each pair of words that may hold the positions, and then chooses among them. */
export class CoordinateCollector {
  private readonly pairs: (WordPair & TraceCoordinates)[];
  /** SU's trace spacing and first position, in metres, from the first header. */
  private suGrid?: { readonly step: number; readonly origin: number };

  constructor(
    private readonly layout: TraceLayout,
    private readonly choice: Choice,
  ) {
    type Named = WordPair & TraceCoordinates;
    const pair = (words: Omit<Named, 'east' | 'north'>): Named => ({
      ...words,
      east: new Float64Array(layout.traces),
      north: new Float64Array(layout.traces),
    });
    const named = (name: keyof typeof namedPairs): Named => {
      const words = namedPairs[name];
      const bytes = `bytes ${words.xByte} to ${words.yByte + 3}`;
      return pair({ ...words, source: `${name === 'cdp' ? 'CDP' : name} words (${bytes})` });
    };
    if (typeof choice === 'object') {
      const { xByte, yByte } = choice;
      const source = yByte ? `words at bytes ${xByte} and ${yByte}` : `word at byte ${xByte}`;
      this.pairs = [pair({ xByte, yByte, source })];
    } else if (choice !== undefined && choice !== 'midpoint') {
      this.pairs = [named(choice)];
    } else {
      this.pairs = [named('source'), named('receiver')];
      if (choice === undefined && layout.format === 'segy') this.pairs.push(named('cdp'));
    }
  }

  add(header: HeaderWords, trace: number): void {
    const extended = hasExtension(header, this.layout);
    for (const pair of this.pairs) readPair(header, this.layout, extended, pair, trace);
    if (trace === 0 && this.layout.format === 'su') {
      const step = shortestDecimal(header.float32(suWord.d2));
      const origin = shortestDecimal(header.float32(suWord.f2));
      // Integers left over from a SEG-Y file read as floats far outside these bounds.
      const usable = Math.abs(step) >= 1e-4 && Math.abs(step) <= 1e5 && Math.abs(origin) < 1e9;
      if (usable) this.suGrid = { step, origin };
    }
  }

  /** The most trustworthy positions that vary along the file. */
  choose(dead: Uint8Array): TraceCoordinates | undefined {
    for (const candidate of this.candidates()) {
      const { east, north, source } = candidate;
      if (varies(candidate, dead)) return { east, north, source };
    }
    return undefined;
  }

  private *candidates(): Generator<TraceCoordinates> {
    if (this.pairs.length === 1) return yield* this.pairs;
    const [source, receiver, ...cdp] = this.pairs;
    const ends = [source, receiver].filter(isSet);
    if (ends.length === 2) yield midpoints(source, receiver);
    // Revision 0 leaves the CDP bytes free for any use, so there they come last.
    if (this.layout.revision >= 1) yield* cdp;
    if (ends.length === 1) yield* ends;
    if (this.layout.revision === 0) yield* cdp;
    if (this.suGrid && this.choice === undefined) {
      const { step, origin } = this.suGrid;
      const north = new Float64Array(this.layout.traces);
      const east = north.map((_, trace) => origin + trace * step);
      yield { east, north, source: 'd2 and f2 words (bytes 189 to 196)' };
    }
  }
}

/** Other bytes, read as a double, are mostly far larger or smaller than any length on Earth. */
export function lengthOrZero(value: number): number {
  return Math.abs(value) > 1e-12 && Math.abs(value) < 1e12 ? value : 0;
}

/** Whether the first extra header is the standard's SEG00001, in ASCII or EBCDIC, or unnamed. */
export function hasExtension(header: HeaderWords, layout: TraceLayout): boolean {
  if (layout.headerBytes === traceHeaderBytes) return false;
  const name = header.text(traceHeaderBytes + 233, 8);
  return ['SEG00001', '\xe2\xc5\xc7\xf0\xf0\xf0\xf0\xf1', '\0'.repeat(8)].includes(name);
}
