import { pieceBytes, withFile, type OpenFile } from '../binary/file.ts';
import type { TraceHeaders, TraceOverrides } from '../contracts.ts';
import { extremes, lineFrame, positionsAlong } from '../geometry/line.ts';
import { regularNodes } from '../geometry/regular-nodes.ts';
import { fileHeaderBytes, revisionOf, textHeaderBytes } from '../segy/binary-header.ts';
import { cardLines, decodeRecord } from '../segy/text-header.ts';
import { Statistics } from '../statistics.ts';
import type { TraceLayout } from './layout.ts';
import { layoutOf, openTraces } from './open.ts';
import { traceHeaderBytes } from './words.ts';

function range(values: Float64Array): [number, number] | null {
  const { least, greatest } = extremes(values);
  return values.length > 0 ? [least, greatest] : null;
}

function positionFacts({ coordinates, dead }: TraceHeaders): Record<string, unknown> {
  if (!coordinates) return { coordinates: null };
  const live = (values: Float64Array): Float64Array =>
    dead.includes(0) ? values.filter((_, trace) => !dead[trace]) : values;
  const placed = { ...coordinates, east: live(coordinates.east), north: live(coordinates.north) };
  const frame = lineFrame(placed);
  const { along, across } = positionsAlong(placed, frame);
  const { axis, regular } = regularNodes(along);
  const [left, right] = range(across) ?? [0, 0];
  const offLine = Math.max(-left, right);
  // A cube or a crooked line has no one spacing.
  const straight = offLine <= Math.max(axis.step, 0.01 * axis.step * axis.count);
  return {
    coordinates: coordinates.source,
    eastRange: range(placed.east),
    northRange: range(placed.north),
    bearing: straight ? (frame?.bearing ?? 90) : null,
    spacing: straight ? axis.step : null,
    evenlySpaced: straight && regular,
  };
}

function segyFacts(file: OpenFile, layout: TraceLayout): Record<string, unknown> {
  const header = file.bytes(0, fileHeaderBytes);
  const { encoding, text } = decodeRecord(header.subarray(0, textHeaderBytes));
  return {
    revision: revisionOf(header).join('.'),
    extendedTextHeaders: Math.floor((layout.start - fileHeaderBytes) / textHeaderBytes),
    extraTraceHeaders: layout.headerBytes / traceHeaderBytes - 1,
    textEncoding: encoding,
    textHeader: cardLines(text),
  };
}

/** Times are in seconds and lengths in metres. */
export function summariseTraces(path: string, overrides: TraceOverrides): Record<string, unknown> {
  const source = openTraces(path, overrides);
  const { traces, samples } = source;
  const headers = source.headers();
  const statistics = new Statistics();
  const most = Math.min(traces, Math.ceil(pieceBytes / samples));
  const values = new Float64Array(most * samples);
  for (let first = 0; first < traces; first += most) {
    const count = Math.min(most, traces - first);
    source.read(first, count, values);
    statistics.add(values.subarray(0, count * samples));
  }
  return withFile(path, (file) => {
    const layout = layoutOf(file, overrides);
    return {
      format: source.format,
      byteOrder: layout.byteOrder,
      sampleFormat: layout.sampleType,
      traces,
      samples,
      sampleInterval: source.sampleInterval ?? null,
      ...(source.depthStep && { depthStep: source.depthStep }),
      ...statistics.summary(),
      delay: headers.delays[0] ?? null,
      delayRange: range(headers.delays),
      deadTraces: headers.dead.reduce((sum, mark) => sum + mark, 0),
      offsetRange: range(headers.offsets),
      ...positionFacts(headers),
      ...(source.format === 'segy' && segyFacts(file, layout)),
      warnings: [...source.warnings],
    };
  });
}
