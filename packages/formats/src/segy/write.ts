import { columnStore, describeTable, shown, type TableDescription } from '@paraxial/core';
import type { Writer } from '../contracts.ts';
import { cannotHold, chooseScalar, spanOf, unscaled } from '../traces/arrangement.ts';
import { encodeTraces, traceCost, type TraceValues } from '../traces/encode.ts';
import { largestInt16, largestUint16, planTraces, type TracePlan } from '../traces/plan.ts';
import { HeaderWords, traceKind, traceWord } from '../traces/words.ts';
import { fileHeaderBytes, fileWord } from './binary-header.ts';
import { encodeTextHeader, ownCards } from './text-header.ts';

interface SegyPlan extends TracePlan {
  readonly revision: 1 | 2;
  /** Whether the depth step is too long for millimetres, and `interval` is in metres. */
  readonly inMetres: boolean;
  readonly timeScalar: number;
}

function planSegy(result: TableDescription, fileName: string): SegyPlan {
  const plan = planTraces(result, fileName, 'SEG-Y');
  const { vertical, delay } = plan;
  // The delay's unit is a thousand times the interval's, and it may be off by 1% of a step.
  const timeScalar = chooseScalar(Float64Array.of(delay), largestInt16, 1e-5 * plan.interval);
  if (timeScalar === undefined) {
    const { name, origin, unit } = vertical;
    const power = Math.max(-4, Math.ceil(Math.log10(Math.abs(delay) / largestInt16)));
    const grain = 10 ** power / (plan.inDepth ? 1 : 1e3);
    const start = `start ${name} at ${shown(grain * Math.floor(origin / grain), 9)} ${unit}`;
    throw cannotHold(
      fileName,
      `the 16-bit delay of SEG-Y cannot hold a first sample at ${shown(origin, 9)} ${unit}: so far from zero it holds only multiples of ${shown(grain)} ${unit}`,
      plan.inDepth
        ? start
        : `${start}. A time series in the ocean takes that as \`start\`, or a \`reductionSpeed\` such as 1500, which takes the travel time off`,
    );
  }
  const inMetres = plan.inDepth && plan.interval > largestInt16;
  const fitsRevision1 =
    Number.isInteger(plan.interval) && Math.max(plan.interval, vertical.count) <= largestInt16;
  const interval = inMetres ? vertical.step : plan.interval;
  return { ...plan, interval, inMetres, timeScalar, revision: fitsRevision1 ? 1 : 2 };
}

/** Where a value is too large, the word is left at 0 and the extended word alone holds it. */
function shortWord(value: number): number {
  return Math.round(value) <= largestUint16 ? Math.round(value) : 0;
}

function paragraphs(result: TableDescription, plan: SegyPlan): string[] {
  const { name, unit } = result.columns[0];
  const intervalUnit = plan.inMetres ? 'metres' : plan.inDepth ? 'millimetres' : 'microseconds';
  const frame = result.mapFrame;
  const hasY =
    result.axes.some((axis) => axis.name === 'y') ||
    result.shots?.some(
      ({ source, receivers }) => source.y || Array.from(receivers.y).some(Boolean),
    );
  return [
    ownCards.maker,
    `Title: ${result.title}`,
    `Values: ${name}${unit && ` in ${unit}`}, as big-endian IEEE floats`,
    plan.inDepth ? ownCards.depth : 'Domain: time',
    `Samples: ${spanOf(plan.vertical)}`,
    ...plan.axisCards,
    `Sample interval in ${intervalUnit}: bytes 3217-3218 and 117-118`,
    plan.revision === 2 ? 'Exact sample count: bytes 3269-3272. Exact interval: 3273-3280' : '',
    `First sample in ${plan.inDepth ? 'metres' : 'milliseconds'}: bytes 109-110, scalar 215-216`,
    ...plan.wordCards,
    frame
      ? `${hasY ? 'x = y' : 'x'} = 0 at easting ${shown(frame.east, 10)}, northing ${shown(frame.north, 10)}`
      : '',
    frame ? `x grows towards ${shown(frame.bearing)} degrees clockwise from north` : '',
    frame && hasY ? 'y grows 90 degrees to the left of x' : '',
  ];
}

function fileHeader(result: TableDescription, plan: SegyPlan): Uint8Array {
  const bytes = new Uint8Array(fileHeaderBytes);
  bytes.set(encodeTextHeader(paragraphs(result, plan), plan.revision));
  const words = new HeaderWords(bytes, 'big');
  const [ieeeFloats, metres] = [5, 1];
  const fold = plan.fold <= largestInt16 ? plan.fold : 0;
  words.setInt16(fileWord.tracesInEnsemble, fold);
  words.setInt16(fileWord.interval, shortWord(plan.interval));
  words.setInt16(fileWord.samples, shortWord(plan.vertical.count));
  words.setInt16(fileWord.sampleFormat, ieeeFloats);
  words.setInt16(fileWord.fold, fold);
  words.setInt16(fileWord.sorting, plan.sorting);
  words.setInt16(fileWord.measurementSystem, metres);
  words.setInt16(fileWord.revision, plan.revision << 8);
  words.setInt16(fileWord.fixedLength, 1);
  if (plan.revision === 2) {
    words.setInt32(fileWord.extendedSamples, plan.vertical.count);
    words.setFloat64(fileWord.extendedInterval, plan.interval);
    words.setInt32(fileWord.byteOrderConstant, 0x01020304);
  }
  return bytes;
}

function* pieces(
  result: TableDescription,
  plan: SegyPlan,
  values: TraceValues,
): Generator<Uint8Array> {
  yield fileHeader(result, plan);
  yield* encodeTraces(plan, values, 'big', (header, trace) => {
    header.setInt16(traceWord.kind, plan.inMetres ? traceKind.segyDepth : traceKind.seismic);
    header.setInt16(traceWord.delay, unscaled(plan.delay, plan.timeScalar));
    header.setInt16(traceWord.timeScalar, plan.timeScalar);
    header.setInt16(traceWord.samples, shortWord(plan.vertical.count));
    header.setInt16(traceWord.interval, shortWord(plan.interval));
    plan.setSegy(header, trace);
  });
}

export const segyWriter: Writer = {
  check: (result, fileName) => void planSegy(result, fileName),
  cost: (result, fileName) => traceCost(planSegy(result, fileName)),
  fileNames: (fileName) => [fileName],
  async encode(result, path, zeros) {
    const description = describeTable(result);
    return [
      pieces(description, planSegy(description, path), { values: columnStore(result), zeros }),
    ];
  },
};
