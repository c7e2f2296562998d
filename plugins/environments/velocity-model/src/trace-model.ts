import {
  checkGridSize,
  coordinate,
  InputError,
  openTraces,
  shown,
  type Axis,
  type Host,
  type Store,
  type TraceFile,
  type TraceOverrides,
} from 'paraxial/plugin';
import { onEveryNode } from './filling.ts';
import type { SpeedGrid } from './grid.ts';
import { refuseForeignOptions, type Options } from './options.ts';
import { acceptSpeeds, type OtherReading } from './speeds.ts';
import { placeTraces } from './trace-positions.ts';

export function readTraceModel(path: string, options: Options, host: Host): SpeedGrid {
  const { format, byteOrder, sampleFormat, coordinates, lineNumbers } = options;
  const overrides = { format, byteOrder, sampleFormat, coordinates, lineNumbers };
  const file = openTraces(path, overrides);
  refuseForeignOptions(options, file.format);
  const headers = file.headers(host);
  for (const warning of file.warnings) host.warn(warning);

  const depth = depthAxis(file, options, host);
  const placed = placeTraces(headers, options, host);
  const { live, lateral, positions, mapFrame, storedOrder } = placed;
  checkGridSize([depth, ...lateral], { place: options.file }, host);
  if (options.depthOrigin === undefined) warnOfDelay(headers.delays, live, options.file, host);

  const values = readLive(file, live, host);
  const locate = (index: number): string => {
    const [rank, sample] = [Math.floor(index / depth.count), index % depth.count];
    const position = lateral.map(({ name }, at) => `${name} = ${shown(positions[at][rank])} m`);
    const down = `z = ${shown(coordinate(depth, sample))} m`;
    return `trace ${live[rank] + 1}, sample ${sample + 1} (${[down, ...position].join(', ')})`;
  };
  const otherReadings = file.format === 'segy' ? otherFloats(path, overrides, live, host) : [];
  acceptSpeeds({ values, locate, otherReadings }, options, host);
  return { depth, lateral, speeds: onEveryNode(values, placed, host), mapFrame, storedOrder };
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

function warnOfDelay(delays: Float64Array, live: Int32Array, file: string, host: Host): void {
  const late = live.find((trace) => delays[trace] !== 0);
  if (late === undefined) return;
  host.warn(
    `The header of trace ${late + 1} of ${file} suggests a first depth of ` +
      `${shown(1000 * delays[late])} m, but 0 is used. Give \`depthOrigin\` to settle it.`,
  );
}

const samplesPerRead = 1 << 18;

/** The samples of the `live` traces, one trace after another. */
function readLive(file: TraceFile, live: Int32Array, host: Host): Store {
  const { samples } = file;
  const values = host.store(live.length * samples);
  const most = Math.min(live.length, Math.ceil(samplesPerRead / samples));
  const buffer = new Float32Array(most * samples);
  for (let first = 0; first < live.length; first += most) {
    const traces = live.subarray(first, first + most);
    file.readEach(traces, buffer);
    values.write(first * samples, buffer.subarray(0, traces.length * samples));
  }
  return values;
}

function otherFloats(
  path: string,
  overrides: TraceOverrides,
  live: Int32Array,
  host: Host,
): OtherReading[] {
  return (['ieee', 'ibm'] as const).map((sampleFormat) => ({
    setting: `sampleFormat: ${sampleFormat}`,
    read: () => readLive(openTraces(path, { ...overrides, sampleFormat }), live, host),
  }));
}
