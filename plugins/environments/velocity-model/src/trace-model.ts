import {
  checkGridSize,
  coordinate,
  InputError,
  openTraces,
  shown,
  transposed,
  type Axis,
  type Host,
  type TraceFile,
  type TraceOverrides,
} from 'paraxial/plugin';
import type { SpeedGrid } from './grid.ts';
import { refuseForeignOptions, type Options } from './options.ts';
import { acceptSpeeds, type OtherReading } from './speeds.ts';
import { placeTraces, type PlacedTrace } from './trace-positions.ts';

export function readTraceModel(path: string, options: Options, host: Host): SpeedGrid {
  const { format, byteOrder, sampleFormat, coordinates } = options;
  const overrides = { format, byteOrder, sampleFormat, coordinates };
  const file = openTraces(path, overrides);
  refuseForeignOptions(options, file.format);
  const headers = file.headers();
  for (const warning of file.warnings) host.warn(warning);

  const depth = depthAxis(file, options, host);
  const { traces, ...placement } = placeTraces(headers, options, host);
  const { across } = placement;
  checkGridSize([depth, across], { place: options.file });
  if (options.depthOrigin === undefined) warnOfDelay(headers.delays, traces, options.file, host);

  const values = readInOrder(file, traces);
  const locate = (index: number): string => {
    const [{ trace, x }, sample] = [traces[Math.floor(index / depth.count)], index % depth.count];
    const position = `z = ${shown(coordinate(depth, sample))} m, x = ${shown(x)} m`;
    return `trace ${trace + 1}, sample ${sample + 1} (${position})`;
  };
  const otherReadings = file.format === 'segy' ? otherFloats(path, overrides, traces) : [];
  acceptSpeeds({ values, locate, otherReadings }, options, host);
  const speeds = transposed(onEvenAxis(values, traces, across), depth.count);
  return { depth, speeds, ...placement };
}

function depthAxis(file: TraceFile, options: Options, host: Host): Axis {
  const { depthStep: step, depthOrigin: origin = 0 } = options;
  // The interval word is meant for time; depth files fill it in thousandths or in whole units.
  const suggested = file.depthStep ?? (file.sampleInterval && 1000 * file.sampleInterval);
  if (step === undefined) {
    throw new InputError({
      option: ['depthStep'],
      problem: `the depth between the samples of ${options.file} is not given`,
      cure: `Give \`depthStep\`, in metres.${suggested ? ` The headers suggest ${shown(suggested)}.` : ''}`,
    });
  }
  const agrees = (stated: number): boolean => Math.abs(stated - step) <= 1e-3 * step;
  if (suggested && !agrees(suggested) && !agrees(1000 * suggested)) {
    host.warn(
      `\`depthStep\` is ${shown(step)} m and is used, but the headers of ${options.file} ` +
        `${file.depthStep === undefined ? 'suggest' : 'state'} ${shown(suggested)} m.`,
    );
  }
  return { name: 'z', count: file.samples, step, origin, unit: 'm' };
}

function warnOfDelay(
  delays: Float64Array,
  traces: readonly PlacedTrace[],
  file: string,
  host: Host,
): void {
  const late = traces.find(({ trace }) => delays[trace] !== 0);
  if (!late) return;
  host.warn(
    `The header of trace ${late.trace + 1} of ${file} suggests a first depth of ` +
      `${shown(1000 * delays[late.trace])} m, but 0 is used. Give \`depthOrigin\` to settle it.`,
  );
}

/** The samples of `traces`, one trace after another. */
function readInOrder(file: TraceFile, traces: readonly PlacedTrace[]): Float32Array {
  const { samples } = file;
  const stored = new Float32Array(file.traces * samples);
  file.read(0, file.traces, stored);
  if (traces.length === file.traces && traces.every(({ trace }, index) => trace === index)) {
    return stored;
  }
  const values = new Float32Array(traces.length * samples);
  traces.forEach(({ trace }, index) =>
    values.set(stored.subarray(trace * samples, (trace + 1) * samples), index * samples),
  );
  return values;
}

function otherFloats(
  path: string,
  overrides: TraceOverrides,
  traces: readonly PlacedTrace[],
): OtherReading[] {
  return (['ieee', 'ibm'] as const).map((sampleFormat) => ({
    setting: `sampleFormat: ${sampleFormat}`,
    read: () => readInOrder(openTraces(path, { ...overrides, sampleFormat }), traces),
  }));
}

/** One trace for each node: linear in slowness between traces, and held beyond the outer ones. */
function onEvenAxis(
  values: Float32Array,
  traces: readonly PlacedTrace[],
  axis: Axis,
): Float32Array {
  const onNodes = traces.every(({ x }, node) => x === coordinate(axis, node));
  if (onNodes && traces.length === axis.count) return values;
  const samples = values.length / traces.length;
  const result = new Float32Array(axis.count * samples);
  let left = 0;
  for (let node = 0; node < axis.count; node++) {
    const x = coordinate(axis, node);
    while (left + 1 < traces.length && traces[left + 1].x <= x) left++;
    const right = Math.min(left + 1, traces.length - 1);
    const gap = traces[right].x - traces[left].x;
    const share = gap === 0 ? 0 : Math.max(0, (x - traces[left].x) / gap);
    for (let sample = 0; sample < samples; sample++) {
      const slowness =
        (1 - share) / values[left * samples + sample] + share / values[right * samples + sample];
      result[node * samples + sample] = 1 / slowness;
    }
  }
  return result;
}
