import { InputError } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import { limits, pastLimit } from '../limits.ts';
import {
  brokenTrace,
  traceBytes,
  traceHeaderAt,
  unevenTraces,
  type TraceSpacing,
} from '../traces/layout.ts';
import { traceWord, type HeaderWords } from '../traces/words.ts';
import { fileHeaderBytes, fileWord, textHeaderBytes } from './binary-header.ts';
import { decodeRecord } from './text-header.ts';

/** How far a search for the end of the extended text, or the start of the trailers, goes. */
const mostTextRecords = limits.textRecords.most;

function recordText(file: OpenFile, position: number, length: number): string {
  return decodeRecord(file.bytes(position, length)).text;
}

function endOfText(file: OpenFile): number {
  const records = Math.min(mostTextRecords, (file.size - fileHeaderBytes) / textHeaderBytes);
  for (let record = 0; record < records; record++) {
    const position = fileHeaderBytes + record * textHeaderBytes;
    const bytes = file.bytes(position, textHeaderBytes);
    // The padding after a short stanza can outvote it, so try plain ASCII as well.
    const readings = [decodeRecord(bytes).text, bytes.toString('latin1')];
    if (readings.some((text) => /\(\(\s*SEG\s*:\s*End\s*Text\s*\)\)/i.test(text))) {
      return position + textHeaderBytes;
    }
  }
  const place = `${file.path}, byte ${fileWord.extendedTextHeaders}`;
  if (records === mostTextRecords) throw pastLimit('textRecords', place);
  throw new InputError({
    place,
    problem: 'the count of extended text headers is -1, but no ((SEG: EndText)) stanza ends them',
    cure: 'Copy the file again if it was cut off, or write the true count in these two bytes.',
  });
}

/** The bytes before the first trace, as the binary header states them. */
export function statedStart(file: OpenFile, words: HeaderWords, revision: number): number {
  const offset = revision >= 2 ? words.uint64(fileWord.firstTraceOffset) : 0;
  const count = words.int16(fileWord.extendedTextHeaders);
  const start =
    offset || (count === -1 ? endOfText(file) : fileHeaderBytes + count * textHeaderBytes);
  if (start >= fileHeaderBytes && start <= file.size) return start;
  const claim = offset ? 'an offset for the first trace' : `${count} extended text headers`;
  throw new InputError({
    place: `${file.path}, byte ${offset ? fileWord.firstTraceOffset : fileWord.extendedTextHeaders}`,
    problem: `the header states ${claim}, so ${start} bytes before the traces, but the file has ${file.size} bytes`,
    cure: 'The file was probably cut off: copy it again. Otherwise correct this header word.',
  });
}

/** With no count of either, the trailers start at the earliest stanza that follows a whole trace. */
function uncountedTrailerBytes(file: OpenFile, spacing: TraceSpacing): number {
  const room = file.size - spacing.start;
  const most = Math.min(mostTextRecords, Math.floor(room / textHeaderBytes));
  for (let bytes = most * textHeaderBytes; bytes > 0; bytes -= textHeaderBytes) {
    const afterTrace = (room - bytes) % traceBytes(spacing) === 0;
    if (afterTrace && /^\(\([\x20-\x7e]{6}/.test(recordText(file, file.size - bytes, 80))) {
      return bytes;
    }
  }
  return 0;
}

/** Throws if the trace headers show that the misfit comes from traces of several lengths. */
function refuseUnevenTraces(file: OpenFile, spacing: TraceSpacing): void {
  const countAt = (position: number): number | undefined =>
    traceHeaderAt(file, position, spacing.byteOrder)?.uint16(traceWord.samples);
  const first = countAt(spacing.start);
  if (!first) return;
  const length = traceBytes({ ...spacing, samples: first });
  // Follow a sample of the file only: a cut-off file of any size must be refused at once.
  for (let trace = 1; trace < 10_000; trace++) {
    const found = countAt(spacing.start + trace * length);
    if (!found) return;
    if (found === first) continue;
    if (trace > 1 || first === spacing.samples) throw unevenTraces(file.path, trace, found, first);
    return;
  }
}

/** The number of traces, which must fill the file between its headers and its trailers. */
export function countTraces(
  file: OpenFile,
  words: HeaderWords,
  revision: number,
  spacing: TraceSpacing,
): number {
  const length = traceBytes(spacing);
  const stated = revision >= 2 ? words.uint64(fileWord.traces) : 0;
  const trailers = revision >= 2 ? words.int32(fileWord.trailers) : 0;
  const countedTrailerBytes = Math.max(0, trailers) * textHeaderBytes;
  const promised = spacing.start + stated * length + countedTrailerBytes;
  if (promised > file.size) {
    const claim = stated ? `${stated} traces of ${length} bytes` : `${trailers} trailer records`;
    throw new InputError({
      place: `${file.path}, byte ${stated ? fileWord.traces : fileWord.trailers}`,
      problem: `the header promises ${claim}, so ${promised} bytes in all, but the file has ${file.size}`,
      cure: 'The file was probably cut off: copy it again. Otherwise correct this header word.',
    });
  }
  if (trailers < 0 && stated > 0) return stated;
  const trailerBytes = trailers < 0 ? uncountedTrailerBytes(file, spacing) : countedTrailerBytes;
  const traces = (file.size - spacing.start - trailerBytes) / length;
  if (Number.isInteger(traces)) return traces;
  refuseUnevenTraces(file, spacing);
  const otherCauses =
    'If it is whole, its sample count (bytes 3221 to 3222) or format code (bytes 3225 to 3226) is wrong.';
  throw brokenTrace(file, spacing, trailerBytes, otherCauses);
}
