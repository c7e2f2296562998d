import { InputError } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import type { TraceOverrides } from '../contracts.ts';
import { shortestDecimal } from '../text/decimal.ts';
import {
  brokenTrace,
  sampleTypeOverrides,
  traceBytes,
  traceHeaderAt,
  unevenTraces,
  type TraceLayout,
  type TraceSpacing,
} from '../traces/layout.ts';
import {
  suWord,
  traceHeaderBytes,
  traceKind,
  traceWord,
  type HeaderWords,
} from '../traces/words.ts';
import { suByteOrder } from './recognise.ts';

/** In seconds. Beyond these, d1 is a depth step, or an integer left over from a SEG-Y file. */
export const shortestInterval = 1e-6;
export const longestInterval = 1;

/** d1 in seconds, where it can be trusted: it refines the whole microseconds of dt, or stands in. */
function floatInterval(header: HeaderWords, inDepth: boolean): number | undefined {
  const step = shortestDecimal(header.float32(suWord.d1));
  if (inDepth) return step >= 1e-6 && step <= 1e6 ? step / 1e3 : undefined;
  const microseconds = header.uint16(traceWord.interval);
  const trusted =
    microseconds === 0
      ? step >= shortestInterval && step <= longestInterval
      : Math.abs(step * 1e6 - microseconds) < 1 && step >= shortestInterval;
  return trusted ? step : undefined;
}

/** Likewise f1 refines the whole milliseconds of delrt, or stands in for them. */
function floatDelay(header: HeaderWords, inDepth: boolean): number {
  const milliseconds = header.int16(traceWord.delay);
  const origin = shortestDecimal(header.float32(suWord.f1)) / (inDepth ? 1e3 : 1);
  const trusted =
    milliseconds === 0
      ? Math.abs(origin) > 1e-9 && Number.isFinite(origin)
      : Math.abs(origin * 1e3 - milliseconds) < 1;
  return trusted ? origin : milliseconds / 1e3;
}

/** Bisects for a header that breaks the first one's sample count, and blames a cut if none does. */
function misfit(file: OpenFile, spacing: TraceSpacing): InputError {
  const length = traceBytes(spacing);
  const countOf = (trace: number): number =>
    traceHeaderAt(file, trace * length, spacing.byteOrder)?.uint16(traceWord.samples) ?? 0;
  let good = 0;
  let bad = Math.floor((file.size - traceHeaderBytes) / length);
  if (countOf(bad) === spacing.samples) {
    const otherCauses = 'If it is whole, check any `byteOrder` or `format` that you have set.';
    return brokenTrace(file, spacing, 0, otherCauses);
  }
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (countOf(middle) === spacing.samples) good = middle;
    else bad = middle;
  }
  return unevenTraces(file.path, bad, countOf(bad), spacing.samples);
}

export function suLayout(file: OpenFile, overrides: TraceOverrides): TraceLayout {
  const detected = suByteOrder(file);
  const byteOrder = overrides.byteOrder ?? detected ?? 'little';
  const first = traceHeaderAt(file, 0, byteOrder);
  if (!first) {
    throw new InputError({
      place: file.path,
      problem: `the file has ${file.size} bytes, but one SU trace header alone takes ${traceHeaderBytes}`,
      cure: 'The file was probably cut off: copy it again.',
    });
  }
  const samples = first.uint16(traceWord.samples);
  if (samples === 0) {
    throw new InputError({
      place: `${file.path}, trace 1`,
      problem: 'the sample count (ns, bytes 115 to 116) is 0',
      cure: 'Check that this is an SU file. Bare samples need headers: suaddhead adds them.',
    });
  }
  const sampleType = sampleTypeOverrides[overrides.sampleFormat ?? 'ieee'];
  const spacing = { byteOrder, sampleType, start: 0, headerBytes: traceHeaderBytes, samples };
  const traces = file.size / traceBytes(spacing);
  if (!Number.isInteger(traces)) {
    if (detected === undefined || detected === byteOrder) throw misfit(file, spacing);
    throw new InputError({
      place: `${file.path}, trace 1`,
      problem: `read as ${byteOrder}-endian, a trace has ${samples} samples, which does not fit the file's ${file.size} bytes`,
      cure: `Remove \`byteOrder\`: the file looks ${detected}-endian.`,
    });
  }
  const inDepth = first.int16(traceWord.kind) === traceKind.suDepth;
  const refined = floatInterval(first, inDepth);
  return {
    ...spacing,
    format: 'su',
    traces,
    sampleInterval: refined ?? (first.uint16(traceWord.interval) / 1e6 || undefined),
    depthStep: inDepth && refined ? shortestDecimal(first.float32(suWord.d1)) : undefined,
    revision: 0,
    lengthUnit: 1,
    countsBind: true,
    delay: refined
      ? (header) => floatDelay(header, inDepth)
      : (header) => header.int16(traceWord.delay) / 1e3,
    warnings: [],
  };
}
