import { InputError, type Host } from '@paraxial/core';
import { extensionOf, withFile, type OpenFile } from '../binary/file.ts';
import type { TraceFile, TraceOverrides } from '../contracts.ts';
import { formatNames, formatOf } from '../detect.ts';
import { floatWarnings } from '../segy/float-check.ts';
import { segyLayout } from '../segy/layout.ts';
import { hasSegyName } from '../segy/recognise.ts';
import { suLayout } from '../su/layout.ts';
import { angleWarning, checkCoordinateChoice } from './coordinates.ts';
import { readHeaders } from './headers.ts';
import { traceHeaderAt, type TraceLayout } from './layout.ts';
import { readListed, readSamples } from './samples.ts';
import { readShotHeaders } from './shot-headers.ts';
import { traceHeaderBytes } from './words.ts';

/** The peak while headers are read and traces are placed, as measured on millions of them. */
const planningBytesPerTrace = { stacked: 160, shots: 95 };

function traceFormat(file: OpenFile): 'segy' | 'su' {
  const format = formatOf(file);
  if (format === 'segy' || format === 'su') return format;
  // Where the content says nothing, the reader that the name suggests says best what is wrong.
  if (!format && hasSegyName(file.path)) return 'segy';
  if (!format && extensionOf(file.path) === '.su' && file.size < traceHeaderBytes) return 'su';
  throw new InputError({
    place: file.path,
    problem: format
      ? `this is an ${formatNames[format]} file, but traces are read from SEG-Y or SU`
      : `the file's ${file.size} bytes have neither SEG-Y nor SU headers`,
    cure: format
      ? 'Convert it to one of those.'
      : 'Check that this is the right file, and not compressed. If its headers are unusual, set `format: segy` or `format: su`, and `byteOrder`.',
  });
}

export function layoutOf(file: OpenFile, overrides: TraceOverrides): TraceLayout {
  const format = overrides.format ?? traceFormat(file);
  return format === 'segy' ? segyLayout(file, overrides) : suLayout(file, overrides);
}

function openingWarnings(file: OpenFile, layout: TraceLayout, overrides: TraceOverrides): string[] {
  const doubtful = layout.format === 'segy' && overrides.sampleFormat === undefined;
  const first = layout.traces > 0 && traceHeaderAt(file, layout.start, layout.byteOrder);
  const angles = first && angleWarning(file.path, first, overrides.coordinates);
  return [
    ...layout.warnings,
    ...(doubtful ? floatWarnings(file, layout) : []),
    ...(angles ? [angles] : []),
  ];
}

/** Opens a SEG-Y or SU file, and checks that its length fits its headers. */
export function openTraces(path: string, overrides: TraceOverrides = {}): TraceFile {
  const [layout, warnings] = withFile(path, (file) => {
    const found = layoutOf(file, overrides);
    return [found, openingWarnings(file, found, overrides)] as const;
  });
  checkCoordinateChoice(path, layout, overrides.coordinates);
  const { format, traces, samples, sampleInterval, depthStep } = layout;
  const warn = (warning: string): void => {
    if (!warnings.includes(warning)) warnings.push(warning);
  };
  const reserve = (bytes: number, host?: Pick<Host, 'reserve'>): void =>
    host?.reserve(bytes * traces, 'planning', `the headers of ${traces} traces`);
  return {
    path,
    format,
    traces,
    samples,
    ...(sampleInterval && { sampleInterval }),
    ...(depthStep && { depthStep }),
    warnings,
    headers(host) {
      reserve(planningBytesPerTrace.stacked, host);
      return withFile(path, (file) => readHeaders(file, layout, overrides, warn));
    },
    shotHeaders(host) {
      reserve(planningBytesPerTrace.shots, host);
      return withFile(path, (file) => readShotHeaders(file, layout));
    },
    readEach(list, into): void {
      if (
        list.some((trace) => trace < 0 || trace >= traces) ||
        into.length < list.length * samples
      ) {
        throw new RangeError(
          `cannot read these ${list.length} traces of ${traces} into ${into.length} values`,
        );
      }
      withFile(path, (file) => readListed(file, layout, list, into));
    },
    read(first, count, into): void {
      if (!(
        first >= 0 &&
        count >= 0 &&
        first + count <= traces &&
        into.length >= count * samples
      )) {
        throw new RangeError(
          `cannot read ${count} traces from trace ${first} of ${traces} into ${into.length} values`,
        );
      }
      withFile(path, (file) => readSamples(file, layout, first, count, into));
    },
  };
}
