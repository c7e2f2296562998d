import { valuesInBand, type Allocator, type Samples, type Store } from '@paraxial/core';
import { pieceBytes } from '../binary/file.ts';
import { columnReader, isInOrder } from '../binary/pieces.ts';
import type { ByteOrder, WritingCost } from '../contracts.ts';
import type { TracePlan } from './plan.ts';
import { HeaderWords, traceHeaderBytes, traceWord } from './words.ts';

export interface TraceValues {
  readonly values: Store<Samples>;
  readonly zeros?: Allocator;
}

/** Each trace's node, position and header words, while they are worked out. */
const planBytesPerTrace = 40;

export function traceCost({ nodes, vertical, byTrace }: TracePlan): WritingCost {
  const bytes = 4 * nodes.length * vertical.count;
  return {
    file: bytes + traceHeaderBytes * nodes.length,
    memory: planBytesPerTrace * nodes.length,
    band: byTrace ? 0 : Math.min(bytes, 4 * valuesInBand),
    reordered: isInOrder(nodes) ? 0 : bytes,
  };
}

/**
 * The traces of a result, as IEEE floats, many to a piece. The words that SEG-Y and SU share are
 * set here; `finishHeader` sets the others.
 */
export function* encodeTraces(
  plan: TracePlan,
  { values, zeros }: TraceValues,
  byteOrder: ByteOrder,
  finishHeader: (header: HeaderWords, trace: number) => void,
): Generator<Uint8Array> {
  const traces = plan.nodes.length;
  const offset = traceHeaderBytes / 4;
  const stride = offset + plan.vertical.count;
  const most = Math.ceil(pieceBytes / (4 * stride));
  const takeColumns = plan.byTrace ? undefined : columnReader(values, plan.nodes, zeros);
  for (let first = 0; first < traces; first += most) {
    const count = Math.min(most, traces - first);
    const into = new Float32Array(count * stride);
    if (takeColumns) takeColumns(count, { into, offset, stride });
    else {
      const samples = plan.vertical.count;
      const run = values.read(first * samples, count * samples);
      for (let trace = 0; trace < count; trace++)
        into.set(run.subarray(trace * samples, (trace + 1) * samples), offset + trace * stride);
    }
    const bytes = Buffer.from(into.buffer);
    if (byteOrder === 'big') bytes.swap32();
    const header = new HeaderWords(bytes, byteOrder);
    for (let trace = first; trace < first + count; trace++, header.start += 4 * stride) {
      header.setInt32(traceWord.numberInFile, trace + 1);
      plan.setShared(header, trace);
      // 1 stands for a length, not an angle.
      header.setInt16(traceWord.coordinateUnit, 1);
      finishHeader(header, trace);
    }
    yield bytes;
  }
}
