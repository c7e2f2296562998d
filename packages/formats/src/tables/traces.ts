import { basename } from 'node:path';
import {
  axisThrough,
  indexAxis,
  keptNodes,
  rowSteps,
  stridesFor,
  valuesAt,
  everyNth,
  gridTable,
  InputError,
  isInputError,
  nodeCount,
  type Axis,
  type TableDescription,
} from '@paraxial/core';
import type { TraceFile, TraceHeaders } from '../contracts.ts';
import { extremes } from '../geometry/line.ts';
import { locateTraces } from '../geometry/locate.ts';
import { summariseShots } from '../shots/summary.ts';
import { surveyOf, type Placing } from '../shots/survey.ts';
import { openTraces } from '../traces/open.ts';
import { thinningWarnings, type FileTables } from './contracts.ts';

/** Where a file's traces go, across their samples. */
interface Arrangement extends Pick<TableDescription, 'axes' | 'mapFrame' | 'shots'> {
  /** For each node of the axes, its trace's place in the file, or -1. */
  readonly traces: Int32Array;
  readonly warnings: readonly string[];
}

const tracesPerRead = 256;

/** Of a large file, it keeps some whole shots. */
function asShots(file: TraceFile, mostValues: number): Arrangement | undefined {
  const headers = file.shotHeaders();
  const summary = summariseShots(headers, file.path);
  if (!summary?.hasSpreads) return undefined;
  const request = { file: file.path, unplaced: 'skip', datum: 0 } as const;
  const { shots, source, receiver } = surveyOf(headers, request, { onLine: false });
  const stride = Math.ceil((file.traces * file.samples) / mostValues);
  const kept = shots.filter(({ traces }) => traces.length > 0).filter((_, at) => at % stride === 0);
  const sites = (placing: Placing, traces: ArrayLike<number>, key: keyof Placing): number[] =>
    Array.from(traces, (trace) => placing[key](trace));
  const traces = Int32Array.from(kept.flatMap((shot) => Array.from(shot.traces)));
  return {
    axes: [{ ...indexAxis('trace', traces.length, 1), unit: '' }],
    traces,
    shots: kept.map(({ label, traces: own }) => ({
      label,
      source: { x: source.x(own[0]), y: source.y(own[0]), depth: source.depth(own[0]) },
      receivers: {
        x: sites(receiver, own, 'x'),
        y: sites(receiver, own, 'y'),
        depth: sites(receiver, own, 'depth'),
      },
    })),
    warnings: [...summary.warnings, ...thinningWarnings(file.path, [{ name: 'shot' }], [stride])],
  };
}

function inFileOrder({ path, traces }: TraceFile, cause: string): Arrangement {
  return {
    axes: [indexAxis('trace', traces, 1)],
    traces: Int32Array.from({ length: traces }, (_, trace) => trace),
    warnings: [`${path}: ${cause}, so the traces are taken in the order of the file.`],
  };
}

function asStack(file: TraceFile, headers: TraceHeaders): Arrangement {
  if (!headers.coordinates) return inFileOrder(file, 'the headers hold no positions');
  try {
    const { axes, frame, nodes, live, order, positions, regular, warnings } = locateTraces(
      headers,
      { file: file.path, stage: 'starter' },
    );
    const isUneven = !regular && axes.length === 1;
    if (new Set(isUneven ? positions[0] : nodes).size < nodes.length)
      return inFileOrder(file, 'several traces share a position');
    if (isUneven) {
      const places = Array.from(order, (at) => positions[0][at]);
      const traces = order.map((at) => live[at]);
      return { axes: [axisThrough('x', 'm', places)], mapFrame: frame, traces, warnings };
    }
    const traces = new Int32Array(nodeCount(axes)).fill(-1);
    nodes.forEach((node, at) => (traces[node] = live[at]));
    return { axes, mapFrame: frame, traces, warnings };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return inFileOrder(file, error.details.problem);
  }
}

/** The axis that takes in all of `traces`, and the node at which a trace begins. */
function alongTraces(
  { samples, sampleInterval, depthStep }: TraceFile,
  delays: Float64Array,
  traces: Int32Array,
): { axis: Axis; startOf(trace: number): number } {
  if (!sampleInterval && !depthStep)
    return { axis: indexAxis('sample', samples, 1), startOf: () => 0 };
  // A depth file gives its metres as milliseconds.
  const [name, unit, step, scale] = depthStep
    ? ['z', 'm', depthStep, 1000]
    : ['t', 's', sampleInterval!, 1];
  const live = traces.filter((trace) => trace >= 0);
  const { least, greatest } = extremes(Float64Array.from(live, (trace) => delays[trace]));
  const nodeAt = (delay: number): number => Math.round((scale * (delay - least)) / step);
  return {
    axis: { name, unit, step, origin: scale * least, count: samples + nodeAt(greatest) },
    startOf: (trace) => nodeAt(delays[trace]),
  };
}

/** A SEG-Y or SU file as shots, a line or a cube. A node with no live trace is NaN. */
export function traceTables(path: string, mostValues: number): FileTables {
  const file = openTraces(path);
  if (file.traces === 0)
    throw new InputError({ place: path, problem: 'it has no traces', cure: 'Copy it again.' });
  const headers = file.headers();
  const { axes, traces, warnings, ...places } = asShots(file, mostValues) ?? asStack(file, headers);
  const { axis, startOf } = alongTraces(file, headers.delays, traces);
  const whole = [axis, ...axes];
  // Shots are few enough by now, unless one alone is too large.
  const strides = places.shots
    ? [Math.ceil(nodeCount(whole) / (2 * mostValues)), 1]
    : stridesFor(whole, mostValues);
  const offsets = rowSteps(axes).map((step, at) =>
    keptNodes(axes[at].count, strides[at + 1]).map((node) => node * step),
  );
  const kept = valuesAt(Float64Array.from(traces), offsets);
  const nodes = [...kept.keys()].filter((node) => kept[node] >= 0);
  const thinned = whole.map((each, at) => everyNth(each, strides[at]));

  const values = new Float32Array(nodeCount(thinned)).fill(NaN);
  const piece = new Float32Array(tracesPerRead * file.samples);
  for (let first = 0; first < nodes.length; first += tracesPerRead) {
    const some = nodes.slice(first, first + tracesPerRead);
    const inFile = Int32Array.from(some, (node) => kept[node]);
    file.readEach(inFile, piece.subarray(0, some.length * file.samples));
    some.forEach((node, at) => {
      const start = startOf(inFile[at]);
      let row = Math.ceil(start / strides[0]);
      for (let sample = row * strides[0] - start; sample < file.samples; sample += strides[0])
        values[row++ * kept.length + node] = piece[at * file.samples + sample];
    });
  }
  // A velocity model comes as traces too, and would be lost on a scale about zero.
  const name = values.some((value) => value <= 0) ? 'amplitude' : 'value';
  const description = { title: basename(path), axes: thinned, columns: [{ name, unit: '' }] };
  return {
    tables: [gridTable({ ...description, ...places }, [values])],
    warnings: [...file.warnings, ...warnings, ...thinningWarnings(path, whole, strides)],
  };
}
