import type { OpenFile } from '../binary/file.ts';
import type { ShotHeaders, Stations } from '../contracts.ts';
import { angularUnits, hasExtension, lengthOrZero, namedPairs, readPair } from './coordinates.ts';
import { forEachHeader } from './headers.ts';
import type { TraceLayout } from './layout.ts';
import { scaled, traceHeaderBytes, traceKind, traceWord, type HeaderWords } from './words.ts';

/** First bytes, in revision 2's first extra header, of 8-byte words that win unless they are 0. */
const extendedWord = {
  record: 17,
  receiverElevation: 33,
  sourceElevation: 49,
  sourceDepth: 57,
  offset: 129,
} as const;

/** Codes 4 to 8 are time breaks, sweeps and the like. From 9 on, SU has meanings of its own. */
function isSilent(kind: number, format: TraceLayout['format']): boolean {
  if (kind >= traceKind.dead && kind <= 8) return true;
  // Gun signatures, and a vibrator's own sensors.
  return format === 'segy' && (kind === 9 || kind === 10 || (kind >= 18 && kind <= 21));
}

function exact(header: HeaderWords, byte: number): number {
  return lengthOrZero(header.float64(traceHeaderBytes + byte));
}

export function readShotHeaders(file: OpenFile, layout: TraceLayout): ShotHeaders {
  const list = (): Float64Array => new Float64Array(layout.traces);
  const shared = (): Float64Array => new Float64Array(new SharedArrayBuffer(8 * layout.traces));
  const [records, offsets, delays] = [shared(), shared(), list()];
  const sources: Stations = { east: shared(), north: shared(), elevation: list() };
  const receivers: Stations = { east: list(), north: list(), elevation: list() };
  const sourcePair = { ...namedPairs.source, ...sources };
  const receiverPair = { ...namedPairs.receiver, ...receivers };
  const dead = new Uint8Array(layout.traces);
  const { lengthUnit, format } = layout;
  let angularUnit: string | undefined;
  forEachHeader(file, layout, (header, trace) => {
    const extended = hasExtension(header, layout);
    readPair(header, layout, extended, sourcePair, trace);
    readPair(header, layout, extended, receiverPair, trace);
    const scalar = header.int16(traceWord.elevationScalar);
    let receiver = scaled(header.int32(traceWord.receiverElevation), scalar);
    let surface = scaled(header.int32(traceWord.sourceElevation), scalar);
    let depth = scaled(header.int32(traceWord.sourceDepth), scalar);
    let offset = header.int32(traceWord.offset);
    let record = header.int32(traceWord.record);
    if (extended) {
      receiver = exact(header, extendedWord.receiverElevation) || receiver;
      surface = exact(header, extendedWord.sourceElevation) || surface;
      depth = exact(header, extendedWord.sourceDepth) || depth;
      offset = exact(header, extendedWord.offset) || offset;
      record = header.int64(traceHeaderBytes + extendedWord.record) || record;
    }
    receivers.elevation[trace] = receiver * lengthUnit;
    sources.elevation[trace] = (surface - depth) * lengthUnit;
    offsets[trace] = offset * lengthUnit;
    records[trace] = record;
    delays[trace] = layout.delay(header);
    if (isSilent(header.int16(traceWord.kind), format)) dead[trace] = 1;
    else angularUnit ??= angularUnits[header.int16(traceWord.coordinateUnit)];
  });
  return {
    records,
    delays,
    offsets,
    dead,
    sources,
    receivers,
    ...(angularUnit && { angularUnit }),
  };
}
