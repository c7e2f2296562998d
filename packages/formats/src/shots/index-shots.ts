import { InputError, shown, type Host } from '@paraxial/core';
import type { ShotHeaders, TraceFile } from '../contracts.ts';
import { Bounds } from './bounds.ts';
import type { IndexedShot, ShotIndex, ShotRequest } from './contracts.ts';
import { headerDoubts, lineDoubt } from './doubts.ts';
import { fitLine } from './line-check.ts';
import { counted, namedShots } from './naming.ts';
import { selectShots } from './select.ts';
import { kept } from './split.ts';
import { frameOf, surveyOf, type LabelledShot, type Model, type Survey } from './survey.ts';
import { reportUnplaced } from './unplaced.ts';

/** `traces` are those that lie inside the model, and `outside` counts the others. */
interface PlacedShot extends LabelledShot {
  readonly outside: number;
}

type Reserver = Pick<Host, 'reserve'>;

/** A thread's own objects for a shot: its lists' views, its window and its units. */
const threadBytesPerShot = 2000;

function intervalOf(traces: TraceFile, { file, sampleInterval }: ShotRequest): number {
  if (sampleInterval !== undefined) return sampleInterval;
  if (traces.depthStep !== undefined) {
    throw new InputError({
      place: file,
      problem: `the headers mark these traces as depth data, sampled every ${shown(traces.depthStep)} m`,
      cure: 'Give shots recorded in time. If the headers are wrong, set starter.sampleInterval.',
    });
  }
  if (traces.sampleInterval !== undefined) return traces.sampleInterval;
  const cure = 'Set starter.sampleInterval, in seconds.';
  throw new InputError({ place: file, problem: 'the headers state no sample interval', cure });
}

function usableHeaders(traces: TraceFile, file: string, host?: Reserver): ShotHeaders {
  const headers = traces.shotHeaders(host);
  if (!headers.dead.includes(0)) {
    throw new InputError({
      place: file,
      problem:
        traces.traces === 0
          ? 'the file has no traces'
          : `all ${traces.traces} traces are marked dead or auxiliary (byte 29)`,
      cure: 'Give a file with live traces, whose code is 1.',
    });
  }
  if (headers.angularUnit === undefined) return headers;
  throw new InputError({
    place: file,
    problem: `the coordinates are in ${headers.angularUnit} (bytes 89 to 90), but shots are placed in metres`,
    cure: 'Project them onto a map grid, such as UTM. If they are lengths already, set that word to 1.',
  });
}

function omissions(shots: readonly PlacedShot[], survey: Survey, bounds: Bounds): string[] {
  const { file } = survey.request;
  const kinds = {
    dead: 'marked dead or auxiliary',
    blank: 'with no coordinates',
    outside: `whose receivers lie outside the model (${bounds})`,
  } as const;
  const warnings = (['dead', 'blank', 'outside'] as const).flatMap((kind) => {
    const affected = shots.filter((shot) => shot[kind] > 0);
    const count = affected.reduce((sum, shot) => sum + shot[kind], 0);
    if (count === 0) return [];
    return `${file}: left out ${counted(count, 'trace')} ${kinds[kind]}, from ${namedShots(affected)}.`;
  });
  if (survey.strayDead === 0) return warnings;
  const stray = `${file}: left out ${counted(survey.strayDead, 'trace')} ${kinds.dead}, whose headers name no shot.`;
  return [...warnings, stray];
}

/**
 * The lists view shared memory, so a thread gets the index without a copy. They overwrite the lists
 * of the headers that are needed no longer, which takes a quarter off the peak.
 */
function shared(shots: readonly PlacedShot[], survey: Survey, bounds: Bounds): IndexedShot[] {
  const { records, offsets, sources, delays: recorded } = survey.headers;
  const sites = shots.map(({ traces }) => bounds.site(survey.source, traces[0]));
  const places = new Int32Array(new SharedArrayBuffer(4 * records.length));
  let end = 0;
  return shots.map(({ label, traces: own }, shot) => {
    const start = end;
    end += own.length;
    const [x, y, depth, delays] = [records, offsets, sources.east, sources.north].map((list) =>
      list.subarray(start, end),
    );
    own.forEach((trace, at) => {
      ({ x: x[at], y: y[at], depth: depth[at] } = bounds.site(survey.receiver, trace));
      delays[at] = recorded[trace];
    });
    places.set(own, start);
    const traces = places.subarray(start, end);
    return { label, source: sites[shot], receivers: { x, y, depth }, traces, delays };
  });
}

/** Finds a file's shots from its headers, and places them in a model. A `host` is asked for the memory. */
export function indexShots(
  traces: TraceFile,
  request: ShotRequest,
  model: Model,
  host?: Reserver,
): ShotIndex {
  const sampleInterval = intervalOf(traces, request);
  const [frame, onLine] = [frameOf(request, model), model.grid.lateral.length === 1];
  const whole = surveyOf(usableHeaders(traces, request.file, host), request, { frame, onLine });
  const survey = { ...whole, shots: selectShots(whole.shots, request) };
  const line = onLine ? fitLine(survey, model) : undefined;
  const bounds = new Bounds(model, line);
  const placed: PlacedShot[] = [];
  const unplaced: LabelledShot[] = [];
  for (const shot of survey.shots) {
    const inside = kept(shot.traces, (trace) => bounds.holds(survey.receiver, trace));
    if (inside.length === 0 || !bounds.holds(survey.source, inside[0])) unplaced.push(shot);
    else placed.push({ ...shot, traces: inside, outside: shot.traces.length - inside.length });
  }
  const warnings = [
    ...traces.warnings,
    reportUnplaced(unplaced, survey, bounds),
    ...omissions(placed, survey, bounds),
    ...headerDoubts(survey),
    line && lineDoubt({ ...survey, shots: placed }, line),
  ];
  const unused = placed.reduce((left, shot) => left - shot.traces.length, traces.traces);
  host?.reserve(32 * unused, 'run', `the headers of ${traces.traces} traces`);
  host?.reserve(threadBytesPerShot * placed.length, 'thread', `${placed.length} shots`);
  return {
    shots: shared(placed, survey, bounds),
    samples: traces.samples,
    sampleInterval,
    ...(frame && { mapFrame: frame }),
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}
