import { InputError, isInputError } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import type { NumberType } from '../binary/numbers.ts';
import type { TraceOverrides } from '../contracts.ts';
import { checkLimit } from '../limits.ts';
import {
  sampleTypeOverrides,
  traceBytes,
  traceHeaderAt,
  type TraceLayout,
  type TraceSpacing,
} from '../traces/layout.ts';
import { HeaderWords, scaled, traceHeaderBytes, traceKind, traceWord } from '../traces/words.ts';
import {
  byteOrderOf,
  extraTraceHeaders,
  fileHeaderBytes,
  fileWord,
  revisionOf,
  sampleTypes,
} from './binary-header.ts';
import { countTraces, statedStart } from './extent.ts';
import { isOwnDepthFile } from './text-header.ts';

const metresInFoot = 0.3048;

function statedSampleType(path: string, words: HeaderWords): NumberType {
  const code = words.uint16(fileWord.sampleFormat);
  const type = sampleTypes[code];
  if (type) return type;
  throw new InputError({
    place: `${path}, byte ${fileWord.sampleFormat}`,
    problem: `the sample format code is ${code}, ${code === 4 ? 'the obsolete fixed point with gain' : 'which SEG-Y does not define'}`,
    cure:
      code === 4
        ? 'Convert the file to IBM or IEEE floats.'
        : 'If the samples are 4-byte floats, set `sampleFormat: ibm` or `sampleFormat: ieee`. Check any `byteOrder` or `format` that you have set.',
  });
}

/** The trace headers' sample count, where the file bears it out and not the binary header's. */
function countFromTraces(file: OpenFile, stated: TraceSpacing): number | undefined {
  const countAt = (position: number): number | undefined =>
    traceHeaderAt(file, position, stated.byteOrder)?.uint16(traceWord.samples);
  const samples = countAt(stated.start);
  if (!samples || samples === stated.samples) return undefined;
  if (stated.samples === 0) return samples;
  const borneOut = (length: number): boolean =>
    (file.size - stated.start) % length === 0 &&
    (countAt(stated.start + length) ?? samples) === samples;
  return !borneOut(traceBytes(stated)) && borneOut(traceBytes({ ...stated, samples }))
    ? samples
    : undefined;
}

/** The interval word, in microseconds for time data; 0 where there is none. */
function statedInterval(
  words: HeaderWords,
  revision: number,
  firstTrace: HeaderWords | undefined,
  warn: (text: string) => void,
): number {
  const extended = revision >= 2 ? words.float64(fileWord.extendedInterval) : 0;
  if (extended > 1e-9 && Number.isFinite(extended)) return extended;
  const inFile = words.uint16(fileWord.interval);
  const inTrace = firstTrace?.uint16(traceWord.interval) ?? 0;
  if (inFile === 0 || inTrace === 0 || inFile === inTrace) return inFile || inTrace;
  // A word above 32767 that the other one contradicts is most likely a negative number.
  const chosen = inFile > 32767 ? Math.min(inFile, inTrace) : inFile;
  warn(
    `the binary header gives a sample interval of ${inFile} µs and the first trace ${inTrace} µs; ` +
      `${chosen} µs is used. State the interval if that is wrong.`,
  );
  return chosen;
}

/** Revision 0 leaves the word unassigned, so there only the standard's own values count. */
function timeScalar(header: HeaderWords, revision: number): number {
  const scalar = header.int16(traceWord.timeScalar);
  if (scalar === 0 || revision >= 1) return scalar;
  return [10, 100, 1000, 10000].includes(Math.abs(scalar)) ? scalar : 0;
}

function layoutFrom(
  file: OpenFile,
  header: Buffer,
  stated: TraceSpacing,
  revision: number,
): TraceLayout {
  const words = new HeaderWords(header, stated.byteOrder);
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(`${file.path}: ${text}`);
  const spacing = { ...stated, samples: countFromTraces(file, stated) ?? stated.samples };
  if (spacing.samples === 0) {
    throw new InputError({
      place: `${file.path}, byte ${fileWord.samples}`,
      problem: 'the sample count is 0, and no trace header gives one',
      cure: 'Write the number of samples in a trace into these two bytes, or export the file again.',
    });
  }
  if (stated.samples > 0 && spacing.samples !== stated.samples) {
    warn(
      `the binary header states ${stated.samples} samples, but the trace headers and the ` +
        `file's length agree on ${spacing.samples}, which is used.`,
    );
  }
  const traces = countTraces(file, words, revision, spacing);
  const first = traces > 0 ? traceHeaderAt(file, spacing.start, spacing.byteOrder) : undefined;
  if (revision === 0 && first?.int16(traceWord.delay) && timeScalar(first, revision)) {
    warn(
      `the delays are scaled by the ${timeScalar(first, revision)} in bytes 215 to 216, though ` +
        'the file is marked revision 0, which has no time scalar. Check the start time.',
    );
  }
  const interval = statedInterval(words, revision, first, warn);
  const lengthUnit = words.int16(fileWord.measurementSystem) === 2 ? metresInFoot : 1;
  // Revision 2 gives the interval of depth data in whole units of length.
  const inDepth = revision >= 2 && first?.int16(traceWord.kind) === traceKind.segyDepth;
  const depthUnit = inDepth ? lengthUnit : 1;
  const ownDepthStep = isOwnDepthFile(header) ? interval / 1e3 : 0;
  const depthStep = (inDepth ? interval * lengthUnit : ownDepthStep) || undefined;
  return {
    ...spacing,
    format: 'segy',
    traces,
    sampleInterval: depthStep ? depthStep / 1e3 : interval / 1e6 || undefined,
    depthStep,
    revision,
    lengthUnit,
    countsBind:
      words.uint16(fileWord.fixedLength) !== 1 &&
      first?.uint16(traceWord.samples) === spacing.samples,
    delay: (trace) =>
      (depthUnit * scaled(trace.int16(traceWord.delay), timeScalar(trace, revision))) / 1e3,
    warnings,
  };
}

export function segyLayout(file: OpenFile, overrides: TraceOverrides): TraceLayout {
  const header = file.bytes(0, fileHeaderBytes);
  if (header.length < fileHeaderBytes) {
    throw new InputError({
      place: file.path,
      problem: `the file has ${file.size} bytes, but the headers of a SEG-Y file alone take ${fileHeaderBytes}`,
      cure: 'The file was probably cut off: copy it again.',
    });
  }
  const byteOrder = overrides.byteOrder ?? byteOrderOf(header) ?? 'big';
  const words = new HeaderWords(header, byteOrder);
  const [revision, minorRevision] = revisionOf(header);
  if (revision >= 2 && header.readUInt32BE(fileWord.byteOrderConstant - 1) === 0x02010403) {
    throw new InputError({
      place: `${file.path}, byte ${fileWord.byteOrderConstant}`,
      problem: 'the constant 0x02010403 marks a file whose bytes are swapped in pairs',
      cure: 'Export it again in big-endian or little-endian order.',
    });
  }
  const extraHeaders = revision >= 2 ? Math.max(0, extraTraceHeaders(words, minorRevision)) : 0;
  const extendedSamples = revision >= 2 ? words.int32(fileWord.extendedSamples) : 0;
  checkLimit('extraTraceHeaders', extraHeaders, `${file.path}, byte ${fileWord.extraTraceHeaders}`);
  checkLimit('traceSamples', extendedSamples, `${file.path}, byte ${fileWord.extendedSamples}`);
  const trace = {
    byteOrder,
    sampleType: overrides.sampleFormat
      ? sampleTypeOverrides[overrides.sampleFormat]
      : statedSampleType(file.path, words),
    headerBytes: (1 + extraHeaders) * traceHeaderBytes,
    samples: extendedSamples > 0 ? extendedSamples : words.uint16(fileWord.samples),
  };
  try {
    const start = statedStart(file, words, revision);
    return layoutFrom(file, header, { ...trace, start }, revision);
  } catch (error) {
    // Some files of revision 0 count their extended text headers; others have junk in that word.
    const fitsWithout = (file.size - fileHeaderBytes) % traceBytes({ ...trace, start: 0 }) === 0;
    const textFollows = !file.bytes(fileHeaderBytes, traceHeaderBytes).includes(0);
    if (!isInputError(error) || revision > 0 || !fitsWithout || textFollows) throw error;
    return layoutFrom(file, header, { ...trace, start: fileHeaderBytes }, revision);
  }
}
