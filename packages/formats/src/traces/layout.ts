import { InputError } from '@paraxial/core';
import type { OpenFile } from '../binary/file.ts';
import { numberBytes, type NumberType } from '../binary/numbers.ts';
import type { ByteOrder } from '../contracts.ts';
import { HeaderWords, traceHeaderBytes } from './words.ts';

/** Where the traces lie in a file. All of them have the same length. */
export interface TraceSpacing {
  readonly byteOrder: ByteOrder;
  readonly sampleType: NumberType;
  /** Bytes before the first trace. */
  readonly start: number;
  /** Bytes before each trace's samples: 240, or a multiple in revision 2. */
  readonly headerBytes: number;
  readonly samples: number;
}

/** All that differs between one SEG-Y or SU file and another. */
export interface TraceLayout extends TraceSpacing {
  readonly format: 'segy' | 'su';
  readonly traces: number;
  /** In seconds. */
  readonly sampleInterval?: number;
  /** In metres. */
  readonly depthStep?: number;
  /** The major SEG-Y revision; 0 for SU. */
  readonly revision: number;
  /** The length of the unit of coordinates and offsets, in metres. */
  readonly lengthUnit: number;
  /** Whether a trace header that states another sample count is to be believed. */
  readonly countsBind: boolean;
  /** The time of a trace's first sample, in seconds. */
  delay(header: HeaderWords): number;
  readonly warnings: readonly string[];
}

export const sampleTypeOverrides = { ibm: 'ibm32', ieee: 'float32' } as const;

export function traceBytes(spacing: TraceSpacing): number {
  return spacing.headerBytes + spacing.samples * numberBytes[spacing.sampleType];
}

/** Undefined where the file ends before the header does. */
export function traceHeaderAt(
  file: OpenFile,
  position: number,
  byteOrder: ByteOrder,
): HeaderWords | undefined {
  const bytes = file.bytes(position, traceHeaderBytes);
  return bytes.length === traceHeaderBytes ? new HeaderWords(bytes, byteOrder) : undefined;
}

export function unevenTraces(
  path: string,
  trace: number,
  found: number,
  samples: number,
): InputError {
  return new InputError({
    place: `${path}, trace ${trace + 1}`,
    problem: `the header states ${found} samples (bytes 115 to 116), but earlier traces have ${samples}`,
    cure: 'Pad or cut the traces to one length. If they have one already, the file is damaged here: copy it again.',
  });
}

/** The error for a file whose traces, followed by `trailerBytes`, do not end where it does. */
export function brokenTrace(
  file: OpenFile,
  spacing: TraceSpacing,
  trailerBytes: number,
  otherCauses: string,
): InputError {
  const length = traceBytes(spacing);
  const whole = Math.max(0, Math.floor((file.size - trailerBytes - spacing.start) / length));
  const expected = spacing.start + (whole + 1) * length + trailerBytes;
  const { samples, sampleType, byteOrder } = spacing;
  return new InputError({
    place: `${file.path}, trace ${whole + 1}`,
    problem:
      `the file ends inside this trace: it has ${file.size} bytes, but needs ${expected} to ` +
      `complete it (a trace is ${length} bytes, with ${samples} ${byteOrder}-endian ${sampleType} samples)`,
    cure: `The file was probably cut off: copy it again. ${otherCauses}`,
  });
}
